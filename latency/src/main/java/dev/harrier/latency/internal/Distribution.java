package dev.harrier.latency.internal;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.HdrHistogram.PackedHistogram;

/**
 * Whole numbers of either sign, in bounded memory. Ranks follow Helius's latency guide. Values are exact up to 2,047
 * and within 0.1% beyond; the minimum, maximum and mean are always exact. One thread.
 */
public final class Distribution {
    private static final int DIGITS = 3;

    private final Histogram fromZero = new PackedHistogram(DIGITS);
    /** By their size, since a histogram holds no negative value. */
    private final Histogram belowZero = new PackedHistogram(DIGITS);

    private long min = Long.MAX_VALUE;
    private long max = Long.MIN_VALUE;
    private double sum;
    private long positives;

    public void add(long value) {
        (value < 0 ? belowZero : fromZero).recordValue(Math.abs(value));
        min = Math.min(min, value);
        max = Math.max(max, value);
        sum += (double) value;
        positives += value > 0 ? 1 : 0;
    }

    void addAll(Distribution other) {
        copy(other.fromZero, fromZero);
        copy(other.belowZero, belowZero);
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
        sum += other.sum;
        positives += other.positives;
    }

    private static void copy(Histogram from, Histogram to) {
        from.recordedValues()
                .forEach(step -> to.recordValueWithCount(step.getValueIteratedTo(), step.getCountAtValueIteratedTo()));
    }

    public long count() {
        return fromZero.getTotalCount() + negatives();
    }

    public long negatives() {
        return belowZero.getTotalCount();
    }

    public long positives() {
        return positives;
    }

    public long min() {
        return min;
    }

    public long max() {
        return max;
    }

    /** Truncated toward zero. */
    public long mean() {
        return (long) (sum / (double) count());
    }

    /** Of an even count, the average of the middle two, truncated toward zero. */
    public long median() {
        return (atRank((count() - 1) / 2) + atRank(count() / 2)) / 2;
    }

    /** The item at index floor(count × percent / 100), or the last. */
    public long percentile(double percent) {
        return atRank((long) ((double) count() * percent / 100));
    }

    /** Values that equal the limit count half. */
    double countBelow(long limit) {
        return countBelow(belowZero, -1, limit) + countBelow(fromZero, 1, limit);
    }

    private static double countBelow(Histogram histogram, int sign, long limit) {
        double count = 0;
        for (HistogramIterationValue step : histogram.recordedValues()) {
            long value = sign * histogram.medianEquivalentValue(step.getValueIteratedTo());
            count += (double) step.getCountAtValueIteratedTo() * (value < limit ? 1 : value == limit ? 0.5 : 0);
        }
        return count;
    }

    private long atRank(long rank) {
        if (count() == 0) {
            throw new IllegalStateException("there are no values");
        }
        if (rank == 0 || rank >= count() - 1) {
            return rank == 0 ? min : max;
        }
        long value =
                rank < negatives() ? -atRank(belowZero, negatives() - 1 - rank) : atRank(fromZero, rank - negatives());
        return Math.max(min, Math.min(max, value));
    }

    private static long atRank(Histogram histogram, long rank) {
        for (HistogramIterationValue step : histogram.recordedValues()) {
            if (step.getTotalCountToThisValue() > rank) {
                return histogram.medianEquivalentValue(step.getValueIteratedTo());
            }
        }
        throw new IllegalStateException("no value has rank " + rank);
    }
}
