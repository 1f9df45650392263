package dev.harrier.sniper.warmup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.simulator.internal.Samples;
import dev.harrier.sniper.SniperEvent;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JitWarmupTest {
    @Test
    void everyCoinOfTheWarmUpIsBoughtAndSold() {
        assertThat(JitWarmup.run(Clock.fixed(Samples.TIME, ZoneOffset.UTC))).isEqualTo(JitWarmup.COINS);
    }

    @Test
    void theKeepWarmTaskStillBuysAfterHours() {
        SetClock clock = new SetClock();
        List<SniperEvent> events = new ArrayList<>();
        KeepWarmTask task = new KeepWarmTask(clock, events::add);

        for (long seconds : List.of(0, 1, 1, 60, 7_200, 1)) {
            clock.now = clock.now.plusSeconds(seconds);
            events.clear();
            task.buyOne();
            assertThat(events)
                    .filteredOn(SniperEvent.Buy.class::isInstance)
                    .as("after %d s more", seconds)
                    .hasSize(1);
        }
    }

    private static final class SetClock extends Clock {
        Instant now = Samples.TIME;

        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            throw new UnsupportedOperationException();
        }
    }
}
