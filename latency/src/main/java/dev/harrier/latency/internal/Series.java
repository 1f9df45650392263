package dev.harrier.latency.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values in the order of their slots, cut into stretches of equally many slots. When there are too many stretches,
 * neighbours merge, so memory is bounded. One thread.
 */
public final class Series {
    private static final int MAX_STRETCHES = 64;
    private static final int MIN_SECTIONS = 8;
    /** Student's t at 97.5%, for 8 to 15 sections. */
    private static final double[] T = {2.365, 2.306, 2.262, 2.228, 2.201, 2.179, 2.160, 2.145};

    /** @param from when it began, in nanoseconds since the epoch */
    public record Stretch(long from, Distribution values) {}

    public record Interval(long low, long high) {}

    private final Distribution all = new Distribution();
    private final List<Stretch> stretches = new ArrayList<>();
    private long slotsPerStretch = 1;
    private long slotsInLast;
    private long highestSlot;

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
     * A 95% interval for the median, by sectioning: neighbouring samples move together, but the medians of long sections
     * of the run hardly do, so their spread is what measures the doubt. Null with too few slots.
     */
    public @Nullable Interval interval() {
        if (stretches.size() < MIN_SECTIONS) {
            return null;
        }
        int width = Integer.highestOneBit(stretches.size() / MIN_SECTIONS);
        int sections = stretches.size() / width;
        long median = all.median();
        double squares = 0;
        for (int i = 0; i < sections; i++) {
            Distribution section = new Distribution();
            stretches
                    .subList(i * stretches.size() / sections, (i + 1) * stretches.size() / sections)
                    .forEach(stretch -> section.addAll(stretch.values()));
            squares += Math.pow((double) (section.median() - median), 2);
        }
        long margin = (long) Math.ceil(T[sections - MIN_SECTIONS] * Math.sqrt(squares / (sections - 1) / sections));
        return new Interval(median - margin, median + margin);
    }
}
