package dev.harrier.sniper.runtime.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.Backlog;
import dev.harrier.sniper.event.internal.BufferingListener;
import dev.harrier.sniper.event.internal.SelectiveListener;
import java.io.Flushable;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One listener's backlog and thread. The sniper's loop posts, and never waits. A listener that is {@link Flushable} is flushed whenever it has caught up. */
final class ListenerQueue {
    /** With this many events waiting, updates are dropped. */
    static final int UPDATE_LIMIT = 4_096;
    /** With this many, the feeds pause. Beyond it come only the last words on coins that were already watched. */
    static final int LIMIT = 16_384;

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Backlog backlog = new Backlog(new Backlog.Limits(UPDATE_LIMIT, Integer.MAX_VALUE, Integer.MAX_VALUE));
    private final Consumer<? super SniperEvent> listener;
    private final @Nullable SelectiveListener selective;
    private final @Nullable BufferingListener buffering;
    private final Thread thread = new Thread(this::deliver, "harrier-listener");
    /** Held by whoever calls the listener. */
    private final ReentrantLock calling = new ReentrantLock();

    private volatile boolean flushWanted;
    private boolean buffered;
    private boolean wakeOwed;

    ListenerQueue(Consumer<? super SniperEvent> listener) {
        this.listener = listener;
        this.selective = listener instanceof SelectiveListener some ? some : null;
        this.buffering = listener instanceof BufferingListener bytes ? bytes : null;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** The event may wait for {@link #flush}. */
    void post(SniperEvent event) {
        boolean last = event instanceof SniperEvent.Summary;
        if (selective != null && !last && !selective.wants(event)) {
            return;
        }
        if (buffering != null && !last && backlog.size() == 0 && calling.tryLock()) {
            try {
                buffering.buffer(event);
            } finally {
                calling.unlock();
            }
            buffered = true;
        } else {
            backlog.offer(event);
            // Woken now, the thread would take the core from the buy that is about to be signed.
            wakeOwed = event instanceof SniperEvent.Eligible;
            if (!wakeOwed) {
                LockSupport.unpark(thread);
            }
        }
    }

    void flush() {
        if (wakeOwed) {
            wakeOwed = false;
            LockSupport.unpark(thread);
        }
        if (!buffered || buffering == null) {
            return;
        }
        buffered = false;
        boolean written = false;
        if (calling.tryLock()) {
            try {
                written = buffering.tryFlush();
            } finally {
                calling.unlock();
            }
        }
        if (!written) {
            flushWanted = true;
            LockSupport.unpark(thread);
        }
    }

    int backlog() {
        return backlog.size();
    }

    long droppedUpdates() {
        return backlog.droppedUpdates();
    }

    boolean isCurrentThread() {
        return Thread.currentThread().equals(thread);
    }

    /** Waits for the listener to finish with the summary, for as long as it keeps taking events. */
    void awaitDelivery() throws InterruptedException {
        for (int left = Integer.MAX_VALUE; thread.isAlive() && backlog.size() < left; ) {
            left = backlog.size();
            thread.join(PATIENCE.toMillis());
        }
    }

    private void deliver() {
        for (SniperEvent event = null; !(event instanceof SniperEvent.Summary); ) {
            Thread.interrupted(); // a flag that the listener left set would keep this thread from sleeping

            if (backlog.size() == 0 && !flushWanted) {
                LockSupport.park();
                continue;
            }
            calling.lock();
            try {
                flushWanted = false;
                event = backlog.poll();
                if (event != null) {
                    listener.accept(event);
                }
                if (listener instanceof Flushable batching && backlog.size() == 0) {
                    batching.flush();
                }
            } catch (Throwable e) { // were this thread to end, its backlog would fill and pause the feeds for good
                thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
            } finally {
                calling.unlock();
            }
        }
    }
}
