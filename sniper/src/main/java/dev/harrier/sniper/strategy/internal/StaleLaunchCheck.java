package dev.harrier.sniper.strategy.internal;

import java.util.function.BiConsumer;

/** Tells launches that are too old to watch, and suspects this machine's clock when all of them are. */
final class StaleLaunchCheck {
    /** This many stale launches, and no fresh one, point at the clock. */
    private static final int SUSPICIOUSLY_STALE = 3;

    private final long horizon;
    private final BiConsumer<String, String> warnings;
    private long staleLaunches;
    private boolean settled;

    /** @param warnings takes a code and a message */
    StaleLaunchCheck(EntryRules rules, BiConsumer<String, String> warnings) {
        this.horizon = rules.horizon();
        this.warnings = warnings;
    }

    /** @param timestamp the launch's, in seconds, by the same clock as {@code now}; 0 if it has none */
    boolean isStale(long timestamp, long now) {
        // The timestamp is in whole seconds, so the launch may have been at the very end of that one.
        boolean stale = timestamp != 0 && timestamp < Math.floorDiv(now - horizon, 1000);
        settled |= !stale;
        staleLaunches += stale ? 1 : 0;
        return stale;
    }

    /** Warns at most once. When the run is over, one stale launch is enough. */
    void review(boolean runIsOver) {
        if (!settled && staleLaunches >= (runIsOver ? 1 : SUSPICIOUSLY_STALE)) {
            settled = true;
            warnings.accept(
                    "clock",
                    "Every launch so far was stale on arrival. Is this machine's clock ahead, or the feed behind?");
        }
    }
}
