package dev.harrier.sniper.backtest.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.backtest.internal.PaperTrade.Ending;
import dev.harrier.sniper.engine.internal.EngineFixture;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.recording.internal.RecordingFixture;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The threshold is 40 SOL of virtual reserves. */
class BacktestTest {
    private static final long BUDGET = 100_000_000;
    /** One signature, and 150,000 compute units at 100,000 micro-lamports. */
    private static final long NETWORK_FEE = 5_000 + 15_000;

    private static Plan plan(int delay) {
        EngineSettings strategy = new EngineSettings(RecordingFixture.RULES, BuySettings.DEFAULT, null);
        return new Plan(strategy, delay, new BigDecimal("0.5"), new BigDecimal("0.25"), Duration.ofSeconds(20));
    }

    private static Outcome run(RecordingFixture take, Plan plan) throws IOException {
        return Backtest.run(take.open(), List.of(plan), () -> true).outcomes().get(0);
    }

    private static RecordingFixture crossed() {
        return new RecordingFixture().launch(1, 1).trade(10, 1, 40 * SOL);
    }

    private static long mulDiv(long a, long b, long divisor) {
        return BigInteger.valueOf(a)
                .multiply(BigInteger.valueOf(b))
                .divide(BigInteger.valueOf(divisor))
                .longValueExact();
    }

    private static long fees(long net) {
        return (net * 95 + 9_999) / 10_000 + (net * 30 + 9_999) / 10_000;
    }

    /** What the budget buys on a curve with this many lamports. */
    private static long bought(long reserves) {
        long net = BUDGET * 10_000 / 10_125;
        net = Math.min(net, BUDGET - fees(net));
        return mulDiv(net - 1, EngineFixture.curve(reserves).virtualToken(), reserves + net - 1);
    }

    /** What selling brings, once the tokens have been taken out of a curve with this many lamports. */
    private static long sold(long tokens, long reserves) {
        long curveTokens = EngineFixture.curve(reserves).virtualToken();
        long withOurs = mulDiv(reserves, curveTokens, curveTokens - tokens);
        long gross = mulDiv(tokens, withOurs, curveTokens);
        return gross - fees(gross);
    }

    @Test
    void aWinALossAndAMissComeToWhatTheArithmeticSays() throws IOException {
        RecordingFixture take = crossed()
                .trade(11, 1, 40_500_000_000L) // the entry is at the end of this slot
                .trade(12, 1, 45 * SOL)
                .trade(13, 1, 52 * SOL) // +60%
                .trade(14, 1, 50 * SOL) // the exit is at the end of this one
                .trade(15, 1, 70 * SOL)
                .launch(20, 2)
                .trade(21, 2, 44 * SOL)
                .trade(25, 2, 38 * SOL) // -27%
                .trade(26, 2, 35 * SOL)
                .launch(30, 3)
                .trade(31, 3, 40 * SOL)
                .trade(32, 3, 41_100_000_000L) // 5.3% fewer tokens
                .tick(33);

        Outcome outcome = run(take, plan(1));

        long win = sold(bought(40_500_000_000L), 50 * SOL) - BUDGET - 2 * NETWORK_FEE - 1_513_840 - 1_346_200;
        long loss = sold(bought(44 * SOL), 35 * SOL) - BUDGET - 2 * NETWORK_FEE - 1_513_840;
        assertThat(outcome.all())
                .extracting(PaperTrade::ending, PaperTrade::profit)
                .containsExactly(
                        tuple(Ending.TAKE_PROFIT, win),
                        tuple(Ending.STOP_LOSS, loss),
                        tuple(Ending.MISSED, -NETWORK_FEE));
        assertThat(win).isBetween(45_000_000L, 46_000_000L);
        assertThat(outcome.profit()).isEqualTo(win + loss - NETWORK_FEE);
        assertThat(outcome.drawdown()).isEqualTo(NETWORK_FEE - loss);
        assertThat(outcome.wins()).isOne();
    }

    @Test
    void onACurveThatNobodyElseTradesOnlyTheFeesAreLost() throws IOException {
        PaperTrade trade =
                run(crossed().tick(12).tick(62).tick(64), plan(1)).all().get(0);
        assertThat(trade.ending()).isEqualTo(Ending.MAX_HOLD);
        assertThat(trade.received() / (double) trade.spent()).isCloseTo(0.9875 / 1.0125, within(1e-7));
    }

    @Test
    void withNoDelayTheEntryIsAtTheStateThatDecidedIt() throws IOException {
        RecordingFixture take = crossed().trade(10, 1, 44 * SOL).tick(12);
        assertThat(run(take, plan(0)).all())
                .extracting(PaperTrade::ending, PaperTrade::tokens)
                .containsExactly(tuple(Ending.OPEN, bought(40 * SOL)));
        assertThat(run(take, plan(1)).all()).extracting(PaperTrade::ending).containsExactly(Ending.MISSED);
        assertThat(run(take, plan(2)).all()).extracting(PaperTrade::ending).containsExactly(Ending.UNFILLED);
    }

