package dev.harrier.latency.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values in the order of their slots, cut into buckets of equally many slots. When there are too many buckets,
 * neighbours merge, so memory is bounded. One thread.
 */
public final class SlotSeries {
    private static final int MAX_BUCKETS = 64;
    private static final int SECTIONS = 8;
    /** Student's t at 97.5%, for that many sections. */
    private static final double T = 2.365;

    /** @param from when it began, in nanoseconds since the epoch */
    public record Bucket(long from, Distribution values) {}

    public record Interval(long low, long high) {}

    private final Distribution all = new Distribution();
    private final List<Bucket> buckets = new ArrayList<>();
    private long slotsPerBucket = 1;
    private long slotsInLast;
    private long highestSlot;
    /** Kept until the next value, since it takes a pass over every histogram. */
    private @Nullable Interval interval;

    void add(long at, long slot, long value) {
        if (buckets.isEmpty() || slot > highestSlot) {
            highestSlot = slot;
            if (buckets.isEmpty() || slotsInLast == slotsPerBucket) {
                if (buckets.size() == MAX_BUCKETS) {
                    halve();
                }
                buckets.add(new Bucket(at, new Distribution()));
                slotsInLast = 0;
            }
            slotsInLast++;
        }
        interval = null;
        all.add(value);
        buckets.get(buckets.size() - 1).values().add(value);
    }

    private void halve() {
        for (int i = 0; i < buckets.size(); i++) {
            buckets.get(i).values().addAll(buckets.remove(i + 1).values());
        }
        slotsPerBucket *= 2;
    }

    public Distribution all() {
        return all;
    }

    public List<Bucket> buckets() {
        return Collections.unmodifiableList(buckets);
    }

    /**
     * Woodruff's 95% interval for the median. Neighbouring samples move together, but long sections of the run hardly
     * do, so the uncertainty is how much the sections differ in their share of values below the median. Null with too
     * few slots.
     */
    public @Nullable Interval interval() {
        if (interval == null && buckets.size() >= SECTIONS) {
            interval = estimate();
        }
        return interval;
    }

    private Interval estimate() {
        long median = all.median();
        double share = all.countBelow(median) / (double) all.count();
        double[] excess = new double[SECTIONS];
        for (int i = 0; i < buckets.size(); i++) {
            Distribution values = buckets.get(i).values();
            excess[i * SECTIONS / buckets.size()] += values.countBelow(median) - share * (double) values.count();
        }
        double variance = Arrays.stream(excess).map(count -> count * count).sum() * SECTIONS / (SECTIONS - 1);
        double margin = 100 * T * Math.sqrt(variance) / (double) all.count();
        return new Interval(Math.min(median, all.percentile(Math.max(0, 50 - margin))), all.percentile(50 + margin));
    }
}
