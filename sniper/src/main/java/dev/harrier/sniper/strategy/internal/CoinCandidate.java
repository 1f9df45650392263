package dev.harrier.sniper.strategy.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.TrackedCoin;
import java.util.Optional;
import java.util.OptionalLong;

/** A tracked coin as a filter sees it. */
record CoinCandidate(
        TrackedCoin coin,
        @Override Optional<SniperEvent.Valuation> atThreshold,
        @Override long earlierBuys) implements Candidate {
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
}
