package dev.harrier.sniper.engine.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static dev.harrier.sniper.engine.internal.EngineFixture.START;
import static dev.harrier.sniper.engine.internal.EngineFixture.mint;
import static dev.harrier.sniper.engine.internal.EngineFixture.trade;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
    @Test
    void batchesOverlapAndAreJudgedAsTheyClose() {
        EngineFixture bench = EngineFixture.ready(30).launch(1).launch(2).see(trade(1, 90 * SOL));
        assertThat(bench.at(15_000).at(29_999).news()).isEqualTo("Ready Launch1 Launch2");
        assertThat(bench.engine.nextDeadline()).isEqualTo(START + 30_000);
        bench.at(30_000).at(45_000);
        assertThat(bench.launch(3).at(60_000).news()).isEqualTo("Batch Eligible1 Buy1 Update2 Launch3 Batch Update3");
        assertThat(bench.at(69_999).see(trade(2, 40 * SOL)).news()).isEqualTo("Update2");
        assertThat(bench.at(70_000).see(trade(2, 90 * SOL), trade(3, 90 * SOL)).news())
                .isEqualTo("Expired2 Eligible3 Buy3");
    }

    @Test
    void theThresholdIsExactAndBuysOnce() {
        EngineFixture bench = EngineFixture.ready(0).launch(1);
        assertThat(bench.see(trade(1, 80 * SOL - 1)).news()).isEqualTo("Ready Launch1 Update1 Update1");
        assertThat(bench.see(trade(1, 80 * SOL)).news()).isEqualTo("Eligible1 Buy1");
        assertThat(bench.see(trade(1, 40 * SOL))
                        .see(trade(1, 90 * SOL))
                        .see(101, EngineFixture.create(1, START, Programs.ZERO))
                        .news())
                .isEqualTo("Update1 Update1");
    }

    @Test
    void theBuyIsQuotedWithFeesAndSlippage() {
        EngineFixture bench = new EngineFixture(EngineFixture.rules(0, MarketCapBasis.PRICE, 0), EngineFixture.ORDER)
                .priced(100)
                .launch(1);
        assertThat(bench.events)
                .last()
                .isInstanceOfSatisfying(
                        SniperEvent.Buy.class,
                        buy -> assertThat(List.of(buy.tokensOut(), buy.minTokensOut()))
                                .containsExactly(3_520_918_711_316L, 3_344_872_775_750L));
    }

    @Test
    void aPriceThatDidNotOutliveItsTransactionBuysNothing() {
        assertThat(EngineFixture.ready(0)
                        .launch(1)
                        .see(trade(1, 90 * SOL), trade(1, 31 * SOL))
                        .news())
                .doesNotContain("Eligible");
    }

    @Test
    void aRisingSolPriceCanMakeACoinEligible() {
        assertThat(EngineFixture.ready(0)
                        .launch(1)
                        .see(trade(1, 79 * SOL))
                        .priced(102)
                        .news())
                .endsWith("Update1 Eligible1 Buy1");
    }

    @Test
    void aSoldOutCurveGraduatesAndIsNotBought() {
        CompleteEvent complete = new CompleteEvent(mint(9), mint(1), mint(-1), 0, Programs.ZERO);
        assertThat(EngineFixture.ready(0)
                        .launch(1)
                        .see(trade(1, 115 * SOL), complete)
                        .see(complete)
                        .news())
                .isEqualTo("Ready Launch1 Update1 Graduated1");
    }

    @Test
    void oldLaunchesAndOtherQuotesAreSkipped() {
        EngineFixture bench = EngineFixture.ready(30)
                .see(EngineFixture.create(1, START - 71_000, Programs.ZERO))
                .see(EngineFixture.create(2, START - 70_000, Programs.ZERO))
                .see(EngineFixture.create(3, START, Programs.USDC));
        bench.engine.finish();
        assertThat(bench.news()).isEqualTo("Ready Launch1 stale1 Launch2 Launch3 quote3");
    }

    @Test
    void nothingButStaleLaunchesPointsAtTheClock() {
        EngineFixture bench = EngineFixture.ready(30);
        IntStream.rangeClosed(1, 4)
                .forEach(coin -> bench.see(EngineFixture.create(coin, START - 100_000, Programs.ZERO)));
        assertThat(bench.news()).containsOnlyOnce("clock");
    }

    @Test
    void aWindowThatEndedDuringAPauseDecidesNothing() {
        EngineFixture bench = new EngineFixture(EntryRules.DEFAULT, BuySettings.DEFAULT)
                .priced(100)
                .launch(1)
                .see(trade(1, 90 * SOL));
        assertThat(bench.at(70_000).news()).isEqualTo("Ready no-buyer Launch1 Batch Expired1");
    }

    @Test
    void withoutABuyerCoinsAreOnlyEligible() {
        assertThat(new EngineFixture(EntryRules.DEFAULT, BuySettings.DEFAULT)
                        .priced(100)
                        .launch(1)
                        .see(trade(1, 90 * SOL))
                        .at(30_000)
                        .news())
                .isEqualTo("Ready no-buyer Launch1 Batch Eligible1");
    }

    @Test
    void decisionsWaitForAFreshBlockhash() {
        EngineFixture bench = EngineFixture.ready(0).launch(1);
        bench.engine.accept(START + 20_001, new Input.Tick(0));
        assertThat(bench.see(trade(1, 90 * SOL)).news()).isEqualTo("Ready Launch1 Update1 waiting Update1");
        assertThat(bench.at(21_000).news()).isEqualTo("resumed Eligible1 Buy1");
    }

    @Test
    void aBlockhashThatComesAgainIsNoNewer() {
        EngineFixture bench = EngineFixture.ready(0).launch(1);
        bench.engine.accept(START + 15_000, new Input.Blockhash(mint(98), 120));
        bench.engine.accept(START + 20_001, new Input.Blockhash(mint(98), 140));

        assertThat(bench.see(trade(1, 90 * SOL)).news()).contains("waiting").doesNotContain("Buy");
    }

    @Test
    void decisionsWaitForAPriceThatIsAboveZeroAndFresh() {
        EngineFixture bench = new EngineFixture(
                        EngineFixture.rules(8_000, MarketCapBasis.RESERVES, 0), EngineFixture.ORDER)
                .priced(0)
                .launch(1)
                .see(trade(1, 90 * SOL));
        assertThat(bench.at(5_000).news()).isEqualTo("Launch1 waiting");
        assertThat(bench.priced(100).news()).isEqualTo("Ready Eligible1 Buy1");
        assertThat(bench.at(16 * 60_000).launch(2).see(trade(2, 90 * SOL)).news())
                .isEqualTo("waiting Launch2");
        assertThat(bench.priced(100).news()).isEqualTo("resumed Eligible2 Buy2");
    }

    @ParameterizedTest
    @CsvSource({
        "3000,RESERVES,Ready threshold-met-at-launch",
        "3001,RESERVES,Ready",
        "11501,RESERVES,Ready threshold-unreachable",
        "2795,PRICE,Ready threshold-met-at-launch",
        "5591,PRICE,Ready threshold-met-by-mayhem",
        "5592,PRICE,Ready",
        "41088,PRICE,Ready",
        "41089,PRICE,Ready threshold-unreachable"
    })
    void aThresholdOutsideTheCurveIsWarnedOf(long usd, MarketCapBasis basis, String news) {
        assertThat(new EngineFixture(EngineFixture.rules(usd, basis, 30), EngineFixture.ORDER)
                        .priced(100)
                        .news())
                .isEqualTo(news);
    }

    @Property(seed = "1", tries = 200)
    void anyOrderOrRepetitionOfInputsBuysACoinAtMostOnce(
            @ForAll long seed, @ForAll @IntRange(max = 2) int collectionSeconds) {
        Random random = new Random(seed);
        EngineFixture bench = EngineFixture.ready(collectionSeconds);
        for (long millis = 0; millis < 60_000; millis += random.nextInt(1_000)) {
            int coin = 1 + random.nextInt(4);
            switch (random.nextInt(4)) {
                case 0 -> bench.at(millis).launch(coin);
                case 1 -> bench.priced(50 + random.nextInt(100));
                default -> bench.see(100 + random.nextInt(90), trade(coin, (30 + random.nextInt(80)) * SOL));
            }
        }
        assertThat(bench.news().split(" "))
                .filteredOn(word -> word.matches("(Launch|Eligible|Buy|Expired)\\d"))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }
}
