package dev.harrier.sniper.feed.internal;

/** Counts a fault that may come in floods, so that the user hears of only the 1st, the 10th, the 100th and so on. One thread. */
public final class WarningThrottle {
    private long count;
    private long nextToTell = 1;

    public boolean addAndIsWorthTelling() {
        if (++count < nextToTell) {
            return false;
        }
        nextToTell *= 10;
        return true;
    }

    public long count() {
        return count;
    }
}
