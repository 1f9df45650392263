package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.Events.at;
import static dev.harrier.outputs.Events.launch;
import static dev.harrier.outputs.Events.mint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each position here bought 100 tokens for 1,000 lamports, with no other cost, at a cap of $10,000. */
class PositionsTest {
    private final CoinTracker tracker = new CoinTracker(EntryRules.DEFAULT, PaperTrading.DEFAULT);

    private static SniperEvent.Mark mark(int coin, double gain, double peakGain, long held) {
        long worth = Math.round(10 * held * (1 + gain));
        SniperEvent.Amounts amounts = new SniperEvent.Amounts(100, 1_000, 0, 0, 0, 0, 0, 0);
        return new SniperEvent.Mark(
                at(5_000),
                mint(coin),
                "C" + coin,
                "pumpswap",
                10_000 * (1 + gain),
                at(1_000),
                at(2_000),
                amounts,
                held,
                0,
                false,
                worth,
                worth - 1_000,
                gain,
                peakGain);
    }

    private static SniperEvent.Position end(int coin, long received) {
        SniperEvent.Amounts amounts = new SniperEvent.Amounts(100, 1_000, received, 0, 0, 0, 0, 0);
        return new SniperEvent.Position(at(6_000), mint(coin), "C" + coin, "stop-loss", at(1_000), amounts);
    }

    private static List<String> distances(PaperTrading paper, SniperEvent.Mark mark) {
        return ExitDistances.of(paper, mark).stream()
                .map(exit ->
                        exit.name() + " " + (exit.move() == null ? exit.due() : (Long) Math.round(100 * exit.move())))
                .toList();
    }

    @Test
    void aDistanceIsTheMoveFromHereAndNotFromTheEntry() {
        assertThat(distances(PaperTrading.DEFAULT, mark(1, 0.25, 0.25, 100)))
                .containsExactly("stop-loss -40", "take-profit 20", "max-hold 302000");
        assertThat(distances(PaperTrading.DEFAULT.withTakeProfit(BigDecimal.ONE), mark(1, -1, 0, 100)))
                .containsExactly("take-profit null");
    }

    @Test
    void aTrailingStopCountsOnceItHasStartedAndALadderShowsItsNextRung() {
        BigDecimal half = new BigDecimal("0.5");
        PaperTrading paper = PaperTrading.DEFAULT
                .withTrailingStop(half, half)
                .withLadder(List.of(
                        new PaperTrading.Rung(half, BigDecimal.ONE),
                        new PaperTrading.Rung(half, BigDecimal.valueOf(4))));
        assertThat(distances(paper, mark(1, 0, 0.4, 100))).containsExactly("trailing-start 50", "ladder 100");
        assertThat(distances(paper, mark(1, 1, 2, 50))).containsExactly("trailing-stop -25", "ladder 150");
    }

    @Test
    void anOpenLossCountsInTheCurveAndAgainstTheWins() {
        EquityCurve curve = new EquityCurve(at(0));
        List.of(end(1, 1_200), mark(2, 0.5, 0.5, 100), mark(2, -0.9, 0.5, 100)).forEach(curve::accept);

        PageUpdate.Equity equity = curve.describe();
        assertThat(equity.totals()).isEqualTo(new SniperEvent.PaperSummary(1, 1, 0, 1, 200, -900));
        assertThat(equity.openWins()).isZero();
        assertThat(equity.drawdown()).isEqualTo(1_400);
        assertThat(equity.series()).startsWith(0, 0).endsWith(-700);
    }

    @Test
    void aPositionOfAnEarlierRunIsShownAndItsSaleIsMarkedWhereThePriceJumpedTo() {
        tracker.accept(mark(1, 0, 0, 100));
        tracker.accept(new SniperEvent.Fill(at(6_000), mint(1), "sell", "pumpswap", 9, 100, 200, false));
        tracker.accept(end(1, 200));

        PageUpdate.Coin coin = tracker.visible().all().full().get(0);
        assertThat(coin.symbol()).isEqualTo("C1");
        assertThat(coin.position().profit()).isEqualTo(-800);
        assertThat(coin.position().fills())
                .extracting(PageUpdate.Fill::side, PageUpdate.Fill::cap)
                .containsExactly(tuple("sell", 2_000L));
        assertThat(tracker.hidden()).isZero();
    }

    @Test
    void anOpenPositionOutlastsAnyNumberOfEndedOnes() {
        tracker.accept(launch(0, 0));
        tracker.accept(mark(0, 0, 0, 100));
        tracker.accept(new SniperEvent.Graduated(at(5_000).plus(Duration.ofSeconds(1)), mint(0)));
        for (int coin = 1; coin < 1_000; coin++) {
            tracker.accept(launch(0, coin));
            tracker.accept(mark(coin, 0, 0, 100));
            tracker.accept(end(coin, 900));
            tracker.accept(new SniperEvent.Graduated(at(7_000), mint(coin)));
        }
        assertThat(tracker.visible().all().full())
                .hasSize(CoinTracker.MAX_SOLD + 1)
                .anyMatch(
                        coin -> coin.name().equals("Coin 0") && coin.position().ending() == null);
    }
}
