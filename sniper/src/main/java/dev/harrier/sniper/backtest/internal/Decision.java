package dev.harrier.sniper.backtest.internal;

import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import org.jspecify.annotations.Nullable;

/**
 * A coin that was eligible or skipped, and what came of it.
 *
 * @param position null if it was skipped
 */
public record Decision(SniperEvent.CoinEvent event, SniperEvent.@Nullable Position position) {
    /** As they were at that moment; null for a coin that was skipped without a look at them. */
    public @Nullable Signals signals() {
        return event instanceof SniperEvent.Eligible eligible
                ? eligible.signals()
                : ((SniperEvent.Skipped) event).signals();
    }
}
