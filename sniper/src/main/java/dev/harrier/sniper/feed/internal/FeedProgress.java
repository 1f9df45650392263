package dev.harrier.sniper.feed.internal;

import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** How far one connection has got, and whether that is the chain's present. Times are the run's. For the sniper's loop only. */
final class FeedProgress {
    /** Nothing marks the end of a replay, so a feed must stay level with the chain this long to have caught up. */
    private static final Duration SETTLE = Duration.ofMillis(400);

    private static final long LONGEST_DATA_LAG_MILLIS = 30_000;
    private static final long QUIET_MILLIS = 1_000;
    private static final int SLOTS_PER_TIMESTAMP = 10;
    private static final long UNASKED = -1;

    private final Loop loop;
    private final ChainClock chain;
    private final NodeSlots node;
    private final Runnable caughtUp;

    private long slot;
    private long timestamp;
    private long timestampSlot;
    private boolean timestampWasLate;
    private long movedAt;

    /** Slot updates can run ahead of the data. By how much they last did, and until when more such data may be on its way. */
    private long dataLag;

    private long dataLagEnds;

    private boolean catchingUp;

    /** While catching up: the slot that the RPC node had once that began, or had at least if it could not say. */
    private long target;

    private @Nullable Future<?> settling;
    private int questions;
    private boolean lateSinceAsking;

    FeedProgress(Loop loop, ChainClock chain, NodeSlots node, Runnable caughtUp) {
        this.loop = loop;
        this.chain = chain;
        this.node = node;
        this.caughtUp = caughtUp;
    }

    long slot() {
        return slot;
    }

    /** What the chain's clock read at that slot, in milliseconds. */
    long chainTime() {
        return timestamp == 0 ? ChainClock.NO_TIME : timestamp * 1_000 + chain.millisOf(slot - timestampSlot);
    }

    /** Whether its last timestamp, and not only the pace of its slots, showed it to be late. */
    boolean timestampWasLate() {
        return timestampWasLate;
    }

    /** Whether a message of this slot and timestamp would change nothing. It is asked of every transaction. */
    boolean isNothingNew(long shownSlot, long shownTimestamp) {
        return shownSlot == slot && !isNewTimestamp(shownSlot, shownTimestamp) && dataLagEnds == 0;
    }

    /**
     * @param shownTimestamp the chain's, in seconds; 0 if the message has none
     * @param data false for a message that only follows the chain
     */
    void take(long now, long shownSlot, long shownTimestamp, boolean data) {
        movedAt = now;
        slot = Math.max(slot, shownSlot);
        boolean stamped = isNewTimestamp(shownSlot, shownTimestamp);
        if (stamped) {
            timestamp = shownTimestamp;
            timestampSlot = shownSlot;
        }
        chain.observe(now, slot, chainTime());
        boolean late = chain.lateness(now, slot, chainTime()) > ChainClock.LATE_MILLIS;
        timestampWasLate = late && (stamped || timestampWasLate);
        if (data) {
            dataLag = chain.millisOf(slot - shownSlot);
            dataLagEnds = dataLag > ChainClock.LATE_MILLIS ? now + Math.min(dataLag, LONGEST_DATA_LAG_MILLIS) : 0;
        }
        if (late || (data && dataLagEnds != 0)) {
            doubt();
        } else if (data && catchingUp && shownSlot < target - 1) {
            unsettle();
        }
    }

    /** What it delivers is not the present until it has been level with the chain for a while. */
    void doubt() {
        unsettle();
        if (!catchingUp) {
            catchingUp = true;
            askNode();
        }
    }

    /** The chain's clock can step back, so an earlier time counts too once some slots have passed. */
    private boolean isNewTimestamp(long shownSlot, long shownTimestamp) {
        return shownTimestamp > 0
                && shownSlot >= timestampSlot
                && (shownTimestamp > timestamp || shownSlot > timestampSlot + SLOTS_PER_TIMESTAMP);
    }

    private void askNode() {
        target = UNASKED;
        lateSinceAsking = false;
        int question = ++questions;
        node.ask(nodeSlot -> target = question != questions ? target : nodeSlot == 0 ? node.atLeast(chain) : nodeSlot);
    }

    boolean isMoving(long now) {
        return now - movedAt <= QUIET_MILLIS;
    }

    long lateness(long now) {
        return slot == 0 ? 0 : Math.max(chain.lateness(now, slot, chainTime()), now < dataLagEnds ? dataLag : 0);
    }

    FeedState.Condition review(long now) {
        if (slot == 0) {
            return FeedState.Condition.SILENT;
        }
        if (lateness(now) > ChainClock.LATE_MILLIS) {
            lateSinceAsking = target != UNASKED;
            unsettle();
            return isMoving(now) ? FeedState.Condition.LATE : FeedState.Condition.SILENT;
        }
        if (catchingUp && lateSinceAsking) {
            askNode();
        } // it seems level now, but a jump of the chain's clock looks the same
        if (catchingUp && settling == null && target != UNASKED && slot >= target - 1) {
            settling = loop.schedule(SETTLE, () -> {
                settling = null;
                catchingUp = false;
                caughtUp.run();
            });
        }
        return catchingUp ? FeedState.Condition.CATCHING_UP : FeedState.Condition.CURRENT;
    }

    /** The connection is over. */
    void end() {
        unsettle();
    }

    private void unsettle() {
        if (settling != null) {
            settling.cancel(false);
            settling = null;
        }
    }
}
