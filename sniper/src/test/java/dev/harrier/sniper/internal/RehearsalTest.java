package dev.harrier.sniper.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.simulator.internal.Samples;
import java.time.Clock;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class RehearsalTest {
    @Test
    void everyCoinOfTheWarmUpEndsInABuy() {
        assertThat(Rehearsal.run(Clock.fixed(Samples.TIME, ZoneOffset.UTC))).isEqualTo(300);
    }
}
