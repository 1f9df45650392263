package dev.harrier.transport.internal;

import dev.harrier.transport.ServiceException;
import java.time.Duration;
import java.util.Random;
import java.util.random.RandomGenerator;

/** Waits that double up to a cap. Each is drawn from its upper half, so that clients do not return in step. One thread. */
public final class Backoff {
    /** A server that limits us is left alone at least this long, unless it says how long. */
    private static final Duration RATE_LIMITED = Duration.ofSeconds(2);

    private final Duration first;
    private final Duration cap;
    private final RandomGenerator random;
    private int failures;

    public Backoff(Duration first, Duration cap) {
        this(first, cap, new Random());
    }

    public Backoff(Duration first, Duration cap, RandomGenerator random) {
        this.random = random;
        this.first = first;
        this.cap = cap;
    }

    /** For a stream: back almost at once, and never away for long. */
    public static Backoff forStreams(RandomGenerator random) {
        return new Backoff(Duration.ofMillis(100), Duration.ofSeconds(10), random);
    }

    /** The wait after one more failure: never less than the server asked for. */
    public Duration after(ServiceException failure) {
        boolean guess = failure.kind() == ServiceException.Kind.RATE_LIMITED
                && failure.retryAfter().isZero();
        long start = Math.max(first.toMillis(), guess ? 2 * RATE_LIMITED.toMillis() : 0);
        long ceiling = Math.min(Math.max(cap.toMillis(), start), start << Math.min(failures++, 20));
        long drawn = random.nextLong(ceiling / 2, ceiling + 1);
        return Duration.ofMillis(Math.max(drawn, failure.retryAfter().toMillis()));
    }

    /** Call on data, not on connecting: a server that accepts and then drops us is still failing. */
    public void reset() {
        failures = 0;
    }
}
