package dev.harrier.sniper.backtest.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.EngineFixture;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.recording.internal.Entry;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.Playback;
import dev.harrier.sniper.recording.internal.RecordingFixture;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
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

    private static final long VOLUME_RENT = 1_346_200;
    /** The same at a sale's 100,000 compute units. */
    private static final long SALE_FEE = 5_000 + 10_000;

    private static Backtest.Plan plan(int delay) {
        return plan(PaperTrading.DEFAULT
                .withDelaySlots(delay)
                .withTakeProfit(new BigDecimal("0.5"))
                .withStopLoss(new BigDecimal("0.25"))
                .withMaxHold(Duration.ofSeconds(20)));
    }

    static Backtest.Plan plan(PaperTrading paper) {
        return plan(paper, BuySettings.DEFAULT);
    }

    static Backtest.Plan plan(PaperTrading paper, BuySettings order) {
        return new Backtest.Plan(new EngineSettings(RecordingFixture.RULES, order, null, paper), true);
    }

    static Outcome run(RecordingFixture take, Backtest.Plan plan) throws IOException {
        return run(take, List.of(plan)).outcomes().get(0);
    }

    static Backtest run(RecordingFixture take, List<Backtest.Plan> plans) throws IOException {
        Backtest backtest = new Backtest(plans);
        backtest.play(take.open(), () -> true);
        return backtest;
    }

    static RecordingFixture crossed() {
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
                .trade(14, 1, 51 * SOL) // the exit is at the end of this one
                .trade(15, 1, 70 * SOL)
                .launch(20, 2)
                .trade(21, 2, 44 * SOL)
                .trade(25, 2, 38 * SOL) // -27%
                .trade(26, 2, 37_500_000_000L)
                .launch(30, 3)
                .trade(31, 3, 40 * SOL)
                .trade(32, 3, 41_100_000_000L) // 5.3% fewer tokens
                .tick(36);

        Outcome outcome = run(take, plan(1));

        long win = sold(bought(40_500_000_000L), 51 * SOL) - BUDGET - NETWORK_FEE - SALE_FEE - VOLUME_RENT;
        long loss = sold(bought(44 * SOL), 37_500_000_000L) - BUDGET - NETWORK_FEE - SALE_FEE;
        assertThat(outcome.all())
                .extracting(SniperEvent.Position::ending)
                .containsExactly("take-profit", "stop-loss", "missed");
        // The program's rounding of the buy stays in the curve, which the formula here leaves out.
        assertThat(outcome.all().get(0).profit()).isCloseTo(win, within(2L));
        assertThat(outcome.all().get(1).profit()).isCloseTo(loss, within(2L));
        assertThat(outcome.all().get(2).profit()).isEqualTo(-NETWORK_FEE);
        assertThat(outcome.drawdown()).isGreaterThanOrEqualTo(NETWORK_FEE - loss - 2);
        assertThat(outcome.sum(SniperEvent.Amounts::rentReturned)).isEqualTo(2 * 1_513_840);
    }

    @Test
    void onACurveThatNobodyElseTradesOnlyTheFeesAreLost() throws IOException {
        SniperEvent.Position trade = run(crossed().tick(12).tick(15).tick(66).tick(70), plan(1))
                .all()
                .get(0);
        assertThat(trade.ending()).isEqualTo("max-hold");
        assertThat(trade.amounts().received() / (double) trade.amounts().spent())
                .isCloseTo(0.9875 / 1.0125, within(1e-7));
    }

    @Test
    void withNoDelayTheEntryIsAtTheStateThatDecidedIt() throws IOException {
        RecordingFixture take = crossed().trade(10, 1, 44 * SOL).tick(14);
        assertThat(run(take, plan(0)).all())
                .extracting(
                        SniperEvent.Position::ending,
                        position -> position.amounts().tokens())
                .containsExactly(tuple("open", bought(40 * SOL)));
        assertThat(run(take, plan(1)).all())
                .extracting(SniperEvent.Position::ending)
                .containsExactly("missed");
        assertThat(run(take, plan(2)).all())
                .extracting(SniperEvent.Position::ending)
                .containsExactly("unfilled");
    }

    @Test
    void withoutPoolsAGraduatedCoinIsSoldAtTheCurvesLastPriceEvenIfMigrationHasZeroedIt() throws IOException {
        Input migrated = new Input.Account(
                null, EngineFixture.mint(-1), ChainPosition.endOf(15), new Reserves(0, 0, 0), Programs.ZERO, true);
        SniperEvent.Position trade = run(
                        crossed().older().tick(14).at(15, migrated).tick(20), plan(1))
                .all()
                .get(0);
        assertThat(trade.ending()).isEqualTo("graduation");
        assertThat(trade.amounts().received() / (double) trade.amounts().spent())
                .isCloseTo(Math.pow(115.005 / 40, 2) * 0.975, within(0.1));
    }

    @Test
    void aBuyPastTheEndOfTheCurveTakesTheRestFromThePoolAndCannotSellItAtAProfit() throws IOException {
        BuySettings large = new BuySettings(null, null, 20 * SOL, 500, 100_000, false);
        Backtest.Plan plan = plan(PaperTrading.DEFAULT.withMaxHold(null), large);
        // Where 75 SOL leave a fresh curve. The real program then gives 48,855,159,672,413 tokens.
        Reserves late = EngineFixture.curve(104_074_074_073L); // without its real reserves, as in an older recording
        TradeEvent stranger =
                TradeEvent.brief(EngineFixture.mint(1), EngineFixture.mint(96), true, 1, 1, late, Programs.ZERO);
        RecordingFixture take =
                new RecordingFixture().launch(1, 1).see(10, stranger).tick(14);
        SniperEvent.Position trade = run(take, plan).all().get(0);
        assertThat((double) trade.amounts().tokens()).isCloseTo(48_855_159_672_413.0, within(1e4));
        assertThat(trade.amounts().spent()).isBetween(20 * SOL - 2, 20 * SOL);
        assertThat(trade.amounts().received() / (double) trade.amounts().spent())
                .isBetween(0.95, 0.9875 / 1.0125);
    }

    @Test
    void aPositionCountsAtWhatASaleWouldBringWhenTheRecordingStopsFollowingItsCoin() throws IOException {
        Outcome outcome = run(
                crossed().older().trade(12, 1, 33 * SOL).tick(2_000).trade(2_001, 1, 90 * SOL),
                plan(PaperTrading.DEFAULT.withMaxHold(null)));

        assertThat(outcome.ended("open")).hasSize(1);
        assertThat(outcome.totalProfit())
                .isCloseTo(
                        sold(bought(40 * SOL), 33 * SOL) - BUDGET - NETWORK_FEE - SALE_FEE - VOLUME_RENT, within(2L));
        assertThat(outcome.drawdown()).isEqualTo(-outcome.totalProfit());
        assertThat(outcome.equity().get(outcome.equity().size() - 1).profit()).isEqualTo(outcome.totalProfit());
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
        List<SniperEvent.Position> one =
                run(market(seed, 10, presentSlot), plan(delay)).all();
        List<SniperEvent.Position> other =
                run(market(seed, 11, presentSlot), plan(delay)).all();

        assertThat(one).isNotEqualTo(other);
        assertThat(one.stream().filter(trade -> trade.time().toEpochMilli() < present))
                .isNotEmpty()
                .containsExactlyElementsOf(other.stream()
                        .filter(trade -> trade.time().toEpochMilli() < present)
                        .toList());
        assertThat(decisions(one, present)).isEqualTo(decisions(other, present));
    }

    private static Map<Address, Instant> decisions(List<SniperEvent.Position> trades, long before) {
        return trades.stream()
                .filter(trade -> trade.decidedAt().toEpochMilli() < before)
                .collect(Collectors.toMap(SniperEvent.Position::mint, SniperEvent.Position::decidedAt));
    }

    @Test
    void plansInOnePassComeToWhatEachDoesAlone() throws IOException {
        RecordingFixture take = market(5, 6, 100);
        List<Backtest.Plan> plans = List.of(plan(0), plan(1), plan(4), plan(1).baseline());

        List<Outcome> together = run(take, plans).outcomes();

        for (int i = 0; i < plans.size(); i++) {
            assertThat(together.get(i)).isEqualTo(run(take, plans.get(i)));
        }
    }

    @Test
    void cuttingARecordingAnywhereChangesNoEarlierDecision() throws IOException {
        RecordingFixture whole = market(7, 7, 0);
        List<SniperEvent> all = decided(whole.entries, plan(1));
        Random random = new Random(1);
        for (int cut = 0; cut < 60; cut++) {
            List<SniperEvent> before = decided(whole.entries.subList(0, random.nextInt(whole.entries.size())), plan(1));
            assertThat(before).isEqualTo(all.subList(0, before.size()));
        }
        assertThat(all).anyMatch(SniperEvent.Sell.class::isInstance);
    }

    static List<SniperEvent> decided(List<Entry> entries, Backtest.Plan plan) {
        List<SniperEvent> events = new ArrayList<>();
        Playback playback =
                new Playback(Header.of(EngineFixture.START, Duration.ofMinutes(10), plan.settings()), false);
        playback.add(plan.settings(), events::add);
        entries.forEach(playback::play);
        return events;
    }
}
