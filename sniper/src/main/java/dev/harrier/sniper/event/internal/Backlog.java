package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Events that wait, in order. The fuller it is, the more an event must matter to get in. Takes no lock; any thread. */
public final class Backlog {
    /**
     * How many may be waiting for an event to get in.
     *
     * @param critical for what is said of a trade, and the summary
     */
    public record Limits(int updates, int ordinary, int critical) {}

    public static final Limits DEFAULT = new Limits(10_000, 40_000, 50_000);

    private final Limits limits;

    private final Queue<SniperEvent> queue = new ConcurrentLinkedQueue<>();
    private final AtomicInteger size = new AtomicInteger();
    private final AtomicLong droppedUpdates = new AtomicLong();
    private final AtomicLong droppedOthers = new AtomicLong();

    public Backlog(Limits limits) {
        this.limits = limits;
    }

    public void offer(SniperEvent event) {
        if (size.get() < limit(event)) {
            size.incrementAndGet();
            queue.add(event);
        } else {
            (event instanceof SniperEvent.Update ? droppedUpdates : droppedOthers).incrementAndGet();
        }
    }

    /** The oldest event; null if there is none. */
    public @Nullable SniperEvent poll() {
        SniperEvent event = queue.poll();
        if (event != null) {
            size.decrementAndGet();
        }
        return event;
    }

    /** The oldest events, up to this many. */
    public List<SniperEvent> take(int limit) {
        List<SniperEvent> taken = new ArrayList<>();
        for (SniperEvent event; taken.size() < limit && (event = poll()) != null; ) {
            taken.add(event);
        }

        return taken;
    }

    public int size() {
        return size.get();
    }

    public long dropped() {
        return droppedUpdates() + droppedOthers();
    }

    public long droppedUpdates() {
        return droppedUpdates.get();
    }

    public long droppedOthers() {
        return droppedOthers.get();
    }

    private int limit(SniperEvent event) {
        if (event instanceof SniperEvent.Update) {
            return limits.updates();
        }
        boolean critical = event instanceof SniperEvent.Eligible
                || event instanceof SniperEvent.Buy
                || event instanceof SniperEvent.Sell
                || event instanceof SniperEvent.Fill
                || event instanceof SniperEvent.Position
                || event instanceof SniperEvent.Simulation
                || event instanceof SniperEvent.Summary;
        return critical ? limits.critical() : limits.ordinary();
    }
}
