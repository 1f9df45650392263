package dev.harrier.sniper.faults;

import static dev.harrier.sniper.faults.VirtualRun.Protocol.GEYSER;
import static dev.harrier.sniper.faults.VirtualRun.Protocol.WEBSOCKET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.SniperException;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings that have worked are not wrong now, and a plan's limits are lived with. */
class RefusalsTest {
    @AutoClose
    private VirtualRun run;

    private void assertItBuys() {
        int before = run.boughtAt().size();
        VirtualChain.Coin coin = run.chain.launch();
        run.pass(1_500).chain.trade(coin, 50);
        assertThat(run.pass(1_000).boughtAt()).hasSize(before + 1);
    }

    private List<String> causes() {
        return run.all(SniperEvent.Connection.class).stream()
                .map(SniperEvent.Connection::cause)
                .filter(Objects::nonNull)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "GEYSER,302",
        "GEYSER,401",
        "GEYSER,402",
        "GEYSER,404",
        "WEBSOCKET,307",
        "WEBSOCKET,402",
        "WEBSOCKET,403",
        "WEBSOCKET,404"
    })
    void aRefusalEndsTheRunOnlyAtItsStart(VirtualRun.Protocol protocol, int status) {
        run = new VirtualRun(1, protocol).start();
        run.provider().refusal = status;
        run.provider().reset();
        run.pass(300_000).provider().refusal = 0;
        run.pass(15_000);
        assertItBuys();
        assertThat(causes()).anyMatch(cause -> cause.startsWith("HTTP " + status));

        try (VirtualRun refused = new VirtualRun(1, protocol)) {
            refused.provider().refusal = status;
            assertThat(refused.start().hasEnded()).isTrue();
            assertThat(refused.failure().source()).isEqualTo("feed0");
        }
    }

    @Test
    void soDoesOneByTheRpcNode() {
        run = new VirtualRun(1, WEBSOCKET).start();
        run.node.refusal = 403;
        run.pass(90_000).node.refusal = 0;
        run.pass(25_000);
        assertItBuys();
        assertThat(causes()).anyMatch(cause -> cause.contains("HTTP 403"));

        try (VirtualRun refused = new VirtualRun(1, WEBSOCKET)) {
            refused.node.refusal = 403;
            assertThat(refused.start().hasEnded()).isTrue();
            assertThat(refused.failure().source()).isEqualTo(SniperException.RPC);
        }
    }

    @ParameterizedTest
    @CsvSource({"logs,FULL", "slot,FULL", "slotsUpdates,FULL", "logs,LEAN", "account,LEAN"})
    void aSubscriptionThatIsRefusedWithAnUnknownCodeIsAskedForAgain(String kind, FeedMode mode) {
        run = new VirtualRun(1, WEBSOCKET);
        run.builder.feedMode(mode);
        run.provider().refusedOnce.add(kind);
        run.start().pass(2_000);

        assertItBuys();
        assertThat(run.provider().refusedOnce).isEmpty();
        assertThat(run.warnings()).doesNotContain("curves");
    }

    @Test
    void thePriceComesFromPythAndFromCoinGeckoOnlyWithoutIt() {
        run = new VirtualRun(1, GEYSER).start().pass(600_000);
        assertThat(run.status.solUsd()).isEqualByComparingTo("100");
        assertThat(run.priceCalls).isZero();

        run.node.hasPyth = false;
        run.priceStatus = 403;
        run.pass(120_000).priceStatus = 200;
        assertThat(run.pass(120_000).status.solUsd()).isEqualByComparingTo("101");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPriceServerThatWasSetIsUsedAndItsRefusalIsFinalOnlyForAKey(boolean keyed) {
        run = new VirtualRun(1, GEYSER);
        run.builder.priceUrl(URI.create("http://price.invalid"), keyed ? "wrong-key" : null);
        run.priceStatus = 403;
        run.start().priceStatus = 200;

        assertThat(run.pass(5_000).hasEnded()).isEqualTo(keyed);
        assertThat(run.all(SniperEvent.Ready.class))
                .map(ready -> ready.solUsd().intValue())
                .isEqualTo(keyed ? List.of() : List.of(101));
    }

    @Test
    void aNodeThatHasNotSeenTheBlockhashYetIsAskedAgain() {
        run = new VirtualRun(1, GEYSER).start();
        run.node.unknownBlockhashes = 3;
        assertItBuys();

        assertThat(run.pass(3_000).all(SniperEvent.Simulation.class))
                .singleElement()
                .matches(SniperEvent.Simulation::ok);
    }

    @Test
    void aGoAwayIsAnsweredAtOnceWithAReplay() {
        run = new VirtualRun(1, GEYSER).start();
        run.provider().goAway();
        run.chain.launch();

        assertThat(run.pass(200).all(SniperEvent.Launch.class)).hasSize(1);
        assertThat(run.all(SniperEvent.Connection.class))
                .filteredOn(event -> event.cause() != null)
                .singleElement()
                .matches(event ->
                        event.cause().contains("GOAWAY") && event.retryIn().isZero());
    }

    @Test
    void usedUpCreditsAreNamedAndSeldomAskedAbout() {
        run = new VirtualRun(1, WEBSOCKET).start();
        run.provider().refusal = run.node.refusal = 429;
        run.provider().refusalText =
                run.node.refusalText = "{\"error\":{\"code\":-32429,\"message\":\"max usage reached\"}}";
        run.provider().reset();
        run.node.calls.clear();
        run.pass(600_000);

        assertThat(causes())
                .anyMatch(cause -> cause.startsWith("the plan's credits are used up"))
                .anyMatch(cause -> cause.startsWith("no blockhash") && cause.contains("credits are used up"));
        assertThat(run.node.calls).hasSizeLessThan(15);
    }

    @ParameterizedTest
    @CsvSource({"GEYSER,10,1000", "GEYSER,50,1000", "WEBSOCKET,10,1000", "WEBSOCKET,1000,100"})
    void aLeanFeedGoesOnBuyingPastItsProvidersLimit(VirtualRun.Protocol protocol, int accounts, int subscriptions) {
        run = new VirtualRun(1, protocol);
        run.builder.feedMode(FeedMode.LEAN);
        run.provider().mostAccounts = accounts;
        run.provider().mostSubscriptions = subscriptions;
        run.start();
        for (int coin = 0; coin < 120; coin++) {
            run.pass(100).chain.launch();
        }
        run.pass(10_000).chain.coins.forEach(coin -> run.chain.trade(coin, 50));

        assertThat(run.pass(1_000).boughtAt()).hasSize(120);
        assertThat(run.warnings()).containsOnlyOnce("curves");
        assertThat(run.status.feeds().get(0).delivered().reconnects()).isLessThan(4);
    }

    @Test
    void aProviderWithoutBlockMetasLeavesTheBlockhashToTheNode() {
        run = new VirtualRun(1, GEYSER);
        run.provider().refusesBlocksMeta = true;
        run.start().pass(60_000);

        assertItBuys();
    }

    @Test
    void anIdleGeyserRunMakesAtMostOneCallInTenSeconds() {
        run = new VirtualRun(1, GEYSER);
        run.builder.autoPriorityFee(1_000);

        run.start().node.calls.clear();

        assertThat(run.pass(600_000).node.calls)
                .hasSizeBetween(20, 60)
                .noneMatch(call -> call.method().equals("getLatestBlockhash"));
    }

    @Test
    void allCallsShareOneBudget() {
        run = new VirtualRun(1, WEBSOCKET);
        run.builder.rpcCallsPerSecond(5).minMarketCapUsd(BigDecimal.ONE).collectionWindow(Duration.ofSeconds(5));
        run.start();
        Stream.generate(() -> run.chain.launch(run.chain.coins.size() % 4 == 0))
                .limit(40)
                .forEach(coin -> run.pass(20));
        run.pass(30_000);

        assertThat(run.all(SniperEvent.Simulation.class)).hasSize(40).allMatch(SniperEvent.Simulation::ok);
        List<VirtualNode.Call> calls = run.node.calls;
        assertThat(IntStream.range(5, calls.size())
                        .mapToObj(i -> calls.get(i).at() - calls.get(i - 5).at()))
                .allMatch(millis -> millis >= 1_000);
    }
}
