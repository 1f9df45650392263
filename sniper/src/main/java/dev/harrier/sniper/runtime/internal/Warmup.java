package dev.harrier.sniper.runtime.internal;

import dev.harrier.transport.internal.Loop;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;

/** Readies the JVM for a run's first buy. */
@FunctionalInterface
public interface Warmup {
    Warmup NONE = (clock, background) -> CompletableFuture.completedFuture(true);

    /**
     * Completes when the feeds may start.
     *
     * @param background a loop of the run's on which it may go on working
     */
    CompletableFuture<?> begin(Clock clock, Loop background);
}
