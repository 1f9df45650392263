package dev.harrier.sniper.runtime.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ImmediateListener;
import dev.harrier.sniper.event.internal.InlineListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** Hands a run's events to its listeners, those first for whom a signed transaction is urgent. For the sniper's loop only. */
final class Listeners {
    private final List<Consumer<? super SniperEvent>> immediate = new ArrayList<>();
    private final List<ListenerQueue> queues = new ArrayList<>();
    /** They only gather events, which can wait until the input at hand is done. */
    private final List<Consumer<? super SniperEvent>> gathering = new ArrayList<>();

    private final Queue<SniperEvent> ungathered = new ArrayDeque<>();

    Listeners(List<Consumer<? super SniperEvent>> all) {
        for (Consumer<? super SniperEvent> listener : all) {
            if (listener instanceof ImmediateListener) {
                immediate.add(listener);
            } else if (listener instanceof InlineListener) {
                gathering.add(listener);
            } else {
                queues.add(new ListenerQueue(listener));
            }
        }
    }

    void start() {
        queues.forEach(ListenerQueue::start);
    }

    /** Some listeners get it only at the next {@link #flush}. */
    void post(SniperEvent event) {
        for (int i = 0; i < immediate.size(); i++) {
            try {
                immediate.get(i).accept(event);
            } catch (Throwable e) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
            }
        }
        for (int i = 0; i < queues.size(); i++) {
            queues.get(i).post(event);
        }
        if (event instanceof SniperEvent.Buy || event instanceof SniperEvent.Sell) {
            flushQueues();
        }
        ungathered.add(event);
    }

    void flush() {
        flushQueues();
        for (SniperEvent event; (event = ungathered.poll()) != null; ) {
            for (int i = 0; i < gathering.size(); i++) {
                gathering.get(i).accept(event);
            }
        }
    }

    /** That of the listener which is furthest behind. */
    int backlog() {
        int most = 0;
        for (int i = 0; i < queues.size(); i++) {
            most = Math.max(most, queues.get(i).backlog());
        }
        return most;
    }

    long droppedUpdates() {
        return queues.stream().mapToLong(ListenerQueue::droppedUpdates).sum();
    }

    /** From any thread. */
    boolean ownsCurrentThread() {
        return queues.stream().anyMatch(ListenerQueue::isCurrentThread);
    }

    /** From any thread but the loop's. */
    void awaitDelivery() throws InterruptedException {
        for (ListenerQueue queue : queues) {
            queue.awaitDelivery();
        }
    }

    private void flushQueues() {
        for (int i = 0; i < queues.size(); i++) {
            queues.get(i).flush();
        }
    }
}
