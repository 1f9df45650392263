package dev.harrier.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BackoffTest {
    private final ServiceException down = new ServiceException(Kind.UNAVAILABLE, "down");

    private final Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(8));

    @Test
    void doublesUpToTheCapWithJitterAndStartsOverOnReset() {
        Set<Long> capped = new HashSet<>();
        for (long ceiling : List.of(1_000L, 2_000L, 4_000L)) {
            assertThat(backoff.after(down).toMillis()).isBetween(ceiling / 2, ceiling);
        }
        for (int i = 0; i < 200; i++) {
            capped.add(backoff.after(down).toMillis());
        }
        assertThat(capped).hasSizeGreaterThan(20).allMatch(wait -> wait >= 4_000 && wait <= 8_000);
        backoff.reset();
        assertThat(backoff.after(down).toMillis()).isBetween(500L, 1_000L);
    }

    @Test
    void honoursARateLimitEvenAboveTheCap() {
        Duration minute = Duration.ofMinutes(1);
        assertThat(backoff.after(new ServiceException(Kind.RATE_LIMITED, "", minute)))
                .isEqualTo(minute);
        assertThat(Backoff.forStreams(new Random(1)).after(new ServiceException(Kind.RATE_LIMITED, "")))
                .isGreaterThanOrEqualTo(Duration.ofSeconds(2));
    }
}
