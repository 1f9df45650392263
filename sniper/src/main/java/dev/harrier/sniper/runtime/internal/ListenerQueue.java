package dev.harrier.sniper.runtime.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.InlineListener;
import dev.harrier.sniper.event.internal.SelectiveListener;
import java.io.Flushable;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** One listener's queue and thread, unless it is {@link InlineListener}. The sniper's loop posts, and never waits. A listener that is {@link Flushable} is flushed whenever it has caught up. */
final class ListenerQueue {
    /** With this many events waiting, updates are dropped. */
    static final int UPDATE_LIMIT = 4_096;
    /** With this many, the feeds pause. Beyond it come only the last words on coins that were already watched. */
    static final int LIMIT = 16_384;

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final BlockingQueue<SniperEvent> queue = new LinkedBlockingQueue<>();
    private final Consumer<? super SniperEvent> listener;
    private final Thread thread = new Thread(this::deliver, "harrier-listener");
    private long droppedUpdates;

    ListenerQueue(Consumer<? super SniperEvent> listener) {
        this.listener = listener;
        thread.setDaemon(true);
    }

    void start() {
        if (!(listener instanceof InlineListener)) {
            thread.start();
        }
    }

    void post(SniperEvent event) {
        if (listener instanceof SelectiveListener selective
                && !selective.wants(event)
                && !(event instanceof SniperEvent.Summary)) {
            return;
        }
        if (listener instanceof InlineListener) {
            listener.accept(event);
        } else if (event instanceof SniperEvent.Update && queue.size() >= UPDATE_LIMIT) {
            droppedUpdates++;
        } else {
            queue.add(event);
        }
    }

    int backlog() {
        return queue.size();
    }

    long droppedUpdates() {
        return droppedUpdates;
    }

    boolean isCurrentThread() {
        return Thread.currentThread().equals(thread);
    }

    /** Waits for the listener to finish with the summary, for as long as it keeps taking events. */
    void awaitDelivery() throws InterruptedException {
        for (int left = Integer.MAX_VALUE; thread.isAlive() && queue.size() < left; ) {
            left = queue.size();
            thread.join(PATIENCE.toMillis());
        }
    }

    private void deliver() {
        try {
            SniperEvent event;
            do {
                event = queue.take();
                try {
                    listener.accept(event);
                    if (listener instanceof Flushable batching && queue.isEmpty()) {
                        batching.flush();
                    }
                } catch (Throwable e) { // were this thread to end, its queue would fill and pause the feeds for good
                    thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
                }
                Thread.interrupted(); // nor may a flag that the listener left set end it
            } while (!(event instanceof SniperEvent.Summary));
        } catch (InterruptedException e) {
            thread.interrupt();
        }
    }
}
