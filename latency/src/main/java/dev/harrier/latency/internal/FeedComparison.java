package dev.harrier.latency.internal;

import org.jspecify.annotations.Nullable;

/** @param differences arrival at {@code a} minus arrival at {@code b}, in microseconds, where both delivered */
public record FeedComparison(FeedStats a, FeedStats b, SlotSeries differences) {
    /** The feed that is ahead by more than a tie across the whole interval, or null. */
    public @Nullable FeedStats faster() {
        SlotSeries.Interval interval = differences.interval();
        if (interval == null) {
            return null;
        }
        return interval.low() > RaceConfig.TIE_MICROS ? b : interval.high() < -RaceConfig.TIE_MICROS ? a : null;
    }

    boolean involves(FeedStats feed) {
        return a.equals(feed) || b.equals(feed);
    }

    FeedStats other(FeedStats feed) {
        return a.equals(feed) ? b : a;
    }
}
