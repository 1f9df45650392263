package dev.harrier.sniper.backtest.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.EngineFixture;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.recording.internal.RecordingFixture;
import dev.harrier.sniper.recording.internal.RecordingReader;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each exit and limit, on markets made by hand. The threshold is 40 SOL of virtual reserves, and a price goes by their square. */
class ExitsTest {
    private static final PaperTrading NEVER = PaperTrading.DEFAULT.withMaxHold(null);
    private static final PoolReserves OPENING = PoolReserves.opening(206_900_000_000_000L, 84_990_359_000L, true);
    private static final Address WALLET = EngineFixture.mint(50);

    private static BigDecimal share(double share) {
        return BigDecimal.valueOf(share);
    }

    private static RecordingFixture held() {
        return BacktestTest.crossed().tick(14);
    }

    private static SniperEvent.Position only(RecordingFixture take, PaperTrading paper) throws IOException {
        List<SniperEvent.Position> all =
                BacktestTest.run(take, BacktestTest.plan(paper)).all();
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    private static <T> List<T> all(Class<T> type, RecordingFixture take, Backtest.Plan plan) {
        return BacktestTest.decided(take.entries, plan).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"recording-replayed-burst.jsonl", "recording-tick-leads.jsonl", "recording-tick-in-order.jsonl"})
    void nothingIsGainedInThePastOrByWhereATickStands(String name) throws IOException {
        List<SniperEvent.Position> positions = onCase(name);

        if (name.contains("burst")) {
            assertThat(positions).allMatch(position -> position.profit() <= 0);
        } else {
            assertThat(positions)
                    .isNotEmpty()
                    .extracting(SniperEvent.Position::ending, SniperEvent.Position::amounts)
                    .isEqualTo(onCase("recording-tick-in-order.jsonl").stream()
                            .map(position -> tuple(position.ending(), position.amounts()))
                            .toList());
        }
    }

    private static List<SniperEvent.Position> onCase(String name) throws IOException {
        try (RecordingReader recording =
                new RecordingReader(ExitsTest.class.getResourceAsStream("/recordings/" + name))) {
            Map<String, String> recorded = recording.header().settings();
            EntryRules rules = EngineFixture.rules(
                    Long.parseLong(recorded.get("MIN_MARKET_CAP_USD")),
                    MarketCapBasis.valueOf(recorded.get("MARKET_CAP_BASIS").toUpperCase(Locale.ROOT)),
                    0);
            Backtest backtest = new Backtest(List.of(new Backtest.Plan(
                    new EngineSettings(rules, BuySettings.DEFAULT, null, PaperTrading.DEFAULT), true)));
            backtest.play(recording, () -> true);
            return backtest.outcomes().get(0).all();
        }
    }

    @Test
    void aStopThatThePriceOutrunsFailsPaysItsFeeAndIsTriedAgain() throws IOException {
        SniperEvent.Position position = only(
                held().trade(20, 1, 34 * SOL).trade(21, 1, 31 * SOL).tick(25).tick(30), PaperTrading.DEFAULT);

        assertThat(position.ending()).isEqualTo("stop-loss");
        assertThat(position.amounts().failedAttempts()).isOne();
        assertThat(position.amounts().networkFees()).isEqualTo(20_000 + 2 * 15_000);
        assertThat(position.amounts().received() / 1e8).isCloseTo(Math.pow(31 / 40.0, 2) * 0.975, within(0.005));
    }

    @Test
    void aTrailingStopWaitsForItsStartAndFollowsThePeak() throws IOException {
        RecordingFixture take = held().trade(20, 1, 43 * SOL)
                .trade(25, 1, 38 * SOL)
                .trade(30, 1, 60 * SOL)
                .trade(35, 1, 55 * SOL)
                .trade(40, 1, 53 * SOL)
                .tick(45);

        assertThat(only(take, NEVER.withTrailingStop(share(0.2), null)).profit())
                .isNegative();
        SniperEvent.Position armed = only(take, NEVER.withTrailingStop(share(0.2), share(0.3)));
        assertThat(armed.ending()).isEqualTo("trailing-stop");
        assertThat(armed.amounts().received() / 1e8).isCloseTo(Math.pow(53 / 40.0, 2) * 0.975, within(0.01));
    }

