package dev.harrier.transport.internal;

import dev.harrier.transport.ServiceException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Repeats a request that is safe to repeat, while its failures are transient. */
public final class Retries {
    /** A caller who would have to wait longer than this is better served by the failure. */
    public static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private Retries() {}

    public static <T> CompletableFuture<T> upTo(int attempts, Loop loop, Supplier<CompletableFuture<T>> request) {
        return attempt(
                attempts, loop, new Backoff(Duration.ofMillis(200), Duration.ofSeconds(4), loop.random()), request);
    }

    private static <T> CompletableFuture<T> attempt(
            int left, Loop loop, Backoff backoff, Supplier<CompletableFuture<T>> request) {
        return request.get().exceptionallyCompose(thrown -> {
            if (left > 1 && Failures.unwrap(thrown) instanceof ServiceException failure && failure.isTransient()) {
                Duration wait = backoff.after(failure);
                if (wait.compareTo(LONGEST_WAIT) <= 0) {
                    return after(wait, loop).thenCompose(waited -> attempt(left - 1, loop, backoff, request));
                }
            }
            return CompletableFuture.failedFuture(thrown);
        });
    }

    /** Completes on the loop when the time has passed. */
    public static CompletableFuture<Boolean> after(Duration wait, Loop loop) {
        CompletableFuture<Boolean> waited = new CompletableFuture<>();
        loop.schedule(wait, () -> waited.complete(true));
        return waited;
    }
}
