package dev.harrier.latency.internal;

import org.jspecify.annotations.Nullable;

/** @param differences arrival at {@code a} minus arrival at {@code b}, in microseconds, where both delivered */
public record Pair(Standing a, Standing b, Series differences) {
    /** The feed that is ahead by more than a tie across the whole interval, or null. */
    public @Nullable Standing faster() {
        Series.Interval interval = differences.interval();
        if (interval == null) {
            return null;
        }
        return interval.low() > Plan.TIE_MICROS ? b : interval.high() < -Plan.TIE_MICROS ? a : null;
    }

    boolean involves(Standing feed) {
        return a.equals(feed) || b.equals(feed);
    }

    Standing other(Standing feed) {
        return a.equals(feed) ? b : a;
    }
}
