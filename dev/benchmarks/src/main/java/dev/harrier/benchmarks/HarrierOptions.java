package dev.harrier.benchmarks;

import java.util.Map;

/**
 * How Harrier is run, beyond what every round sets.
 *
 * @param recorded whether it gets {@code --record}, to a compressed file
 * @param watched whether it serves a dashboard, with one viewer
 */
record HarrierOptions(Map<String, String> settings, boolean recorded, boolean watched) {
    static final HarrierOptions NONE = of(Map.of());

    /** It buys each coin at its launch, and sells at the trade that would otherwise set off its buy. */
    static final HarrierOptions SELLING =
            of(Map.of("PAPER", "true", "MIN_MARKET_CAP_USD", "1", "DELAY_SLOTS", "0", "TAKE_PROFIT", "50%"));

    /** Every filter on signals, with limits that each coin meets. */
    static final Map<String, String> ALL_SIGNALS = Map.of(
            "MAX_CREATOR_HOLDING",
            "100%",
            "SKIP_CREATOR_SOLD",
            "true",
            "MAX_TOP10_HOLDING",
            "100%",
            "MIN_HOLDERS",
            "1",
            "MAX_SNIPER_HOLDING",
            "100%",
            "MAX_BUNDLE_BOUGHT",
            "100%",
            "MIN_VOLUME_SOL",
            "0.001",
            "MAX_TRADES",
            "1000000",
            "MAX_CREATOR_LAUNCHES",
            "1000000",
            "SKIP_COPYCATS",
            "true");

    boolean sells() {
        return settings.containsKey("TAKE_PROFIT");
    }

    static HarrierOptions of(Map<String, String> settings) {
        return new HarrierOptions(settings, false, false);
    }
}
