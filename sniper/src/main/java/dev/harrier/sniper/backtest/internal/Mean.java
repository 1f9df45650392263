package dev.harrier.sniper.backtest.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mean and its 95% interval. Trades that are close in time share the market's mood, so the interval is Student's over blocks of
 * them: about the square root of their number, and no more than one an hour once there are five hours.
 *
 * @param margin from the mean to either end; null with too few samples to tell
 */
public record Mean(double value, @Nullable Double margin) {
    /** Fewer tell nothing about results as lopsided as these. */
    public static final int MIN_SAMPLES = 20;

    private static final int MIN_BLOCKS = 5;
    private static final long HOUR_MILLIS = 3_600_000;

    /** @param counted false if it adds to the sum alone */
    record Sample(long time, double value, boolean counted) {}

    static Mean of(List<Sample> unordered) {
        List<Sample> samples = unordered.stream()
                .sorted(Comparator.comparingLong(Sample::time))
                .toList();
        long count = samples.stream().filter(Sample::counted).count();
        double mean =
                count == 0 ? 0 : samples.stream().mapToDouble(Sample::value).sum() / count;
        if (count < MIN_SAMPLES) {
            return new Mean(mean, null);
        }
        long hours = (samples.get(samples.size() - 1).time() - samples.get(0).time()) / HOUR_MILLIS;
        int blocks = (int) Math.max(
                MIN_BLOCKS,
                Math.min(Math.sqrt((double) count), hours < MIN_BLOCKS ? Double.MAX_VALUE : (double) hours));
        double[] excess = new double[blocks];
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            excess[(int) ((long) i * blocks / samples.size())] += sample.value() - (sample.counted() ? mean : 0);
        }
        double byBlock = Arrays.stream(excess).map(sum -> sum * sum).sum() * blocks / (blocks - 1);
        // A few blocks can agree by chance, so the spread is never taken for less than that of single trades.
        double byTrade = samples.stream()
                .mapToDouble(sample -> Math.pow(sample.value() - (sample.counted() ? mean : 0), 2))
                .sum();
        return new Mean(mean, student(blocks - 1) * Math.sqrt(Math.max(byBlock, byTrade)) / count);
    }

    /** Whether the whole interval is above zero. */
    public boolean isClearlyPositive() {
        return margin != null && value - margin > 0;
    }

    /** The 97.5th percentile of Student's t, to within 0.01 from four degrees of freedom on. */
    private static double student(int freedom) {
        return 1.96 + (2.373 + (2.823 + 2.556 / freedom) / freedom) / freedom;
    }
}
