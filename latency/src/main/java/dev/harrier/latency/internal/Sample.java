package dev.harrier.latency.internal;

/**
 * One message as every feed delivered it. The arrays have a place for each feed.
 *
 * @param arrivals nanoseconds since the epoch, or {@link #ABSENT}
 * @param stamps the times that the messages name
 */
public record Sample(String key, long slot, long[] arrivals, long[] stamps) {
    /** Later than any arrival. */
    public static final long ABSENT = Long.MAX_VALUE;

    public boolean has(int feed) {
        return arrivals[feed] != ABSENT;
    }

    public long arrivalMillis(int feed) {
        return arrivals[feed] / 1_000_000;
    }

    /** Arrival minus the message's own stamp. */
    public long ageMicros(int feed) {
        return (arrivals[feed] - stamps[feed]) / 1_000;
    }

    long first() {
        long first = ABSENT;
        for (long arrival : arrivals) {
            first = Math.min(first, arrival);
        }
        return first;
    }

    int count() {
        int count = 0;
        for (long arrival : arrivals) {
            count += arrival == ABSENT ? 0 : 1;
        }
        return count;
    }
}
