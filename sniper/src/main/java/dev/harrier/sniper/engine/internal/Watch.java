package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import org.jspecify.annotations.Nullable;

/** All that the engine knows of one coin. */
final class Watch {
    final CurveHistory curve = new CurveHistory();
    final long launchSlot;
    /** The tokens that the curve had to sell when it opened. */
    final long tokensForSale;

    Coin coin;

    @Nullable
    BuyTemplate template;
    /** When it is forgotten, in epoch milliseconds. */
    long deadline;

    boolean monitored;
    boolean eligible;
    boolean complete;
    boolean forgotten;

    Watch(CreateEvent launch, long slot, long deadline) {
        this.coin = Coin.of(launch);
        this.launchSlot = slot;
        this.tokensForSale =
                launch.realTokenReserves() > 0 ? launch.realTokenReserves() : Reserves.STANDARD.realToken();
        this.deadline = deadline;
    }

    Address mint() {
        return coin.mint();
    }
}
