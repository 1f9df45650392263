package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads watched curves over JSON-RPC, for the moments that no stream covers: before an account filter takes effect, and
 * after a gap. Reads are batched to stay within a free plan. For the sniper's loop only.
 */
final class CurveReader {
    /** Nothing acknowledges a filter, so a read waits one to two periods for it. */
    private static final Duration PERIOD = Duration.ofMillis(400);

    /** The node may trail the feed by this much, and still have seen the filter take effect. */
    static final int SLOTS_OF_SLACK = 2;

    /** Reads that no decision waits for are made at once while they are rare, and otherwise this far apart. */
    static final Duration ROUTINE_INTERVAL = Duration.ofSeconds(10);

    private static final int ROUTINE_BURST = 5;

    private final Loop loop;
    private final RpcClient rpc;
    private final Commitment commitment;
    private final Feeds feeds;
    private final Recovery recovery;
    private final Backoff backoff;

    /** Each with whether it is urgent. The first have been asked for in this period, and the second before it. */
    private final Map<Address, Boolean> asked = new LinkedHashMap<>();

    private final Map<Address, Boolean> due = new LinkedHashMap<>();
    private int routineReads;
    private long newestRead;

    /** How often all curves have been asked for, and how many of those times are among the due or the read. */
    private int passes;

    private int duePasses;
    private boolean busy;
    private boolean failing;
    private boolean finished;

    CurveReader(RpcClient rpc, Commitment commitment, Feeds feeds, Recovery recovery) {
        this.loop = feeds.loop();
        this.rpc = rpc;
        this.commitment = commitment;
        this.feeds = feeds;
        this.recovery = recovery;
        this.backoff = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(10), loop.random());
    }

    void read(Address curve) {
        ask(curve, true);
    }

    void readAll() {
        passes++;
        feeds.curves().forEach(this::read);
        if (!busy) {
            recovery.curvesRead();
        }
    }

    /** A new curve on a lean feed may have traded before its filter took effect. If the stream shows it first, it is not read. */
    void readIfQuiet(Address curve) {
        ask(curve, false);
    }

    /**
     * A read is taken for the state that its slot ended with, so the engine passes over that slot's writes. Should the
     * node have answered in mid-slot, another read brings them in.
     */
    void written(Address curve, ChainPosition position) {
        asked.remove(curve, false);
        due.remove(curve, false);
        if (position.slot() == newestRead && position.counter() != ChainPosition.END_OF_SLOT) {
            read(curve);
        }
    }

    void finish() {
        finished = true;
    }

    private void ask(Address curve, boolean urgent) {
        asked.merge(curve, urgent, Boolean::logicalOr);
        if (!busy) {
            busy = true;
            loop.execute(this::next);
        }
    }

    private void next() {
        due.keySet().retainAll(feeds.curves());
        // While no feed is current a read would soon be out of date, and nothing could be decided on it.
        boolean wanted = feeds.trackers().stream().anyMatch(FeedTracker::isCurrent)
                && !due.isEmpty()
                && (due.containsValue(true) || mayReadRoutinely());
        Map<Address, Boolean> batch = new LinkedHashMap<>();
        if (wanted) {
            due.entrySet().stream()
                    .limit(RpcClient.MAX_ACCOUNTS)
                    .forEach(curve -> batch.put(curve.getKey(), curve.getValue()));
            due.keySet().removeAll(batch.keySet());
        }
        asked.forEach((curve, urgent) -> due.merge(curve, urgent, Boolean::logicalOr));
        asked.clear();
        int pass = duePasses;
        duePasses = passes;
        busy = !finished && (wanted || !due.isEmpty());
        if (!busy) {
            recovery.curvesRead();
        } else if (!wanted) {
            loop.schedule(PERIOD, this::next);
        } else {
            List<Address> curves = List.copyOf(batch.keySet());
            rpc.accounts(curves, commitment, Math.max(0, feeds.slot() - SLOTS_OF_SLACK))
                    .whenComplete((accounts, thrown) -> loop.execute(() -> {
                        if (!finished) {
                            loop.schedule(
                                    thrown == null ? take(curves, accounts, pass) : retry(batch, thrown), this::next);
                        }
                    }));
        }
    }

    private boolean mayReadRoutinely() {
        if (routineReads == ROUTINE_BURST) {
            return false;
        }
        routineReads++;
        loop.schedule(ROUTINE_INTERVAL.multipliedBy(ROUTINE_BURST), () -> routineReads--);
        return true;
    }

    private Duration take(List<Address> batch, RpcClient.Accounts accounts, int pass) {
        backoff.reset();
        newestRead = accounts.slot();
        failing = false;
        for (int i = 0; i < batch.size(); i++) {
            byte[] data = accounts.data().get(i);
            try {
                if (data == null) {
                    asked.putIfAbsent(batch.get(i), false);
                } // the node has not seen the coin yet
                else {
                    feeds.inputs()
                            .account(null, batch.get(i), data, ChainPosition.endOf(accounts.slot()), System.nanoTime());
                }
            } catch (MalformedDataException e) {
                feeds.malformed(SniperException.RPC, String.valueOf(e.getMessage()));
            }
        }
        if (pass == passes && !due.containsValue(true)) {
            recovery.curvesRead();
        }
        feeds.monitor().node.heard(accounts.slot());
        return PERIOD;
    }

    private Duration retry(Map<Address, Boolean> batch, Throwable thrown) {
        ServiceException failure = Failures.of(thrown);
        batch.forEach((curve, urgent) -> due.merge(curve, urgent, Boolean::logicalOr));
        recovery.curvesUnread("watched curves could not be read: " + failure.getMessage());
        if (!failing) {
            failing = true;
            feeds.warn(
                    "curves",
                    "Watched curves could not be read, so some coins are not judged until their next trade: "
                            + failure.getMessage());
        }
        return backoff.after(failure);
    }
}
