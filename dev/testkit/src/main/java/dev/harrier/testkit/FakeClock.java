package dev.harrier.testkit;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Time that passes only when a test says so. Safe on any thread. */
public final class FakeClock {
    private record Alarm(long due, long order, FutureTask<?> task) {}

    private final PriorityQueue<Alarm> alarms =
            new PriorityQueue<>(Comparator.comparingLong(Alarm::due).thenComparingLong(Alarm::order));
    private long now;
    private long scheduled;

    public synchronized long nanoTime() {
        return now;
    }

    public synchronized Future<?> schedule(Duration delay, Runnable task) {
        FutureTask<?> future = new FutureTask<>(task, true);
        alarms.add(new Alarm(now + delay.toNanos(), scheduled++, future));
        return future;
    }

    /** Lets time pass, and returns when what fell due has run on the given thread, in order. */
    public void advance(Duration time, Executor thread) {
        CompletableFuture.runAsync(() -> runUntil(nanoTime() + time.toNanos()), thread)
                .join();
    }

    /** Jumps ahead. What falls due meanwhile runs at the next {@link #advance}, as after a pause of the process. */
    public synchronized void skip(Duration time) {
        now += time.toNanos();
    }

    /** Runs a step on the given thread, and waits for it. */
    public static <T> T call(Executor thread, Supplier<T> step) {
        return CompletableFuture.supplyAsync(step, thread).join();
    }

    private void runUntil(long end) {
        for (Alarm alarm = next(end); alarm != null; alarm = next(end)) {
            alarm.task().run();
        }
    }

    private synchronized @Nullable Alarm next(long end) {
        Alarm first = alarms.peek();
        boolean due = first != null && first.due() <= end;
        now = first != null && due ? Math.max(now, first.due()) : end;
        return due ? alarms.poll() : null;
    }
}
