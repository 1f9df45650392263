package dev.harrier.latency.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    private static Distribution of(long... values) {
        Distribution distribution = new Distribution();
        Arrays.stream(values).forEach(distribution::add);
        return distribution;
    }

    @Test
    void theGuidesWorkedExampleComesOut() {
        Distribution d = of(14, -3, 13, 1);
        assertThat(new long[] {
                    d.min(),
                    d.max(),
                    d.mean(),
                    d.median(),
                    d.percentile(25),
                    d.percentile(75),
                    d.percentile(95),
                    d.positives()
                })
                .containsExactly(-3, 14, 6, 7, 1, 14, 14, 3);
    }

    @Test
    void negativeAveragesAreTruncatedTowardZero() {
        assertThat(of(-4, -1).mean()).isEqualTo(-2);
        assertThat(of(-4, -1).median()).isEqualTo(-2);
    }

    @Test
    void ranksAgreeWithSortingWithinATenthOfAPercent() {
        long[] values = new Random(1).longs(5_000, -3_000_000, 9_000_000).toArray();
        Distribution distribution = of(values);
        Arrays.sort(values);
        for (int percent = 0; percent < 100; percent++) {
            long exact = values[values.length * percent / 100];
            assertThat(distribution.percentile(percent)).isCloseTo(exact, within(Math.abs(exact) / 1_000));
        }
    }

    @Test
    void manySamplesInFewSlotsGiveNoInterval() {
        SlotSeries series = new SlotSeries();
        IntStream.range(0, 7_000).forEach(i -> series.add(i, i / 1_000, 5));
        assertThat(series.interval()).isNull();
        series.add(7_000, 7, 5);
        assertThat(series.interval()).isEqualTo(new SlotSeries.Interval(5, 5));
    }

    @Test
    void mergedBucketsLoseNothing() {
        SlotSeries series = new SlotSeries();
        IntStream.range(0, 10_000).forEach(i -> series.add(i, i, i));
        assertThat(series.buckets()).hasSize(40);
        assertThat(series.buckets().stream()
                        .mapToLong(bucket -> bucket.values().count())
                        .sum())
                .isEqualTo(10_000);
        assertThat(series.buckets().get(1).values().median()).isEqualTo(383);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9})
    void theIntervalCoversTheTrueMedianAbout95TimesInAHundred(double correlation) {
        Random random = new Random(7);
        int covered = 0;
        for (int run = 0; run < 300; run++) {
            SlotSeries series = new SlotSeries();
            double noise = random.nextGaussian();
            for (int i = 0; i < 1_500; i++) {
                noise = correlation * noise + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
                series.add(i, i / 24, Math.round(30 + 100 * noise));
            }
            SlotSeries.Interval interval = requireNonNull(series.interval());
            covered += interval.low() <= 30 && 30 <= interval.high() ? 1 : 0;
        }
        assertThat(covered / 300.0).isBetween(0.92, 0.985);
    }
}
