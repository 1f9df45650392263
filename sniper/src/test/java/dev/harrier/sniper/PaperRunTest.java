package dev.harrier.sniper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.CoinType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Positions in live runs over real sockets, while the provider is away or refuses. */
class PaperRunTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aCoinThatMigratesPeaksAndFallsUnseenIsSoldWhereItStandsAndTheBacktestAgrees(FastRun.Link link)
            throws IOException {
        Path file = folder.resolve("run.jsonl");
        PaperTrading paper = PaperTrading.DEFAULT.withTakeProfit(BigDecimal.ONE).withStopLoss(new BigDecimal("0.2"));
        List<SniperEvent.Position> live;
        try (FastRun run = new FastRun(
                FeedMode.FULL,
                List.of(link),
                event -> {},
                builder -> builder.paper(paper).record(file, Duration.ZERO))) {
            Address mint = run.market.launch("Coin", "COIN", CoinType.STANDARD);
            run.market.buy(mint, 40_000_000_000L);
            run.playUntil(() -> run.mints(SniperEvent.Fill.class).contains(mint));

            run.providers.get(0).down(true);
            run.playUntil(() -> run.all(SniperEvent.Warning.class).stream()
                    .anyMatch(warning -> warning.code().equals("waiting")));
            run.market.buy(mint, 47_000_000_000L);
            run.playSlot();
            run.market.migrate(mint);
            run.playSlot();
            run.market.sell(mint, 500_000_000_000_000L);
            for (int slot = 0; slot < 10; slot++) {
                run.playSlot();
            }
            run.providers.get(0).heal();
            run.playUntil(() -> !run.all(SniperEvent.Position.class).isEmpty());

            assertThat(run.all(SniperEvent.Sell.class))
                    .extracting(SniperEvent.Sell::reason, SniperEvent.Sell::venue)
                    .containsExactly(tuple("stop-loss", "pumpswap"));
            assertThat(run.stop().paper().profit()).isNegative();
            live = run.all(SniperEvent.Position.class);
        }

        assertThat(Sniper.builder()
                        .minMarketCapUsd(BigDecimal.valueOf(4_000))
                        .collectionWindow(Duration.ZERO)
                        .buyer(Programs.USDC)
                        .paper(paper)
                        .backtest(file))
                .isEqualTo(live);
    }

    @ParameterizedTest
    @EnumSource
    void aPoolThatTheProviderWillNotFollowIsReadAndItsFallIsSold(FastRun.Link link) {
        PaperTrading paper = PaperTrading.DEFAULT.withStopLoss(new BigDecimal("0.2"));
        try (FastRun run = new FastRun(FeedMode.FULL, List.of(link), event -> {}, builder -> builder.paper(paper))) {
            Address mint = run.market.launch("Coin", "COIN", CoinType.STANDARD);
            run.providers.get(0).refuseMentions(PumpSwap.pool(mint));
            run.market.buy(mint, 40_000_000_000L);
            run.playUntil(() -> run.mints(SniperEvent.Fill.class).contains(mint));
            run.market.buy(mint, 47_000_000_000L);
            run.playSlot();
            run.market.migrate(mint);
            run.playUntil(() -> run.all(SniperEvent.Mark.class).stream()
                    .anyMatch(mark -> mark.venue().equals("pumpswap")));

            run.market.sell(mint, 500_000_000_000_000L);
            run.playUntil(() -> !run.all(SniperEvent.Position.class).isEmpty());

            assertThat(run.all(SniperEvent.Sell.class))
                    .extracting(SniperEvent.Sell::reason, SniperEvent.Sell::venue)
                    .containsExactly(tuple("stop-loss", "pumpswap"));
            assertThat(run.all(SniperEvent.Position.class).get(0).profit()).isNegative();
            assertThat(run.all(SniperEvent.Warning.class))
                    .filteredOn(warning -> warning.code().equals("pools"))
                    .singleElement()
                    .extracting(SniperEvent.Warning::message)
                    .asString()
                    .contains("feed0 will not follow", "read once a second");
        }
    }
}
