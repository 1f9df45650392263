package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.streams.Gap;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Fetches whole transactions in the background: those whose logs were cut, and launches that a feed missed. It keeps
 * within a free plan's rate, launches first. What it cannot get becomes a gap. For the sniper's loop only.
 */
final class Refetcher {
    private static final Duration PERIOD = Duration.ofMillis(250);
    /** A transaction is served only once it is confirmed. After these tries, some 15 s, it is taken for lost. */
    private static final int TRIES = 8;

    private static final int MAX_LAUNCHES = 500;
    /** Past this many, reading the curves is quicker than fetching the trades. */
    private static final int MAX_TRADES = 20;

    private static final class Wanted {
        final Lane lane;
        final String signature;
        final long id;
        final long slot;
        boolean launch;
        int tries;
        /** In periods. */
        long notBefore;

        Wanted(Lane lane, String signature, long slot) {
            this.lane = lane;
            this.signature = signature;
            this.id = Fetched.idOf(signature);
            this.slot = slot;
        }
    }

    private final Loop loop;
    private final RpcClient rpc;
    private final Feeds feeds;
    private final Map<String, Wanted> wanted = new LinkedHashMap<>();
    /** What was given up in this period, by feed, so that an outage of the RPC node is not one gap for each transaction. */
    private final Map<Lane, Gap> lost = new LinkedHashMap<>();

    private long periods;
    private boolean running;

    Refetcher(Loop loop, RpcClient rpc, Feeds feeds) {
        this.loop = loop;
        this.rpc = rpc;
        this.feeds = feeds;
    }

    void fetch(Lane lane, String signature, long slot, boolean launch) {
        Wanted item = wanted.getOrDefault(signature, new Wanted(lane, signature, slot));
        item.launch |= launch;
        if (wanted.containsKey(signature) || wanted.size() < (launch ? MAX_LAUNCHES : MAX_TRADES)) {
            wanted.put(signature, item);
        } else {
            giveUp(item, "too many transactions to fetch");
        }
        if (!running) {
            running = true;
            loop.schedule(PERIOD, this::next);
        }
    }

    /** Whatever is still wanted will not come now. */
    void finish() {
        dropDelivered();
        List.copyOf(wanted.values()).forEach(item -> giveUp(item, "stopped before a launch could be fetched"));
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
        running = !wanted.isEmpty();
        if (running) {
            loop.schedule(PERIOD, this::next);
        }
    }

    private void dropDelivered() {
        wanted.values().removeIf(item -> feeds.intake().hasLaunch(item.id));
    }

    private void ask(Wanted item) {
        item.notBefore = Long.MAX_VALUE;
        rpc.transaction(item.signature)
                .whenCompleteAsync(
                        (found, thrown) -> {
                            if (!wanted.containsKey(item.signature)) {
                                return;
                            }
                            try {
                                if (thrown == null && found.isPresent()) {
                                    feeds.recovered(item.lane, Fetched.of(found.get()));
                                    wanted.remove(item.signature);
                                } else if (++item.tries == TRIES
                                        || thrown != null) { // the client has already retried a failure
                                    giveUp(
                                            item,
                                            "a transaction could not be fetched: "
                                                    + (thrown == null
                                                            ? "the RPC node does not have it"
                                                            : Failures.of(thrown)
                                                                    .getMessage()));
                                } else {
                                    item.notBefore = periods + 2L * item.tries;
                                }
                            } catch (MalformedDataException e) {
                                giveUp(item, "a fetched transaction is malformed: " + e.getMessage());
                            }
                        },
                        loop);
    }

    private void giveUp(Wanted item, String cause) {
        wanted.remove(item.signature);
        Gap gap = new Gap(item.slot, item.slot, cause);
        if (item.launch) {
            lost.merge(item.lane, gap, Feeds::spanning);
        } else {
            feeds.rereadCurves(item.lane, gap);
        }
    }

    private void reportLost() {
        lost.forEach(feeds::lost); // no other feed has delivered these
        lost.clear();
    }
}
