package dev.harrier.streams;

import dev.harrier.testkit.FakeClock;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** A loop whose timers fire only when the test lets time pass. */
public final class FakeTimeLoop extends Loop {
    private final FakeClock clock = new FakeClock();

    public FakeTimeLoop() {
        super("test");
    }

    @Override
    public long nanoTime() {
        return clock.nanoTime();
    }

    @Override
    public Future<?> schedule(Duration delay, Runnable task) {
        return clock.schedule(delay, task);
    }

    public void pass(Duration time) {
        clock.advance(time, this);
    }

    /** Runs a step on the loop, and waits for it. */
    public <T> T call(Supplier<T> step) {
        return CompletableFuture.supplyAsync(step, this).join();
    }
}
