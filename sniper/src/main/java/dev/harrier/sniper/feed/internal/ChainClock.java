package dev.harrier.sniper.feed.internal;

/**
 * Tells how far behind the chain a source is, without trusting this machine's clock or the chain's.
 *
 * <p>It keeps the most advanced sighting of the chain: at some moment, somebody showed a slot and a timestamp. A source is
 * late by the time since then that neither its slots nor its timestamps account for. So a chain clock that drifts while slots keep
 * their pace makes nobody late, and nor do slow slots while the timestamps keep theirs. Times are in milliseconds.
 */
final class ChainClock {
    /** A source that is more than this behind is not believed. */
    static final long LATE_MILLIS = 2_000;

    /** Where no timestamp is known. */
    static final long NO_TIME = 0;

    private static final long PACE_SPAN_MILLIS = 10_000;

    /** In each such span, this much lateness is put down to the pace of slots being measured wrongly. */
    private static final long PACE_ERROR_MILLIS = 300;

    private long at;
    private long slot;
    private long chainTime = NO_TIME;

    /** Only a first guess. It is measured from then on. */
    private double slotMillis = 200;

    private boolean measured;
    private long spanAt;
    private long spanSlot;
    private long spanChainTime;

    long millisOf(long slots) {
        return Math.round(slots * slotMillis);
    }

    long slotsIn(long millis) {
        return Math.round(millis / slotMillis);
    }

    /** About where the chain is now; 0 if nobody has shown it. */
    long slotAt(long now) {
        return slot == 0 ? 0 : slot + slotsIn(now - at);
    }

    /** Until then the pace of slots, and so any lateness, is a guess. */
    boolean isMeasured() {
        return measured;
    }

    private boolean hasTimestamp() {
        return chainTime != NO_TIME;
    }

    /** Of a source that has got as far as this slot and timestamp. */
    long lateness(long now, long shownSlot, long shownTime) {
        if (slot == 0) {
            return 0;
        }
        long progress = millisOf(shownSlot - slot);
        // No timestamp makes up for a slot that the chain has passed.
        if (hasTimestamp() && shownTime != NO_TIME && shownSlot >= slot) {
            progress = Math.max(progress, shownTime - chainTime);
        }
        return Math.max(0, now - at - progress);
    }

    /** Whether the slots and the timestamps tell of the same delay, as they do for a source that is really late. */
    boolean isConsistent(long now, long shownSlot, long shownTime) {
        return hasTimestamp()
                && now - at - (shownTime - chainTime) <= 2 * (now - at - millisOf(shownSlot - slot)) + LATE_MILLIS;
    }

    /** Somebody has shown this much. */
    void observe(long now, long shownSlot, long shownTime) {
        // The first timestamp has none to be compared with, but one that agrees with this machine's clock speaks for
        // itself.
        boolean agrees = !hasTimestamp() && shownSlot >= slot && Math.abs(now - shownTime) <= LATE_MILLIS;
        if (agrees || lateness(now, shownSlot, shownTime) == 0) {
            believe(now, shownSlot, shownTime);
        } else if (!hasTimestamp() && shownTime != NO_TIME && shownSlot >= slot) {
            chainTime = shownTime - millisOf(shownSlot - slot);
        }
    }

    /** Takes this for where the chain is, however late it seemed. */
    void believe(long now, long shownSlot, long shownTime) {
        chainTime = shownTime != NO_TIME || !hasTimestamp() ? shownTime : chainTime + now - at;
        at = now;
        slot = shownSlot;
    }

    /** This machine's clock has jumped by so much. */
    void shift(long millis) {
        at += millis;
        spanAt += millis;
    }

    /**
     * Measures the pace of slots on the leading feed. Slow slots and a feed that is falling behind look the same, so a span counts
     * only if its timestamps kept pace, or a second source agrees with the feed.
     */
    void measurePace(long now, long shownSlot, long shownTime, boolean witnessed) {
        long span = now - spanAt;
        long late = lateness(now, shownSlot, shownTime);
        if (spanSlot != 0 && late <= LATE_MILLIS) {
            if (span < (measured ? PACE_SPAN_MILLIS : PACE_SPAN_MILLIS / 2)) {
                return;
            }
            boolean keptPace = shownTime != NO_TIME && shownTime - spanChainTime >= span - PACE_ERROR_MILLIS;
            if (shownSlot > spanSlot && (keptPace || witnessed || !measured)) {
                // Too fast a pace only leaves the timestamps to decide. Too slow a one would hide lateness.
                double seen = Math.max(100, (double) span / (shownSlot - spanSlot));
                slotMillis = Math.min(seen, measured ? slotMillis * 1.1 : 450);
                measured = true;
            }
            at += Math.min(late, PACE_ERROR_MILLIS);
        }
        spanAt = now;
        spanSlot = late <= LATE_MILLIS ? shownSlot : 0; // catching up is no pace
        spanChainTime = shownTime;
    }
}
