package dev.harrier.latency.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values in the order of their slots, cut into stretches of equally many slots. When there are too many stretches,
 * neighbours merge, so memory is bounded. One thread.
 */
public final class Series {
    private static final int MAX_STRETCHES = 64;
    private static final int SECTIONS = 8;
    /** Student's t at 97.5%, for that many sections. */
    private static final double T = 2.365;

    /** @param from when it began, in nanoseconds since the epoch */
    public record Stretch(long from, Distribution values) {}

    public record Interval(long low, long high) {}

    private final Distribution all = new Distribution();
    private final List<Stretch> stretches = new ArrayList<>();
    private long slotsPerStretch = 1;
    private long slotsInLast;
    private long highestSlot;
    /** Kept until the next value, since it takes a pass over every histogram. */
    private @Nullable Interval interval;

    void add(long at, long slot, long value) {
        if (stretches.isEmpty() || slot > highestSlot) {
            highestSlot = slot;
            if (stretches.isEmpty() || slotsInLast == slotsPerStretch) {
                if (stretches.size() == MAX_STRETCHES) {
                    halve();
                }
                stretches.add(new Stretch(at, new Distribution()));
                slotsInLast = 0;
            }
            slotsInLast++;
        }
        interval = null;
        all.add(value);
        stretches.get(stretches.size() - 1).values().add(value);
    }

    private void halve() {
        for (int i = 0; i < stretches.size(); i++) {
            stretches.get(i).values().addAll(stretches.remove(i + 1).values());
        }
        slotsPerStretch *= 2;
    }

    public Distribution all() {
        return all;
    }

    public List<Stretch> stretches() {
        return Collections.unmodifiableList(stretches);
    }

    /**
     * Woodruff's 95% interval for the median. Neighbouring samples move together, but long sections of the run hardly do,
     * so the doubt is how much the sections differ in their share of values below the median. Null with too few slots.
     */
    public @Nullable Interval interval() {
        if (interval == null && stretches.size() >= SECTIONS) {
            interval = estimate();
        }
        return interval;
    }

    private Interval estimate() {
        long median = all.median();
        double share = all.countBelow(median) / (double) all.count();
        double[] excess = new double[SECTIONS];
        for (int i = 0; i < stretches.size(); i++) {
            Distribution values = stretches.get(i).values();
            excess[i * SECTIONS / stretches.size()] += values.countBelow(median) - share * (double) values.count();
        }
        double variance = Arrays.stream(excess).map(count -> count * count).sum() * SECTIONS / (SECTIONS - 1);
        double margin = 100 * T * Math.sqrt(variance) / (double) all.count();
        return new Interval(Math.min(median, all.percentile(Math.max(0, 50 - margin))), all.percentile(50 + margin));
    }
}
