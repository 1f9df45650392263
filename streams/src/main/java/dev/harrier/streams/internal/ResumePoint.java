package dev.harrier.streams.internal;

/**
 * Where a broken stream should pick up. It follows the data, because slot updates can run ahead of it during a replay,
 * and it keeps a margin, because slots need not arrive in order. For the stream's loop only.
 */
public final class ResumePoint {
    /** Solana's forks are shallower than this. */
    public static final int MARGIN_SLOTS = 32;

    /** Data this many messages after a straggler shows that the replay it belonged to has caught up. */
    private static final int STRAGGLER_MEMORY = 1_000;

    /** Nothing before this was asked for, or is still missing. 0 until the stream has named a slot. */
    private long floor;

    private long highest;
    private long straggler;
    private int sinceStraggler = STRAGGLER_MEMORY;

    /** Any update names a slot from which the stream has been listening. */
    public void listening(long slot) {
        if (floor == 0) {
            floor = slot;
        }
    }

    public void data(long slot) {
        highest = Math.max(highest, slot);
        // A provider may interleave a replay with live data. Then the replay's position is the one that counts.
        if (slot + MARGIN_SLOTS < highest) {
            straggler = slot;
            sinceStraggler = 0;
        } else if (sinceStraggler < STRAGGLER_MEMORY) {
            sinceStraggler++;
        }
    }

    /** A stream that is not replaying has reached this slot. So one whose data is rare need not go back to the last of it. */
    public void live(long slot) {
        if (sinceStraggler == STRAGGLER_MEMORY) {
            highest = Math.max(highest, slot - MARGIN_SLOTS);
        }
    }

    /** The slot to ask for now, or 0 if none is known. It never moves back, however often a replay is cut short. */
    public long next() {
        floor = Math.max(floor, (sinceStraggler < STRAGGLER_MEMORY ? straggler : highest) - MARGIN_SLOTS);
        highest = 0;
        sinceStraggler = STRAGGLER_MEMORY;
        return floor;
    }

    /** Gives up what was missed before this slot. With 0, it starts afresh. */
    public void skipTo(long slot) {
        floor = slot;
        highest = 0;
        sinceStraggler = STRAGGLER_MEMORY;
    }
}
