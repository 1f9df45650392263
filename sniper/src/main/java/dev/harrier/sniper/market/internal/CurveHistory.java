package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Reserves;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A curve's state in each of the last few slots that changed it, so that a slot which turns out dead can be undone. */
final class CurveHistory {
    /** Forks are abandoned within a leader or two, which is four or eight slots. */
    private static final int SLOTS_KEPT = 12;

    /** Oldest first. */
    private final List<SlotState> slots = new ArrayList<>(2);

    /** Null if no state is known. */
    @Nullable
    Reserves reserves() {
        return slots.isEmpty() ? null : slots.get(slots.size() - 1).reserves();
    }

    /** The state that a slot ended with, as far as is known; null if that is no longer kept. */
    @Nullable
    SlotState at(long slot) {
        for (int i = slots.size() - 1; i >= 0; i--) {
            if (slots.get(i).position().slot() <= slot) {
                return slots.get(i);
            }
        }
        return null;
    }

    /** That of the newest state; 0 if none is known. */
    long slot() {
        return slots.isEmpty() ? 0 : slots.get(slots.size() - 1).position().slot();
    }

    /**
     * Takes a state, and returns whether it is now the newest.
     *
     * @param tokensBefore the virtual token reserves before the trade, or {@link SlotState#UNKNOWN}
     */
    boolean offer(ChainPosition at, Reserves next, long tokensBefore) {
        int later = slots.size();
        while (later > 0 && slots.get(later - 1).position().slot() > at.slot()) {
            later--;
        }
        boolean newest = later == slots.size();
        SlotState before = later == 0 ? null : slots.get(later - 1);
        if (before != null && before.position().slot() == at.slot()) {
            return before.offer(at, next, tokensBefore) && newest;
        }
        slots.add(later, new SlotState(at, next, tokensBefore, before == null ? null : before.reserves()));
        if (slots.size() > SLOTS_KEPT) {
            slots.remove(0);
        }
        return newest;
    }

    void undo(long deadSlot) {
        slots.removeIf(state -> state.position().slot() == deadSlot);
    }
}
