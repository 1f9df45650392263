package dev.harrier.benchmarks;

import java.util.Map;

/**
 * How Harrier is run, beyond what every round sets.
 *
 * @param recorded whether it gets {@code --record}, to a compressed file
 * @param watched whether it serves a dashboard, with one viewer
 */
record Tuning(Map<String, String> settings, boolean recorded, boolean watched) {
    static final Tuning NONE = of(Map.of());

    static Tuning of(Map<String, String> settings) {
        return new Tuning(settings, false, false);
    }
}
