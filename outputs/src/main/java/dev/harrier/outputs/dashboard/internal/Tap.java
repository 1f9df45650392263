package dev.harrier.outputs.dashboard.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.internal.Selective;
import dev.harrier.sniper.internal.Status;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A listener that wakes no thread. It takes each event as the sniper's loop offers it, declines delivery, and leaves it
 * for the dashboard to collect on its next beat. So nothing of the dashboard's competes with a buy for a core.
 */
final class Tap implements Consumer<SniperEvent>, Selective, Status.Listener {
    /** With this many events waiting, updates are dropped. It is more than the largest batch brings at once. */
    static final int UPDATE_LIMIT = 1 << 16;
    /** With this many, all are: the dashboard never holds the sniper up. */
    static final int LIMIT = 1 << 18;

    private final Queue<SniperEvent> queue = new ConcurrentLinkedQueue<>();
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicLong dropped = new AtomicLong();
    private volatile @Nullable Status status;

    @Override
    public boolean wants(SniperEvent event) {
        if (!(event instanceof SniperEvent.Summary)) { // which is delivered whatever the answer
            accept(event);
        }
        return false;
    }

    @Override
    public void accept(SniperEvent event) {
        if (waiting.get() < (event instanceof SniperEvent.Update ? UPDATE_LIMIT : LIMIT)) {
            queue.add(event);
            waiting.incrementAndGet();
        } else {
            dropped.incrementAndGet();
        }
    }

    @Override
    public void status(Status next) {
        status = next;
    }

    /** Null until the sniper has started. */
    @Nullable
    Status status() {
        return status;
    }

    /** Hands over the events that are waiting now. One thread. */
    void drain(Consumer<SniperEvent> into) {
        for (int left = waiting.get(); left > 0; left--) {
            waiting.decrementAndGet();
            into.accept(queue.remove());
        }
    }

    long dropped() {
        return dropped.get();
    }
}
