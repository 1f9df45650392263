package dev.harrier.outputs.dashboard.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.Backlog;
import dev.harrier.sniper.event.internal.InlineListener;
import dev.harrier.sniper.event.internal.RunStatus;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where the sniper leaves its events and its status, for the dashboard to collect on its next tick. */
final class EventBuffer implements InlineListener, RunStatus.Listener {
    /** Above what the largest batch brings at once. */
    static final Backlog.Limits LIMITS = new Backlog.Limits(1 << 16, 1 << 18, 1 << 18);

    private final Backlog backlog = new Backlog(LIMITS);
    private final SignalRequests signals = new SignalRequests();
    private volatile @Nullable RunStatus status;

    @Override
    public void accept(SniperEvent event) {
        backlog.offer(event);
    }

    @Override
    public void status(RunStatus next) {
        status = next;
    }

    @Override
    public void readSignals(Function<Address, @Nullable Signals> market) {
        signals.answer(market);
    }

    SignalRequests signals() {
        return signals;
    }

    /** Null until the sniper has started. */
    @Nullable
    RunStatus status() {
        return status;
    }

    /** Hands over the events that are waiting now. One thread. */
    void drain(Consumer<SniperEvent> into) {
        backlog.take(backlog.size()).forEach(into);
    }

    long dropped() {
        return backlog.dropped();
    }
}
