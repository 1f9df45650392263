package dev.harrier.outputs.delivery.internal;

import dev.harrier.sniper.SniperEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Events that wait, in order. The fuller it is, the more an event must matter to get in. Takes no lock; any thread. */
final class Backlog {
    static final int UPDATE_LIMIT = 10_000;
    /** Beyond this, only what is said of a buy gets in, and the summary. */
    static final int ORDINARY_LIMIT = 40_000;

    static final int LIMIT = 50_000;

    private final Queue<SniperEvent> queue = new ConcurrentLinkedQueue<>();
    private final AtomicInteger size = new AtomicInteger();
    private final AtomicLong droppedUpdates = new AtomicLong();
    private final AtomicLong droppedOthers = new AtomicLong();

    void offer(SniperEvent event) {
        if (size.get() < limit(event)) {
            size.incrementAndGet();
            queue.add(event);
        } else {
            (event instanceof SniperEvent.Update ? droppedUpdates : droppedOthers).incrementAndGet();
        }
    }

    /** The oldest events, up to this many. */
    List<SniperEvent> take(int most) {
        List<SniperEvent> taken = new ArrayList<>();
        for (SniperEvent event; taken.size() < most && (event = queue.poll()) != null; ) {
            taken.add(event);
        }
        size.addAndGet(-taken.size());
        return taken;
    }

    int size() {
        return size.get();
    }

    long droppedUpdates() {
        return droppedUpdates.get();
    }

    long droppedOthers() {
        return droppedOthers.get();
    }

    private static int limit(SniperEvent event) {
        if (event instanceof SniperEvent.Update) {
            return UPDATE_LIMIT;
        }
        boolean vital = event instanceof SniperEvent.Eligible
                || event instanceof SniperEvent.Buy
                || event instanceof SniperEvent.Simulation
                || event instanceof SniperEvent.Summary;
        return vital ? LIMIT : ORDINARY_LIMIT;
    }
}
