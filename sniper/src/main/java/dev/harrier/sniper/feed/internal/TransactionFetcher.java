package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.streams.Gap;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Fetches whole transactions in the background: those whose logs were cut, and launches that a feed missed. It keeps
 * within a free plan's rate, launches first. What it cannot get becomes a gap. For the sniper's loop only.
 */
final class TransactionFetcher {
    private static final Duration PERIOD = Duration.ofMillis(250);
    /** A transaction is served only once it is confirmed. After these tries, some 15 s, it is taken for lost. */
    private static final int TRIES = 8;

    private static final int MAX_LAUNCHES = 500;
    /** Past this many, reading the curves is quicker than fetching the trades. */
    private static final int MAX_TRADES = 20;

    private static final class Wanted {
        final FeedTracker tracker;
        final String signature;
        final long id;
        final long slot;
        boolean launch;

        /** The feeds that would have delivered its trades, had its log been whole. */
        final Set<FeedTracker> lackingTrades = new LinkedHashSet<>();

        int tries;
        /** In periods. */
        long notBefore;

        Wanted(FeedTracker tracker, String signature, long slot) {
            this.tracker = tracker;
            this.signature = signature;
            this.id = JsonTransaction.idOf(signature);
            this.slot = slot;
        }
    }

    private final Loop loop;
    private final RpcClient rpc;
    private final Feeds feeds;
    private final Recovery recovery;
    private final Map<String, Wanted> wanted = new LinkedHashMap<>();
    /** What was given up in this period, by feed, so that an outage of the RPC node is not one gap for each transaction. */
    private final Map<FeedTracker, Gap> lost = new LinkedHashMap<>();

    private long periods;
    private boolean running;

    TransactionFetcher(RpcClient rpc, Feeds feeds, Recovery recovery) {
        this.loop = feeds.loop();
        this.recovery = recovery;
        this.rpc = rpc;
        this.feeds = feeds;
    }

    void fetch(FeedTracker tracker, String signature, long slot, boolean launch, boolean trades) {
        Wanted item = wanted.getOrDefault(signature, new Wanted(tracker, signature, slot));
        item.launch |= launch;
        if (trades) {
            item.lackingTrades.add(tracker);
        }
        if (wanted.containsKey(signature) || wanted.size() < (launch ? MAX_LAUNCHES : MAX_TRADES)) {
            wanted.put(signature, item);
            feeds.monitor().review();
        } else {
            giveUp(item, "too many transactions to fetch");
        }
        if (!running) {
            running = true;
            loop.schedule(PERIOD, this::next);
        }
    }

    /** The slot before which some of a feed's trades have yet to be fetched; 0 if none has. */
    long fetchingBefore(FeedTracker tracker) {
        long before = 0;
        for (Wanted item : wanted.values()) {
            before = item.lackingTrades.contains(tracker) ? Math.max(before, item.slot + 1) : before;
        }
        return before;
    }

    /** Whatever is still wanted will not come now. */
    void finish() {
        dropDelivered();
        List.copyOf(wanted.values()).stream()
                .filter(item -> item.launch)
                .forEach(item -> giveUp(item, "stopped before a launch could be fetched"));
        wanted.clear();
        reportLost();
    }

    private void next() {
        periods++;
        reportLost();
        dropDelivered();
        wanted.values().stream()
                .filter(item -> item.notBefore <= periods)
                .min(Comparator.comparing(item -> !item.launch))
                .ifPresent(this::ask);
        running = !wanted.isEmpty() || !lost.isEmpty();
        if (running) {
            loop.schedule(PERIOD, this::next);
        }
    }

    private void dropDelivered() {
        wanted.values().removeIf(item -> feeds.inputs().hasLaunch(item.id));
    }

    private void ask(Wanted item) {
        item.notBefore = Long.MAX_VALUE;
        rpc.transaction(item.signature)
                .whenComplete((found, thrown) -> loop.execute(() -> {
                    if (!wanted.containsKey(item.signature)) {
                        return;
                    }
                    if (thrown != null) {
                        giveUp(
                                item,
                                "a transaction could not be fetched: "
                                        + Failures.of(thrown).getMessage());
                    } // the client has already retried
                    else if (found.isPresent()) {
                        deliver(item, found.get());
                    } else if (++item.tries == TRIES) {
                        giveUp(item, "a transaction could not be fetched: the RPC node does not have it");
                    } else {
                        item.notBefore = periods + 2L * item.tries;
                    }
                }));
    }

    private void deliver(Wanted item, ParsedTransaction found) {
        try {
            feeds.recovered(item.tracker, JsonTransaction.of(found));
            wanted.remove(item.signature);
            feeds.monitor().review();
        } catch (MalformedDataException e) {
            giveUp(item, "a fetched transaction is malformed: " + e.getMessage());
        }
    }

    private void giveUp(Wanted item, String cause) {
        wanted.remove(item.signature);
        Gap gap = new Gap(item.slot, item.slot, cause);
        if (item.launch) {
            lost.merge(item.tracker, gap, Recovery::spanning);
        }
        item.lackingTrades.forEach(tracker -> recovery.tradesLost(tracker, gap));
    }

    private void reportLost() {
        lost.forEach(recovery::lost); // no other feed has delivered these
        lost.clear();
    }
}
