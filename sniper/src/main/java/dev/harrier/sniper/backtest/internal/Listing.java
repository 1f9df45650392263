package dev.harrier.sniper.backtest.internal;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.sniper.market.internal.Curve;
import org.jspecify.annotations.Nullable;

/** A coin that can be traded on paper, for as long as the recording follows it. */
final class Listing {
    final Curve curve;
    final String symbol;
    /** In epoch milliseconds. */
    final long followedUntil;

    /** The last state with a price. Migration zeroes a curve, and a sale is then at the price where it ended. */
    private @Nullable Reserves priced;

    Listing(CreateEvent launch, long slot, long followedUntil) {
        this.curve = new Curve(launch, slot);
        this.symbol = launch.symbol();
        this.followedUntil = followedUntil;
    }

    /** Call when the curve has changed. */
    void reprice() {
        Reserves now = curve.reserves();
        if (now != null && now.virtualQuote() > 0 && now.realToken() >= 0 && now.virtualToken() > now.realToken()) {
            priced = now;
        }
        if (priced != null && curve.isComplete()) {
            priced = priced.soldOut();
        }
    }

    /** Null until a state has been seen. */
    @Nullable
    Reserves reserves() {
        return priced;
    }
}
