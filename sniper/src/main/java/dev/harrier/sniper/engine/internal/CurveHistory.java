package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.Reserves;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a curve's newest state, when states arrive repeated, out of order and from several feeds.
 *
 * <p>Slots order most of them, and ranks most of the rest. Within a slot a WebSocket gives no rank, so the reserves
 * themselves decide: a trade says where it began as well as where it ended, and one that begins or ends in a state that
 * the curve has already left is an older one.
 */
final class CurveHistory {
    /** Where a state does not say what came before it. */
    static final long UNKNOWN = 0;

    private static final int MAX_MARKS = 2_048;

    private @Nullable Reserves reserves;
    private Position position = Position.endOf(0);
    /** The transactions and virtual token reserves seen in the current slot. Both are as good as random, so they can share. */
    private long[] marks = new long[8];

    private int markCount;

    @Nullable
    Reserves reserves() {
        return reserves;
    }

    long slot() {
        return position.slot();
    }

    /**
     * Takes a state if it is newer than the current one, and returns whether it was.
     *
     * @param tokensBefore the virtual token reserves before the trade, or {@link #UNKNOWN}
     */
    boolean offer(Position at, Reserves next, long tokensBefore) {
        if (at.slot() < position.slot()) {
            return false;
        }
        Reserves current = reserves;
        if (at.slot() > position.slot()) {
            markCount = 0;
        }
        boolean newer =
                current == null || at.slot() > position.slot() || isLaterInSlot(at, current, next, tokensBefore);
        mark(at.transaction());
        mark(tokensBefore);
        mark(next.virtualToken());
        if (newer) {
            mark(current == null ? UNKNOWN : current.virtualToken());
            reserves = next;
            position = at;
        }
        return newer;
    }

    private boolean isLaterInSlot(Position at, Reserves current, Reserves next, long tokensBefore) {
        if (at.counter() != Position.UNRANKED && at.counter() == position.counter() && at.rank() != position.rank()) {
            return at.rank() > position.rank();
        }
        if (isMarked(at.transaction()) || next.equals(current)) {
            return false;
        }
        if (at.counter() == Position.END_OF_SLOT || tokensBefore == current.virtualToken()) {
            return true;
        }
        return position.counter() != Position.END_OF_SLOT && !isMarked(tokensBefore) && !isMarked(next.virtualToken());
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
