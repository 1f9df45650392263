package dev.harrier.examples;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.SimulatedMarket;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/** Tries a sniper's rules on a market that does as it is told. Takes no arguments. */
final class TestOnSimulator {
    private static final Logger log = Logger.getLogger("test");
    private static final long SOL = 1_000_000_000;

    private TestOnSimulator() {}

    public static void main(String[] args) throws Exception {
        CompletableFuture<SniperEvent> ready = new CompletableFuture<>();
        CompletableFuture<Address> eligible = new CompletableFuture<>();
        SniperBuilder builder = Sniper.builder()
                .minMarketCapUsd(new BigDecimal("8000"))
                .collectionWindow(Duration.ZERO)
                .listener(event -> {
                    if (event instanceof SniperEvent.Ready) {
                        ready.complete(event);
                    } else if (event instanceof SniperEvent.Eligible coin) {
                        eligible.complete(coin.mint());
                    }
                });

        try (SimulatedMarket market = SimulatedMarket.start()) {
            market.keepTime();
            builder.feed("geyser", market.geyserUrl(), null).priceUrl(market.priceUrl(), null);
            Sniper sniper = builder.start();
            try (sniper) {
                ready.get(60, TimeUnit.SECONDS);
                Address small = market.launch("Small", "SMALL", CoinType.STANDARD);
                Address large = market.launch("Large", "LARGE", CoinType.STANDARD);
                market.buy(small, 5 * SOL);
                market.buy(large, 30 * SOL);
                log.info("chose the large coin: "
                        + eligible.get(60, TimeUnit.SECONDS).equals(large));
            }
        }
    }
}
