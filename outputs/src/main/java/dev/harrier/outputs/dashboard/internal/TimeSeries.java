package dev.harrier.outputs.dashboard.internal;

import java.util.Arrays;

/** A value over time, in a bounded number of points: the longer it gets, the coarser. */
final class TimeSeries {
    static final int MAX_POINTS = 96;

    /** Each time is followed by its value. */
    private long[] points = new long[8];

    private int length;
    /** Of the values within one interval of this many milliseconds, only the last is kept. */
    private long resolution = 100;

    /** @param time in milliseconds since the start; it never goes back */
    void add(long time, long value) {
        // The first point is where it opened, and stays.
        if (length > 2 && points[length - 2] / resolution == time / resolution) {
            length -= 2;
        } else if (length == 2 * MAX_POINTS) {
            downsample();
            add(time, value);
            return;
        } else if (length == points.length) {
            points = Arrays.copyOf(points, Math.min(2 * length, 2 * MAX_POINTS));
        }
        points[length++] = time;
        points[length++] = value;
    }

    long[] toArray() {
        return Arrays.copyOf(points, length);
    }

    private void downsample() {
        long[] fine = toArray();
        resolution *= 2;
        length = 0;
        for (int i = 0; i < fine.length; i += 2) {
            add(fine[i], fine[i + 1]);
        }
    }
}