    @Test
    void aGraduatedCoinIsSoldAtTheCurvesLastPriceEvenIfMigrationHasZeroedIt() throws IOException {
        Input migrated = new Input.Account(
                null, EngineFixture.mint(-1), ChainPosition.endOf(13), new Reserves(0, 0, 0), Programs.ZERO, true);
        PaperTrade trade =
                run(crossed().tick(12).at(13, migrated).tick(15), plan(1)).all().get(0);
        assertThat(trade.ending()).isEqualTo(Ending.GRADUATION);
        assertThat(trade.received() / (double) trade.spent()).isCloseTo(Math.pow(115.005 / 40, 2) * 0.975, within(0.1));
    }

    @Test
    void aBuyPastTheEndOfTheCurveTakesTheRestFromThePoolAndCannotSellItAtAProfit() throws IOException {
        BuySettings large = new BuySettings(null, null, 20 * SOL, 500, 100_000, false);
        Plan plan = new Plan(new EngineSettings(RecordingFixture.RULES, large, null), 1, null, null, null);
        // Where 75 SOL leave a fresh curve. The real program then gives 48,855,159,672,413 tokens.
        Reserves late = EngineFixture.curve(104_074_074_073L); // without its real reserves, as in an older recording
        TradeEvent stranger =
                TradeEvent.brief(EngineFixture.mint(1), EngineFixture.mint(96), true, 1, 1, late, Programs.ZERO);
        RecordingFixture take =
                new RecordingFixture().launch(1, 1).see(10, stranger).tick(12);
        PaperTrade trade = run(take, plan).all().get(0);
        assertThat((double) trade.tokens()).isCloseTo(48_855_159_672_413.0, within(1e4));
        assertThat(trade.spent()).isBetween(20 * SOL - 2, 20 * SOL);
        assertThat(trade.received() / (double) trade.spent()).isBetween(0.95, 0.9875 / 1.0125);
    }

    @Test
    void aPositionIsListedApartWhenTheRecordingStopsFollowingItsCoin() throws IOException {
        Plan forEver = new Plan(plan(1).strategy(), 1, null, null, null);
        Outcome outcome = run(crossed().trade(12, 1, 50 * SOL).tick(2_000).trade(2_001, 1, 90 * SOL), forEver);
        assertThat(outcome.ended(Ending.OPEN))
                .extracting(PaperTrade::received)
                .containsExactly(sold(bought(40 * SOL), 50 * SOL));
        assertThat(outcome.profit()).isZero();
    }

    private static RecordingFixture market(long pastSeed, long futureSeed, int presentSlot) {
        RecordingFixture take = new RecordingFixture();
        Random random = new Random(pastSeed);
        List<Long> reserves = new ArrayList<>();
        for (int slot = 1; slot < 300; slot++) {
            if (slot == presentSlot) {
                random = new Random(futureSeed);
            }
            if (slot % 5 == 1) {
                reserves.add(38 * SOL);
                take.launch(slot, reserves.size());
            }
            for (int i = 0; i < 4; i++) {
                int coin = Math.max(0, reserves.size() - 1 - random.nextInt(8));
                reserves.set(coin, Math.max(30 * SOL, reserves.get(coin) + (long) (random.nextGaussian() * 2 * SOL)));
                take.trade(slot, coin + 1, reserves.get(coin));
            }
        }
        return take;
    }

    @ParameterizedTest
    @CsvSource({"1,0,100", "2,1,150", "3,1,200", "4,3,250"})
    void changingTheFutureChangesNothingBeforeIt(long seed, int delay, int presentSlot) throws IOException {
        long present = EngineFixture.START + 400L * presentSlot;
        List<PaperTrade> one = run(market(seed, 10, presentSlot), plan(delay)).all();
        List<PaperTrade> other = run(market(seed, 11, presentSlot), plan(delay)).all();

        assertThat(one).isNotEqualTo(other);
        assertThat(one.stream().filter(trade -> trade.endedAt() < present))
                .isNotEmpty()
                .containsExactlyElementsOf(other.stream()
                        .filter(trade -> trade.endedAt() < present)
                        .toList());
        assertThat(decisions(one, present)).isEqualTo(decisions(other, present));
    }

    private static Map<Address, Long> decisions(List<PaperTrade> trades, long before) {
        return trades.stream()
                .filter(trade -> trade.decidedAt() < before)
                .collect(Collectors.toMap(PaperTrade::mint, PaperTrade::decidedAt));
    }

    @Test
    void plansInOnePassComeToWhatEachDoesAlone() throws IOException {
        RecordingFixture take = market(5, 6, 100);
        List<Plan> plans = List.of(plan(0), plan(1), plan(4));
        assertThat(Backtest.run(take.open(), plans, () -> true).outcomes())
                .containsExactly(run(take, plans.get(0)), run(take, plans.get(1)), run(take, plans.get(2)));
    }
}
