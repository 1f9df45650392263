package dev.harrier.latency.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LatencyLabTest {
    @Test
    void aStallBetweenReadingTheTwoClocksShiftsNoFigure() {
        Instant boot = Instant.ofEpochSecond(1_800_000_000);
        AtomicLong nanos = new AtomicLong();
        AtomicLong stall = new AtomicLong(30_000_000);

        long offset =
                LatencyLab.epochOffset(() -> boot.plusNanos(nanos.get()), () -> nanos.addAndGet(stall.getAndSet(0)));

        assertThat(Instant.EPOCH.plusNanos(offset)).isEqualTo(boot);
    }
}
