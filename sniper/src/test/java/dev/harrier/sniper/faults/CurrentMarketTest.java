package dev.harrier.sniper.faults;

import static dev.harrier.sniper.faults.VirtualRun.Protocol.GEYSER;
import static dev.harrier.sniper.faults.VirtualRun.Protocol.WEBSOCKET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Old or false state is never taken for the present. */
class CurrentMarketTest {
    @AutoClose
    private VirtualRun run;

    private VirtualChain.Coin startWithCoin(VirtualRun.Protocol protocol, Consumer<SniperBuilder> settings) {
        run = new VirtualRun(1, protocol);
        settings.accept(run.builder);
        VirtualChain.Coin coin = run.start().chain.launch();
        run.pass(1_500);
        return coin;
    }

    static Stream<Arguments> outages() {
        return Stream.of(VirtualRun.Protocol.values())
                .flatMap(protocol -> Stream.of(FeedMode.values())
                        .flatMap(
                                mode -> Stream.of(0, 300, 20_000).map(millis -> Arguments.of(protocol, mode, millis))));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void afterAnOutageEachCoinIsJudgedOnceOnWhereItStands(VirtualRun.Protocol protocol, FeedMode mode, int millis) {
        VirtualChain.Coin dumped = startWithCoin(protocol, builder -> builder.feedMode(mode));
        VirtualChain.Coin risen = run.chain.launch();
        run.pass(1_500).provider().down(true);
        run.chain.trade(dumped, 60);
        run.chain.trade(risen, 55);
        VirtualChain.Coin missed = run.chain.launch();
        run.chain.trade(missed, 70);
        run.pass(millis).chain.trade(dumped, 31);
        run.chain.trade(risen, 58);
        run.chain.trade(missed, 32);
        run.provider().down(false);
        run.pass(15_000);

        assertThat(run.boughtAt()).containsExactly(58L);
        assertThat(run.all(SniperEvent.Launch.class)).hasSize(3);
        assertThat(run.warnings()).containsExactly("waiting", "resumed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSlowReplayIsWaitedForEvenIfItsSlotsRunAheadOrTheNodeIsDown(boolean nodeDown) {
        VirtualChain.Coin coin = startWithCoin(GEYSER, builder -> {});
        run.provider().slotsRunAheadOfReplay = true;
        run.provider().replayMicrosPerMessage = 20_000;
        run.provider().down(true);
        run.node.refusal = nodeDown ? 503 : 0;
        run.chain.trade(coin, 60);
        run.pass(10_000).chain.trade(coin, 31);
        run.pass(3_000).provider().down(false);

        assertThat(run.pass(20_000).warnings()).contains("resumed");
        assertThat(run.boughtAt()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aBacklogOnALiveConnectionIsNotThePresent(VirtualRun.Protocol protocol) {
        VirtualChain.Coin coin = startWithCoin(protocol, builder -> {});
        run.provider().stalledUntil = run.loop.millis() + 8_000;
        run.chain.trade(coin, 60);
        run.pass(7_500).chain.trade(coin, 31);

        assertThat(run.pass(3_000).warnings()).startsWith("waiting").endsWith("resumed");
        assertThat(run.boughtAt()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"GEYSER,true", "WEBSOCKET,true", "GEYSER,false", "WEBSOCKET,false"})
    void aBatchThatClosesWhileTheFeedIsAwayWaitsForIt(VirtualRun.Protocol protocol, boolean halfOpen) {
        VirtualChain.Coin coin = startWithCoin(protocol, builder -> builder.collectionWindow(Duration.ofSeconds(10)));
        run.chain.trade(coin, 60);
        run.pass(500);
        if (halfOpen) {
            run.provider().halfOpen();
        } else {
            run.provider().down(true);
        }
        run.chain.trade(coin, 47);

        assertThat(run.pass(8_000).all(SniperEvent.Batch.class)).hasSize(1);
        assertThat(run.boughtAt()).isEmpty();
        run.provider().down(false);
        assertThat(run.pass(15_000).boughtAt()).containsExactly(47L);
    }

    @ParameterizedTest
    @CsvSource({"GEYSER,true", "WEBSOCKET,true", "GEYSER,false", "WEBSOCKET,false"})
    void aFeedThatIsLateIsMeasuredAndNotBelieved(VirtualRun.Protocol protocol, boolean fromTheStart) {
        run = new VirtualRun(1, protocol);
        if (!fromTheStart) {
            run.start().pass(15_000);
        }
        // It falls behind by degrees, or it would be taken for dead and dialled again.
        for (int lag = 0; !fromTheStart && lag <= 25_000; lag += 500) {
            run.provider().lagMillis = lag;
            run.pass(1_000);
        }
        if (fromTheStart) {
            run.provider().startsBehindSlots = 119;
            run.start();
        }
        run.chain.trade(run.chain.launch(), 60);
        run.pass(150_000);

        assertThat(run.all(SniperEvent.Launch.class)).hasSize(1);
        assertThat(run.boughtAt()).isEmpty();
        assertThat(run.status.feeds().get(0).lateness()).isBetween(Duration.ofSeconds(22), Duration.ofSeconds(28));
        assertThat(run.status.lacking()).matches("feed feed0 is 2\\d s behind the chain");
        assertThat(run.warnings()).contains("waiting").doesNotContain("clock");
    }

    @Test
    void logsThatTrailTheirSlotsAreLate() {
        VirtualChain.Coin coin = startWithCoin(WEBSOCKET, builder -> {});
        run.provider().logLagMillis = 25_000;
        run.chain.trade(coin, 60);
        run.pass(3_000).chain.trade(coin, 31);

        assertThat(run.pass(40_000).boughtAt()).isEmpty();
        assertThat(run.status.feeds().get(0).lateness()).isGreaterThan(Duration.ofSeconds(20));
    }

    @ParameterizedTest
    @CsvSource({
        "GEYSER,-100000,1",
        "WEBSOCKET,-100000,1",
        "GEYSER,60000,1",
        "GEYSER,0,0.9",
        "WEBSOCKET,0,0.9",
        "WEBSOCKET,0,1.1"
    })
    void aChainClockThatIsWrongOrDriftsMakesNoFeedLate(VirtualRun.Protocol protocol, long offset, double rate) {
        run = new VirtualRun(1, protocol);
        run.builder.monitoringWindow(Duration.ofSeconds(40));
        run.chain.stepClock(offset);
        run.chain.clockRate = rate;
        run.start().pass(600_000).chain.stepClock(-25_000);
        run.pass(2_000).chain.trade(run.chain.launch(), 50);

        assertThat(run.pass(100).boughtAt()).containsExactly(50L);
        assertThat(run.warnings()).containsOnly("clock");
        assertThat(run.pass(300).status.clockOffset().toMillis())
                .isCloseTo(25_000 - offset + Math.round(600_000 * (1 - rate)), within(3_500L));
    }

    @Test
    void settingThisMachinesClockPausesDecisionsOnlyBriefly() {
        startWithCoin(GEYSER, builder -> builder.solPriceUsd(BigDecimal.valueOf(100)));
        run.loop.clockErrorMillis = 30_000;
        run.pass(3_000).chain.trade(run.chain.launch(), 50);

        assertThat(run.pass(100).boughtAt()).containsExactly(50L);
    }

    @Test
    void aNodeThatIsBehindSuppliesNoBlockhash() {
        run = new VirtualRun(1, WEBSOCKET);
        run.node.slotsBehind = 400;
        run.start().chain.trade(run.chain.launch(), 50);

        assertThat(run.pass(30_000).boughtAt()).isEmpty();
        assertThat(run.warnings()).contains("rpc-late", "waiting");
        assertThat(run.status.rpcLateness()).isBetween(Duration.ofSeconds(75), Duration.ofSeconds(90));
        run.node.slotsBehind = 0;
        assertThat(run.pass(11_000).boughtAt()).containsExactly(50L);
    }

    @Test
    void aGeyserFeedSuppliesTheBlockhashThatALateNodeCannotAndItsSimulationIsNoFailure() throws InterruptedException {
        run = new VirtualRun(1, GEYSER);
        run.node.slotsBehind = 400;
        run.start().chain.trade(run.chain.launch(), 50);

        assertThat(run.pass(20_000).boughtAt()).containsExactly(50L);
        assertThat(run.all(SniperEvent.Simulation.class).get(0).error()).contains("the RPC node is behind");
        SniperEvent.Summary summary = run.stop(false);
        assertThat(List.of(summary.simulationsFailed(), summary.simulationsUnanswered()))
                .containsExactly(0L, 1L);
    }

    @ParameterizedTest
    @EnumSource
    void aSimulatedTransactionIsNoTrade(VirtualRun.Protocol protocol) {
        VirtualChain.Coin coin = startWithCoin(protocol, builder -> {});
        run.chain.simulate(coin, 90);

        assertThat(run.pass(1_000).boughtAt()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "GEYSER,FULL,true",
        "GEYSER,FULL,false",
        "GEYSER,LEAN,true",
        "WEBSOCKET,FULL,true",
        "WEBSOCKET,FULL,false",
        "WEBSOCKET,LEAN,false"
    })
    void whatADeadSlotDidIsUndone(VirtualRun.Protocol protocol, FeedMode mode, boolean announced) {
        VirtualChain.Coin pumped =
                startWithCoin(protocol, builder -> builder.feedMode(mode).collectionWindow(Duration.ofSeconds(10)));
        VirtualChain.Coin dumped = run.chain.launch();
        run.pass(1_000).chain.trade(dumped, 52);
        run.pass(1_000).chain.doom(announced);
        run.chain.trade(pumped, 60);
        run.chain.trade(dumped, 31);

        assertThat(run.pass(10_000).boughtAt()).containsExactly(52L);
    }

    @Test
    void aLaunchOnADeadForkIsSkippedUnlessItLandsAgain() {
        startWithCoin(
                GEYSER,
                builder -> builder.minMarketCapUsd(BigDecimal.ONE)
                        .collectionWindow(Duration.ofSeconds(10))
                        .monitoringWindow(Duration.ofSeconds(5)));
        run.chain.doom(true);
        List<VirtualChain.Coin> coins =
                Stream.generate(run.chain::launch).limit(8).toList();
        run.pass(20_000);

        Map<Boolean, List<Address>> landed = coins.stream()
                .collect(Collectors.partitioningBy(
                        coin -> coin.stateAt(Long.MAX_VALUE) != null,
                        Collectors.mapping(coin -> coin.mint, Collectors.toList())));
        assertThat(run.all(SniperEvent.Launch.class)).hasSize(9);
        assertThat(run.all(SniperEvent.Buy.class).stream().skip(1))
                .map(SniperEvent.Buy::mint)
                .isNotEmpty()
                .isEqualTo(landed.get(true));
        assertThat(run.all(SniperEvent.Skipped.class))
                .allMatch(skipped -> skipped.reason().equals("fork"))
                .map(SniperEvent.Skipped::mint)
                .isNotEmpty()
                .isEqualTo(landed.get(false));
    }

    @Test
    void aDumpInACutLogIsNotOverlookedWhenTheBatchCloses() {
        VirtualChain.Coin coin = startWithCoin(WEBSOCKET, builder -> builder.collectionWindow(Duration.ofSeconds(10)));
        run.chain.trade(coin, 60);
        run.node.refusal = 503;
        run.pass(1_000).chain.trade(coin, 31, true);
        run.pass(8_000).node.refusal = 0;

        assertThat(run.pass(15_000).boughtAt()).isEmpty();
    }

    @Test
    void aDumpInTheSlotThatAReplayLeavesOutIsNotOverlooked() {
        VirtualChain.Coin coin = startWithCoin(GEYSER, builder -> {});
        run.provider().omitsOpenSlot = true;
        run.provider().down(true);
        run.chain.trade(coin, 60);
        run.provider().beforeReplay = () -> run.chain.trade(coin, 31);
        run.pass(1_000).provider().down(false);

        assertThat(run.pass(10_000).boughtAt()).isEmpty();
        assertThat(run.all(SniperEvent.Update.class))
                .last()
                .matches(update -> update.valuation().virtualSolReserves() / VirtualChain.SOL == 31);
    }
}