    @Test
    void aLadderSellsEachPartOnceAndTheStopSellsTheRest() throws IOException {
        RecordingFixture take = held().trade(20, 1, 58 * SOL)
                .tick(25)
                .trade(26, 1, 50 * SOL)
                .trade(30, 1, 59 * SOL)
                .trade(40, 1, 95 * SOL)
                .tick(45)
                .trade(50, 1, 31 * SOL)
                .tick(55);
        PaperTrading paper = NEVER.withStopLoss(share(0.25))
                .withLadder(List.of(
                        new PaperTrading.Rung(share(0.5), share(1)), new PaperTrading.Rung(share(0.25), share(4))));

        SniperEvent.Position position = only(take, paper);

        long bought = position.amounts().tokens();
        assertThat(all(SniperEvent.Sell.class, take, BacktestTest.plan(paper)))
                .extracting(SniperEvent.Sell::reason, sell -> Math.round(100.0 * sell.tokens() / bought))
                .containsExactly(tuple("take-profit", 50L), tuple("take-profit", 25L), tuple("stop-loss", 25L));
        assertThat(position.ending()).isEqualTo("stop-loss");
        assertThat(position.amounts().networkFees()).isEqualTo(20_000 + 3 * 15_000);
    }

    @Test
    void onlyTheCreatorsSaleEndsAPositionThatWatchesForIt() throws IOException {
        RecordingFixture take = held().see(20, sale(96, 39 * SOL)).tick(25);
        assertThat(only(take, NEVER.withSellOnCreatorSell(true)).ending()).isEqualTo("open");
        assertThat(only(take.see(30, sale(97, 38 * SOL)).tick(35), NEVER.withSellOnCreatorSell(true))
                        .ending())
                .isEqualTo("creator-sold");
    }

    private static TradeEvent sale(int wallet, long lamports) {
        return TradeEvent.brief(
                EngineFixture.mint(1),
                EngineFixture.mint(wallet),
                false,
                SOL,
                1,
                EngineFixture.curve(lamports),
                Programs.ZERO);
    }

    @Test
    void nothingIsSoldBetweenCompletionAndMigration() throws IOException {
        RecordingFixture take = held().see(
                        20, new CompleteEvent(Programs.ZERO, EngineFixture.mint(1), Programs.ZERO, 0, Programs.ZERO))
                .tick(30)
                .tick(40);
        assertThat(all(SniperEvent.Fill.class, take, BacktestTest.plan(PaperTrading.DEFAULT)))
                .hasSize(1);

        PoolReserves dumped = OPENING.moved(OPENING.base(), -OPENING.quote() / 2);
        take.pool(41, 1, OPENING)
                .pool(42, 1, dumped, new Input.PoolTrade(WALLET, false, OPENING.base(), 1))
                .tick(46)
                .tick(50);

        assertThat(all(SniperEvent.Fill.class, take, BacktestTest.plan(PaperTrading.DEFAULT)))
                .extracting(SniperEvent.Fill::venue)
                .containsExactly("curve", "pumpswap");
        SniperEvent.Amounts amounts = only(take, PaperTrading.DEFAULT).amounts();
        assertThat(amounts.received())
                .isEqualTo(PoolQuote.sellTokens(dumped, new FeeConfig.Fees(2, 93, 30), amounts.tokens())
                        .proceeds());
        assertThat(only(take, NEVER).ending()).isEqualTo("open");
        assertThat(only(take, NEVER.withSellAtGraduation(true)).ending()).isEqualTo("graduation");
    }

