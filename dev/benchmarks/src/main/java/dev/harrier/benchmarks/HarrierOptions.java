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

    static HarrierOptions of(Map<String, String> settings) {
        return new HarrierOptions(settings, false, false);
    }
}
