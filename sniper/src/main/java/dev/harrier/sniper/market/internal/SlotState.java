package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Reserves;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a curve's newest state within one slot, when states arrive repeated, out of order and from several feeds.
 *
 * <p>Ranks order most of them. A WebSocket gives no rank, so there the reserves themselves decide: a trade says where it
 * began as well as where it ended, and one that begins or ends in a state that the curve has already left is an older one.
 */
final class SlotState {
    /** Where a state does not say what came before it. */
    static final long UNKNOWN = 0;

    private static final int MAX_MARKS = 2_048;

    private Reserves reserves;
    private ChainPosition position;
    /** The transactions and virtual token reserves seen in the slot. Both are as good as random, so they can share. */
    private long[] marks = new long[8];

    private int markCount;

    /** @param earlier the state that an earlier slot ended with, or null */
    SlotState(ChainPosition at, Reserves first, long tokensBefore, @Nullable Reserves earlier) {
        position = at;
        reserves = first;
        mark(at.transaction());
        mark(tokensBefore);
        mark(first.virtualToken());
        mark(earlier == null ? UNKNOWN : earlier.virtualToken());
    }

    Reserves reserves() {
        return reserves;
    }

    ChainPosition position() {
        return position;
    }

    /** Takes a state of this slot if it is newer than the current one, and returns whether it was. */
    boolean offer(ChainPosition at, Reserves next, long tokensBefore) {
        boolean newer = isLaterInSlot(at, reserves, next, tokensBefore);
        mark(at.transaction());
        mark(tokensBefore);
        mark(next.virtualToken());
        if (newer) {
            reserves = next;
            position = at;
        }
        return newer;
    }

    private boolean isLaterInSlot(ChainPosition at, Reserves current, Reserves next, long tokensBefore) {
        if (at.counter() != ChainPosition.UNRANKED
                && at.counter() == position.counter()
                && at.rank() != position.rank()) {
            return at.rank() > position.rank();
        }
        if (isMarked(at.transaction()) || next.equals(current)) {
            return false;
        }
        if (at.counter() == ChainPosition.END_OF_SLOT || tokensBefore == current.virtualToken()) {
            return true;
        }
        return position.counter() != ChainPosition.END_OF_SLOT
                && !isMarked(tokensBefore)
                && !isMarked(next.virtualToken());
    }

    private void mark(long value) {
        if (value != UNKNOWN && markCount < MAX_MARKS) {
            if (markCount == marks.length) {
                marks = Arrays.copyOf(marks, markCount * 2);
            }
            marks[markCount++] = value;
        }
    }

    private boolean isMarked(long value) {
        for (int i = 0; i < markCount; i++) {
            if (marks[i] == value) {
                return true;
            }
        }
        return false;
    }
}
