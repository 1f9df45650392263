package dev.harrier.latency.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A finished race, and what its reader should know.
 *
 * @param notes whole sentences
 */
public record LatencyReport(Race race, Instant start, Duration length, Verdict verdict, List<String> notes) {
    static LatencyReport of(Race race, Instant start, Duration length, List<String> problems) {
        List<String> notes = new ArrayList<>(problems);
        if (race.plan().measurement() == Measurement.BLOCK_TIME) {
            notes.add(
                    "A block's time has one-second resolution, so these figures are blind to anything under a second. To choose a provider, use compare.");
        } else if (race.plan().measurement() == Measurement.CREATED_AT) {
            notes.add(
                    "created_at is the provider's clock: the figures include its offset from this machine's, and leave out any delay before the stamp.");
        }
        for (FeedStats feed : race.feeds()) {
            Distribution delays = feed.delays().all();
            if (delays.negatives() > 0) {
                notes.add(
                        "%s has a clock offset: %s of %s samples are negative, and are kept. This machine's clock is at least %s ms behind the one that stamped them."
                                .formatted(
                                        feed.name(),
                                        delays.negatives(),
                                        delays.count(),
                                        NumberFormats.millis(-delays.min())));
            }
            if (feed.hasData() && feed.hasGivenUp()) {
                notes.add(feed.name() + " was given up during the run: " + feed.cause());
            }
        }
        return new LatencyReport(race, start, length, Verdict.of(race), List.copyOf(notes));
    }

    public Measurement measurement() {
        return race.plan().measurement();
    }
}
