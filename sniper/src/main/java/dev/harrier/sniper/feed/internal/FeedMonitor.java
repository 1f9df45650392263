package dev.harrier.sniper.feed.internal;

import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Loop;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures the feeds against each other, the RPC node and the clocks, and tells the engine how they stand. For the sniper's
 * loop only.
 */
final class FeedMonitor {
    private static final long REVIEW_MILLIS = 200;

    /** A feed and a node within this many slots of each other agree. */
    private static final int SLOTS_OF_AGREEMENT = 5;

    /** A node that trails the feeds by more than this is worth a warning. */
    private static final long LATE_NODE_MILLIS = 5_000;

    private static final long WRONG_CLOCK_MILLIS = 10_000;

    /**
     * When a feed seems late and the node agrees with it, either both are late or the chain has paused. Nothing tells which,
     * so the feed is believed only after a while: a long one if the timestamps were late too.
     */
    private static final long BOTH_LATE_MILLIS = 60_000;

    private static final long BOTH_SLOW_MILLIS = 5_000;

    private final Loop loop;
    private final Clock clock;
    private final EngineInputs inputs;
    private final BiConsumer<String, String> warnings;
    private final List<FeedTracker> trackers = new ArrayList<>();
    final ChainClock chain = new ChainClock();
    final NodeSlots node;

    private List<FeedState> published = List.of();
    private long publishedAt;
    private long reviewedAt;
    private long reviewedAtNanos;
    private long nodeSlot;
    private long nodeHeardAt;
    private @Nullable Long nodeLateness;
    private boolean witnessed;
    private long agreedSince;
    private @Nullable Long clockOffset;
    private boolean clockWarned;
    private boolean stopped;

    FeedMonitor(
            Loop loop,
            FeedSettings settings,
            @Nullable RpcClient rpc,
            EngineInputs inputs,
            BiConsumer<String, String> warnings) {
        this.loop = loop;
        this.clock = settings.clock();
        this.inputs = inputs;
        this.warnings = warnings;
        this.node = new NodeSlots(loop, rpc, settings.commitment(), this::nodeAt);
        this.reviewedAt = clock.millis();
        this.reviewedAtNanos = loop.nanoTime();
        inputs.beforeEach(now -> {
            if (Math.abs(now - reviewedAt) >= REVIEW_MILLIS) {
                review();
            }
        });
    }

    void add(FeedTracker tracker) {
        trackers.add(tracker);
    }

    long now() {
        return clock.millis();
    }

    /** In milliseconds, as last measured against the leading feed; null if it has not been. */
    @Nullable
    Long nodeLateness() {
        return nodeLateness;
    }

    /** By how many milliseconds this machine's clock leads the chain's; null until that is known. */
    @Nullable
    Long clockOffset() {
        return clockOffset;
    }

    /** Whether the node, asked lately, says that the chain has got no further than this slot. */
    boolean chainRestsAt(long slot, long since) {
        return nodeHeardAt >= since && Math.abs(nodeSlot - slot) <= 2;
    }

    /** The engine hears no more, so that closing the feeds is not taken for an outage. */
    void stop() {
        stopped = true;
        node.stop();
    }

    /** Looks at every feed, and tells the engine if anything that it acts on has changed. */
    void review() {
        long now = now();
        if (stopped) {
            return;
        }
        long nanos = loop.nanoTime();
        long jump = now - reviewedAt - (nanos - reviewedAtNanos) / 1_000_000;
        if (jump > ChainClock.LATE_MILLIS) {
            // Its clock was set, or the machine has slept. The node can tell which.
            chain.shift(jump);
            trackers.forEach(tracker -> tracker.progress().doubt());
        }
        reviewedAt = now;
        reviewedAtNanos = nanos;
        FeedProgress leader = leader();
        if (leader != null) {
            if (!node.exists() && now - nodeHeardAt >= BOTH_SLOW_MILLIS) {
                nodeHeardAt = now;
                agree(now, leader);
            }
            chain.measurePace(now, leader.slot(), leader.chainTime(), witnessed);
        }
        List<FeedState> states = new ArrayList<>(trackers.size());
        for (FeedTracker tracker : trackers) {
            states.add(tracker.review(now));
        }
        if (leader != null) {
            compareClocks(now, leader);
        }
        if (differ(states, now)) {
            published = states;
            publishedAt = now;
            inputs.accept(new Input.Feeds(states));
        }
    }