    @ParameterizedTest
    @ValueSource(longs = {4_000_000, Reserves.UNKNOWN})
    void aMayhemCoinPaysNoSolThatItDoesNotHave(long real) throws IOException {
        CreateEvent plain = EngineFixture.create(1, EngineFixture.START, Programs.ZERO);
        CreateEvent mayhem = new CreateEvent(
                "M",
                "M",
                "",
                plain.mint(),
                plain.bondingCurve(),
                plain.user(),
                plain.creator(),
                plain.timestamp(),
                plain.virtualTokenReserves(),
                Reserves.STANDARD.virtualQuote(),
                plain.realTokenReserves(),
                plain.tokenTotalSupply(),
                plain.tokenProgram(),
                true,
                false,
                Programs.ZERO,
                0,
                0,
                false,
                0);
        LongFunction<TradeEvent> priced = lamports -> TradeEvent.brief(
                plain.mint(),
                WALLET,
                true,
                1,
                1,
                new Reserves(Reserves.STANDARD.virtualToken(), lamports, Reserves.STANDARD.realToken(), real),
                Programs.ZERO);
        RecordingFixture take = new RecordingFixture()
                .see(1, mayhem)
                .see(10, priced.apply(40 * SOL))
                .tick(14)
                .see(20, priced.apply(80 * SOL))
                .tick(70)
                .tick(75);

        Backtest backtest =
                BacktestTest.run(take, List.of(BacktestTest.plan(NEVER.withMaxHold(Duration.ofSeconds(20)))));

        SniperEvent.Amounts amounts = backtest.outcomes().get(0).all().get(0).amounts();
        assertThat(amounts.received()).isBetween(97_000_000L, 98_765_432 + Math.max(0, real));
        assertThat(amounts.rentReturned()).as("its account is not empty").isZero();
        assertThat(backtest.coverage().realReserves()).isEqualTo(real != Reserves.UNKNOWN);
    }

    @Test
    void aCoinThatDoesNotFitIsSkipped() {
        RecordingFixture take = held().launch(15, 2)
                .trade(16, 2, 41 * SOL)
                .trade(20, 1, 60 * SOL)
                .tick(25)
                .launch(26, 3)
                .trade(27, 3, 41 * SOL);

        for (Map.Entry<String, PaperTrading> limit : Map.of(
                        "MAX_POSITIONS",
                        PaperTrading.DEFAULT.withMaxPositions(1),
                        "PAPER_BALANCE_SOL",
                        PaperTrading.DEFAULT.withBalanceLamports(2 * SOL / 10))
                .entrySet()) {
            assertThat(all(SniperEvent.Skipped.class, take, BacktestTest.plan(limit.getValue())))
                    .extracting(SniperEvent.Skipped::mint, SniperEvent.Skipped::reason)
                    .containsExactly(tuple(EngineFixture.mint(2), limit.getKey()));
        }
    }

    @Test
    void aPositionTakesTheAmountsOfItsWalletsOwnBuyHoweverOftenThatIsDelivered() {
        TradeEvent own = TradeEvent.brief(
                EngineFixture.mint(1),
                WALLET,
                true,
                49_382_716,
                900_000_000_000L,
                EngineFixture.curve(40_049_382_716L),
                Programs.ZERO);
        RecordingFixture take = new RecordingFixture()
                .at(0, EngineFixture.fees())
                .at(0, new Input.Blockhash(WALLET, 0))
                .launch(1, 1)
                .trade(10, 1, 40 * SOL)
                .tick(14)
                .see(15, own);
        take.entries.add(take.entries.get(take.entries.size() - 1));
        take.trade(20, 1, 60 * SOL).tick(25);
        Backtest.Plan plan =
                BacktestTest.plan(PaperTrading.DEFAULT, new BuySettings(WALLET, null, SOL / 10, 500, 1, false));

        assertThat(all(SniperEvent.Sell.class, take, plan))
                .singleElement()
                .matches(sell -> sell.tokens() == own.tokenAmount() && sell.transaction() != null);
        assertThat(all(SniperEvent.Position.class, take, plan).get(0).amounts().spent())
                .isEqualTo(49_382_716 + 469_136 + 148_149);
    }

