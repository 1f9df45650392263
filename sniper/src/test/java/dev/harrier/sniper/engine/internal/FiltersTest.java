package dev.harrier.sniper.engine.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static dev.harrier.sniper.engine.internal.EngineFixture.START;
import static dev.harrier.sniper.engine.internal.EngineFixture.mint;
import static dev.harrier.sniper.engine.internal.EngineFixture.trade;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
    private static final Address CREATOR = mint(97);
    private static final String WATCHED = "Launch1 Update1";

    private static EngineFixture with(Filter... filters) {
        EngineFixture bench = new EngineFixture(
                EngineFixture.rules(8_000, MarketCapBasis.RESERVES, 0).withFilters(List.of(filters)),
                EngineFixture.ORDER);
        bench.priced(100).news();
        return bench;
    }

    private static CreateEvent coin(String name, String symbol, boolean mayhem) {
        return coin(name, symbol, mayhem, CREATOR);
    }

    private static CreateEvent coin(String name, String symbol, boolean mayhem, Address launcher) {
        CreateEvent plain = EngineFixture.create(1, START, Programs.ZERO);
        return new CreateEvent(
                name,
                symbol,
                "",
                plain.mint(),
                plain.bondingCurve(),
                launcher,
                CREATOR,
                plain.timestamp(),
                plain.virtualTokenReserves(),
                plain.virtualSolReserves(),
                plain.realTokenReserves(),
                plain.tokenTotalSupply(),
                plain.tokenProgram(),
                mayhem,
                false,
                Programs.ZERO,
                0,
                0,
                false,
                0);
    }

    private static TradeEvent by(Address wallet, boolean buy, long spent, long reserves) {
        return TradeEvent.brief(mint(1), wallet, buy, spent, 1, EngineFixture.curve(reserves), CREATOR);
    }

    @ParameterizedTest
    @CsvSource({
        "dog,Hot DOGS,X,true",
        "dog,X,dOg,true",
        "^dog$,Hot dog,X,false",
        "пёс|cat,ПЁС,X,true",
        "g x,dog,X,false"
    })
    void aPatternIsFoundAnywhereInTheNameOrTheSymbolInAnyCase(String regex, String name, String symbol, boolean found) {
        assertThat(with(Filters.includeName(regex))
                        .see(coin(name, symbol, false))
                        .news())
                .isEqualTo(found ? WATCHED : "Launch1 INCLUDE_NAME1");
        assertThat(with(Filters.excludeName(regex))
                        .see(coin(name, symbol, false))
                        .news())
                .isEqualTo(found ? "Launch1 EXCLUDE_NAME1" : WATCHED);
    }

    @Test
    void aBlockedWalletCannotHideBehindAnotherCreator() {
        assertThat(with(Filters.blockCreators(List.of(mint(5))))
                        .see(coin("A", "A", false, mint(5)))
                        .news())
                .isEqualTo("Launch1 BLOCK_CREATORS1");
    }

    @Test
    void creatorsAreAllowedOrBlocked() {
        assertThat(with(Filters.allowCreators(List.of(CREATOR))).launch(1).news())
                .isEqualTo(WATCHED);
        assertThat(with(Filters.allowCreators(List.of(mint(5)))).launch(1).news())
                .isEqualTo("Launch1 ALLOW_CREATORS1");
        assertThat(with(Filters.blockCreators(List.of(mint(5)))).launch(1).news())
                .isEqualTo(WATCHED);
        assertThat(with(Filters.blockCreators(List.of(CREATOR)))
                        .launch(1)
                        .see(trade(1, 90 * SOL))
                        .news())
                .isEqualTo("Launch1 BLOCK_CREATORS1");
    }

    @ParameterizedTest
    @CsvSource({
        "0,MIN_CREATOR_BUY_SOL1",
        "999999999,MIN_CREATOR_BUY_SOL1",
        "1000000000,Update1",
        "2000000000,Update1",
        "2000000001,MAX_CREATOR_BUY_SOL1"
    })
    void onlyTheCreatorsOwnBuyInTheLaunchCountsAndBothLimitsAreIncluded(long spent, String outcome) {
        EngineFixture bench = with(Filters.minCreatorBuy(SOL), Filters.maxCreatorBuy(2 * SOL));
        bench.see(coin("A", "A", false), by(CREATOR, true, spent, 32 * SOL), by(mint(5), true, 5 * SOL, 37 * SOL));
        assertThat(bench.news()).isEqualTo("Launch1 " + outcome);
    }

    @Test
    void aLaunchWhoseLogWasCutWaitsForItsCreatorsBuy() {
        EngineFixture bench = with(Filters.maxCreatorBuy(SOL));
        CreateEvent launch = coin("A", "A", false);
        bench.tell(new Input.Transactions(List.of(new ObservedTransaction(
                "feed", ChainPosition.ofTransaction(100, 0, 1), () -> "", List.of(launch), false))));
        assertThat(bench.see(trade(1, 90 * SOL)).news()).isEqualTo(WATCHED + " Update1");
        assertThat(bench.see(100, launch, by(CREATOR, true, 3 * SOL, 33 * SOL)).news())
                .isEqualTo("MAX_CREATOR_BUY_SOL1");
    }

    @Test
    void aCoinWaitsForDistinctBuyersAndALateTradeCounts() {
        EngineFixture bench = with(Filters.minBuyers(3)).launch(1);
        bench.see(110, by(mint(5), true, 1, 81 * SOL)).see(111, by(mint(5), true, 1, 82 * SOL));
        bench.see(112, by(mint(6), false, 1, 81 * SOL)).see(113, by(mint(7), true, 1, 83 * SOL));
        assertThat(bench.news()).doesNotContain("Eligible");
        assertThat(bench.see(105, by(mint(8), true, 1, 35 * SOL)).news()).isEqualTo("Eligible1 Buy1");
    }

    @Test
    void aCoinThatWasHeldBackIsSkippedWhenItsWindowEndsAndAnyOtherExpires() {
        EngineFixture bench = with(Filters.minBuyers(3)).launch(1).launch(2).see(trade(1, 90 * SOL));
        bench.news();
        assertThat(bench.at(19_000).at(38_000).at(40_000).news()).isEqualTo("MIN_BUYERS1 Expired2");
    }

    @Test
    void aCoinThatOvershootsIsSkippedForGood() {
        EngineFixture bench = with(Filters.maxMarketCapUsd(BigDecimal.valueOf(9_000), MarketCapBasis.RESERVES))
                .launch(1)
                .launch(2);
        bench.news();
        assertThat(bench.see(trade(1, 90 * SOL + 1)).see(trade(1, 85 * SOL)).news())
                .isEqualTo("MAX_MARKET_CAP_USD1");
        assertThat(bench.see(trade(2, 90 * SOL)).news()).isEqualTo("Eligible2 Buy2");
    }

    @Test
    void mayhemCoinsAreSkippedAndThenNotWarnedAbout() {
        EntryRules rules = EngineFixture.rules(5_000, MarketCapBasis.PRICE, 0);
        assertThat(new EngineFixture(rules, EngineFixture.ORDER).priced(100).news())
                .contains("threshold-met-by-mayhem");
        EngineFixture bench =
                new EngineFixture(rules.withFilters(List.of(Filters.skipMayhem())), EngineFixture.ORDER).priced(100);
        assertThat(bench.see(coin("A", "A", true)).launch(2).news())
                .isEqualTo("Ready Launch1 SKIP_MAYHEM1 Launch2 Update2");
    }

    @Test
    void noCoinIsBoughtBeyondTheMostForARun() {
        EngineFixture bench = with(Filters.maxBuys(1)).launch(1).launch(2);
        bench.news();
        assertThat(bench.see(trade(1, 90 * SOL), trade(2, 90 * SOL)).launch(3).news())
                .isEqualTo("Eligible1 Buy1 MAX_BUYS2 Launch3 MAX_BUYS3");
    }

    @Test
    void aLambdaMayCountBuyersWithoutSayingSo() {
        assertThat(with(coin -> coin.buyers() > 0 ? Filter.Verdict.PASS : Filter.Verdict.WAIT)
                        .launch(1)
                        .see(trade(1, 90 * SOL))
                        .news())
                .endsWith("Eligible1 Buy1");
    }

    @Test
    void aFilterThatThrowsSkipsTheCoinAndIsReportedOnce() {
        Filter broken = new Filter() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public Verdict judge(Candidate coin) {
                throw new AssertionError();
            }
        };
        assertThat(with(broken).launch(1).launch(2).news()).isEqualTo("Launch1 filter mine1 Launch2 mine2");
    }
}
