package dev.harrier.sniper.strategy.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.WalletSet;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A tracked coin as a filter sees it. */
record CoinCandidate(
        Market market,
        TrackedCoin coin,
        @Nullable WalletSet followed,
        @Override Optional<SniperEvent.Valuation> atThreshold,
        @Override long earlierBuys)
        implements Candidate {
    @Override
    public SniperEvent.Launch launch() {
        return coin.launch();
    }

    @Override
    public Address launcher() {
        return coin.launcher();
    }

    @Override
    public OptionalLong creatorBuyLamports() {
        return coin.creatorBuy();
    }

    @Override
    public int buyers() {
        return coin.buyers();
    }

    @Override
    public Signals signals() {
        return market.signals(coin, followed);
    }
}
