package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.Signals;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import org.jspecify.annotations.Nullable;

/** A coin that may yet be bought, or is still in its window. */
final class WatchedCoin implements Market.Holder {
    final TrackedCoin coin;
    private final EntryStrategy strategy;

    /** When it is forgotten, in epoch milliseconds. */
    long deadline;

    /** The filter that last kept it from a buy at the threshold. */
    FilterChain.@Nullable Objection heldBy;

    /** Its signals at that moment. */
    @Nullable
    Signals heldWith;

    boolean monitored;
    boolean eligible;
    boolean forgotten;
    boolean deferred;

    WatchedCoin(TrackedCoin coin, EntryStrategy strategy) {
        this.coin = coin;
        this.strategy = strategy;
    }

    @Override
    public void touched(boolean moved) {
        strategy.touched(this, moved);
    }
}