    /** Each trade moves the price up or down by the same share, so that no moment is better for selling than another. */
    private static RecordingFixture withoutDrift(long seed) {
        RecordingFixture take = new RecordingFixture();
        Random random = new Random(seed);
        for (int coin = 1; coin <= 400; coin++) {
            long slot = 40L * coin;
            double lamports = 55.0 * SOL;
            take.launch(slot, coin).trade(slot + 1, coin, (long) lamports);
            for (int i = 4; i < 38; i++) {
                double next = lamports * Math.sqrt(random.nextBoolean() ? 1.04 : 0.96);
                lamports = lamports < 32.0 * SOL || lamports > 110.0 * SOL ? lamports : next;
                take.trade(slot + i, coin, (long) lamports);
            }
        }
        return take.tick(17_000).tick(17_010);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void onAMarketWithNoDriftNoExitShowsAProfitAndASweepNamesNoWinner(long seed) throws IOException {
        List<PaperTrading> exits = List.of(
                NEVER,
                PaperTrading.DEFAULT,
                NEVER.withTakeProfit(share(0.05)),
                NEVER.withStopLoss(share(0.05)),
                NEVER.withMaxHold(Duration.ofSeconds(3)),
                NEVER.withTrailingStop(share(0.08), share(0.02)),
                NEVER.withLadder(List.of(new PaperTrading.Rung(share(0.5), share(0.05)))));
        Backtest backtest = BacktestTest.run(
                withoutDrift(seed),
                exits.stream()
                        .flatMap(paper -> Stream.of(0, 1, 3).map(paper::withDelaySlots))
                        .map(BacktestTest::plan)
                        .toList());

        assertThat(backtest.outcomes()).allSatisfy(outcome -> {
            assertThat(outcome.bought()).hasSizeGreaterThan(300);
            assertThat(outcome.totalProfit()).isNegative();
        });
        assertThat(Holdout.of(backtest.outcomes(), backtest::launchTime).winner())
                .isFalse();
    }

    @Test
    void aSweepNamesAnExitThatHoldsOnTheLaterCoinsAndNotOneThatHeldOnlyEarlier() throws IOException {
        for (int lastToRise : List.of(100, 60)) {
            RecordingFixture take = new RecordingFixture();
            for (int coin = 1; coin <= 100; coin++) {
                long slot = 40L * coin;
                take.launch(slot, coin)
                        .trade(slot + 1, coin, 40 * SOL)
                        .tick(slot + 6)
                        .trade(slot + 10, coin, (coin <= lastToRise ? 52 + coin % 5 : 39) * SOL)
                        .trade(slot + 20, coin, 31 * SOL);
            }
            Backtest backtest = BacktestTest.run(
                    take,
                    Stream.of(NEVER, NEVER.withTakeProfit(share(0.3)))
                            .map(BacktestTest::plan)
                            .toList());

            Holdout holdout = Holdout.of(backtest.outcomes(), backtest::launchTime);

            assertThat(holdout.chosen()).isOne();
            assertThat(holdout.winner()).isEqualTo(lastToRise == 100);
        }
    }

    @Test
    void theSameCoinsInTwoRecordingsCountOnce() throws IOException {
        Backtest backtest = BacktestTest.run(held(), List.of(BacktestTest.plan(NEVER)));
        backtest.play(held().open(), () -> true);

        assertThat(backtest.outcomes().get(0).all()).hasSize(1);
        assertThat(backtest.coverage().repeats()).isOne();
    }

    @Test
    void theIntervalCoversTheTrueMeanAsOftenAsItSaysWhenHoursHaveMoods() {
        Random random = new Random(1);
        long covered = IntStream.range(0, 1_000)
                .filter(trial -> {
                    double[] moods = random.doubles(8).map(mood -> mood - 0.5).toArray();
                    Mean mean = Mean.of(IntStream.range(0, 800)
                            .mapToObj(i -> new Mean.Sample(i * 36_100L, moods[i / 100] + random.nextGaussian(), true))
                            .toList());
                    return Math.abs(mean.value()) <= mean.margin();
                })
                .count();

        assertThat(covered).isBetween(930L, 975L);
    }
}
