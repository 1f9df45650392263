package dev.harrier.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FaultInjectorTest {
    @Test
    void faultsComeEveryFewSecondsAndReplayIsRefusedOnce() {
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            for (long seed = 0; seed < 50; seed++) {
                NavigableMap<Integer, String> story = story(simulator.provider(), seed);
                assertThat(story.firstKey()).isLessThan(4000);
                assertThat(story).hasSizeBetween(15, 25).isEqualTo(story(simulator.provider(), seed));
                assertThat(Set.copyOf(story.values())).hasSize(8);
                assertThat(story.entrySet())
                        .filteredOn(entry -> entry.getValue().contains("refuses to replay"))
                        .extracting(Map.Entry::getKey)
                        .containsExactly(15_000);
            }
        }
    }

    /** What is told in a minute, by the millisecond. */
    private static NavigableMap<Integer, String> story(Provider provider, long seed) {
        NavigableMap<Integer, String> story = new TreeMap<>();
        AtomicInteger millis = new AtomicInteger();
        FaultInjector chaos = new FaultInjector(provider, seed, line -> story.put(millis.get(), line));
        for (; millis.get() < 60_000; millis.addAndGet(SeededMarket.TICK_MILLIS)) {
            chaos.tick();
        }
        return story;
    }
}