    /** How far one of several feeds has got matters too, since it vouches for the others. */
    private boolean differ(List<FeedState> states, long now) {
        if (published.isEmpty()) {
            return true;
        }
        for (int i = 0; i < states.size(); i++) {
            FeedState was = published.get(i);
            FeedState is = states.get(i);
            if (is.condition() != was.condition()
                    || is.wholeSince() != was.wholeSince()
                    || (states.size() > 1 && is.slot() != was.slot() && now - publishedAt >= REVIEW_MILLIS)
                    || (is.condition() == FeedState.Condition.LATE
                            && Math.abs(is.lateMillis() - was.lateMillis()) >= 1_000
                            && now - publishedAt >= 1_000)) {
                return true;
            }
        }
        return false;
    }

    private void nodeAt(long slot) {
        long now = now();
        nodeSlot = slot;
        nodeHeardAt = now;
        FeedProgress leader = leader();
        if ((leader == null || slot > leader.slot())
                && chain.lateness(now, slot, ChainClock.NO_TIME) <= ChainClock.LATE_MILLIS) {
            chain.believe(
                    now,
                    slot,
                    ChainClock.NO_TIME); // so that a pace that is a little wrong does not add up while no feed leads
        }
        if (leader == null) {
            return;
        }
        long ahead = chain.millisOf(slot - leader.slot());
        long time = leader.chainTime() == ChainClock.NO_TIME ? ChainClock.NO_TIME : leader.chainTime() + ahead;
        chain.observe(now, slot, time);
        witnessed = Math.abs(slot - leader.slot()) <= SLOTS_OF_AGREEMENT;
        if (witnessed) {
            agree(now, leader);
        } else {
            agreedSince = 0;
        }
        boolean wasLate = nodeLateness != null && nodeLateness > LATE_NODE_MILLIS;
        nodeLateness = Math.max(0, -ahead);
        if (-ahead > LATE_NODE_MILLIS && !wasLate) {
            warnings.accept(
                    "rpc-late",
                    "The RPC node is " + (leader.slot() - slot) + " slots behind the feeds, about " + -ahead / 1_000
                            + " s. Its blockhashes, reads and simulations are of little use until it catches up.");
        }
        review();
    }

    private void agree(long now, FeedProgress leader) {
        long late = chain.lateness(now, leader.slot(), leader.chainTime());
        if (late <= ChainClock.LATE_MILLIS || !leader.isMoving(now)) {
            agreedSince = 0;
            if (leader.isMoving(now)) {
                believe(now, leader);
            }
            return;
        }
        if (agreedSince == 0) {
            agreedSince = now;
            loop.schedule(Duration.ofMillis(BOTH_SLOW_MILLIS), () -> node.ask(slot -> {}));
        }
        if (!chain.isMeasured()
                || !chain.isConsistent(now, leader.slot(), leader.chainTime())
                || now - agreedSince >= (leader.timestampWasLate() ? BOTH_LATE_MILLIS : BOTH_SLOW_MILLIS)) {
            agreedSince = 0;
            believe(now, leader);
        }
    }

    /** Takes the further of the feed and the node for where the chain is. */
    private void believe(long now, FeedProgress leader) {
        long ahead = Math.max(0, nodeSlot - leader.slot());
        long time = leader.chainTime();
        chain.believe(now, leader.slot() + ahead, time == ChainClock.NO_TIME ? time : time + chain.millisOf(ahead));
    }

    /** Only a feed that is known to be on time says what the chain's clock reads now. */
    private void compareClocks(long now, FeedProgress leader) {
        long late = leader.lateness(now);
        if (nodeSlot == 0 || leader.chainTime() == ChainClock.NO_TIME || late > ChainClock.LATE_MILLIS) {
            return;
        }
        long offset = now - late - leader.chainTime();
        Long before = clockOffset;
        if (before != null && Math.abs(offset - before) <= ChainClock.LATE_MILLIS) {
            return;
        }
        clockOffset = offset;
        if (before != null || Math.abs(offset) > ChainClock.LATE_MILLIS) {
            inputs.accept(new Input.ClockOffset(offset));
        }
        boolean wrong = Math.abs(offset) > WRONG_CLOCK_MILLIS;
        if (wrong && !clockWarned) {
            warnings.accept(
                    "clock",
                    "This machine's clock is " + Math.abs(offset) / 1_000 + " s " + (offset > 0 ? "ahead of" : "behind")
                            + " the chain's. Harrier allows for that. If both clocks are right, the feeds and the RPC node are all late: compare with another provider.");
        }
        clockWarned = wrong || (clockWarned && Math.abs(offset) > WRONG_CLOCK_MILLIS / 2);
    }

    /** The connection that has got furthest; null if none has named a slot. */
    private @Nullable FeedProgress leader() {
        FeedProgress leader = null;
        for (FeedTracker tracker : trackers) {
            if (tracker.progress().slot() > (leader == null ? 0 : leader.slot())) {
                leader = tracker.progress();
            }
        }
        return leader;
    }
}
