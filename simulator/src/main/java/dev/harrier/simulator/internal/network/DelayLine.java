package dev.harrier.simulator.internal.network;

import java.util.PriorityQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Runs tasks at their times, those of equal times in order, on a thread that starts when it is first needed. */
final class DelayLine implements AutoCloseable {
    /** A timer wakes late by about this much, so it is set early and the rest is spun away. */
    private static final long SPIN_NANOS = 200_000;

    private record Task(long due, long number, Runnable action) {}

    private final PriorityQueue<Task> tasks = new PriorityQueue<>(
            (a, b) -> a.due() == b.due() ? Long.compare(a.number(), b.number()) : Long.signum(a.due() - b.due()));
    private @Nullable Thread thread;
    private long count;
    private volatile boolean closed;

    /** @param due on the clock of {@link System#nanoTime} */
    synchronized void at(long due, Runnable action) {
        if (closed) {
            return;
        }
        Task task = new Task(due, count++, action);
        tasks.add(task);
        if (thread == null) {
            thread = new Thread(this::run, "simulator-delay");
            thread.setDaemon(true);
            thread.start();
        } else if (task.equals(tasks.peek())) {
            LockSupport.unpark(thread);
        }
    }

    private void run() {
        while (!closed) {
            Task ready = null;
            long wait;
            synchronized (this) {
                Task next = tasks.peek();
                wait = next == null ? Long.MAX_VALUE : next.due() - System.nanoTime();
                if (wait <= 0) {
                    ready = tasks.remove();
                }
            }
            if (ready != null) {
                ready.action().run();
            } else if (wait > SPIN_NANOS) {
                LockSupport.parkNanos(wait - SPIN_NANOS);
            } else {
                Thread.onSpinWait();
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (thread != null) {
            LockSupport.unpark(thread);
        }
    }
}
