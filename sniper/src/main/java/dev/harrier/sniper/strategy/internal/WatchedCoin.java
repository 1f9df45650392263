package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.market.internal.TrackedCoin;
import org.jspecify.annotations.Nullable;

/** A coin that may yet be bought, or is still in its window. */
final class WatchedCoin {
    final TrackedCoin coin;

    /** When it is forgotten, in epoch milliseconds. */
    long deadline;

    /** The filter that last kept it from a buy at the threshold. */
    @Nullable
    String heldBy;

    boolean monitored;
    boolean eligible;
    boolean forgotten;

    WatchedCoin(TrackedCoin coin) {
        this.coin = coin;
    }
}
