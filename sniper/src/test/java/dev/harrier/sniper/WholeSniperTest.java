package dev.harrier.sniper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.RpcCall;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.SniperEvent.Buy;
import dev.harrier.sniper.SniperEvent.Connection;
import dev.harrier.sniper.SniperEvent.Launch;
import dev.harrier.sniper.SniperEvent.Ready;
import dev.harrier.sniper.SniperEvent.Simulation;
import dev.harrier.sniper.SniperEvent.Summary;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.rpc.internal.TransactionJson;
import dev.harrier.testkit.Mainnet;
import dev.harrier.testkit.Node;
import dev.harrier.transport.ConnectionStatus;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WholeSniperTest {
    private static final long SOL = 1_000_000_000;
    private static final String CAPTURE = "tx-create_v2-cashback-2026-07.json";
    /** When the captured coin was launched. */
    private static final Clock CLOCK = Clock.fixed(Instant.ofEpochSecond(1_785_327_618), ZoneOffset.UTC);

    private final Keypair key = Keypair.generate();
    private final List<SniperEvent> events = new CopyOnWriteArrayList<>();
    private final Simulator simulator =
            Simulator.start(new Simulator.Options().clock(CLOCK).token("right-token"));
    private final Market market = simulator.market();
    private Sniper sniper;

    @AfterEach
    void stop() {
        if (sniper != null) {
            sniper.close();
        }
        simulator.close();
    }

    private SniperBuilder builder(String token) {
        return Sniper.builder()
                .feed("feed", simulator.geyserUrl(), token)
                .rpcUrl(simulator.rpcUrl())
                .priceUrl(simulator.priceUrl(), null)
                .buyer(key)
                .collectionWindow(Duration.ZERO)
                .clock(CLOCK)
                .listener(events::add);
    }

    private void start(UnaryOperator<SniperBuilder> settings) {
        sniper = settings.apply(builder("right-token")).start();
        awaitEvents(Ready.class, 1);
        eventually(() -> simulator.subscribers() == 1);
    }

    private static void eventually(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60))
                .until(condition);
    }

    private <T> List<T> all(Class<T> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private <T> List<T> awaitEvents(Class<T> kind, int count) {
        eventually(() -> all(kind).size() >= count);
        return all(kind);
    }

    private Address cross(CoinType kind, TransactionStyle style) {
        Address mint = market.launch("Coin", "COIN", kind, style);
        market.buy(mint, 30 * SOL, style);
        return mint;
    }

    @Test
    void everyKindAndStyleOfSolCoinEndsInABuyThatSimulatesAndIsNeverSent() {
        start(builder -> builder);
        market.publishRaw(new byte[] {34, 9, 1});
        Address quiet = market.launch("Quiet", "Q", CoinType.STANDARD);
        for (TransactionStyle style : List.of(TransactionStyle.FAILED, TransactionStyle.FORGED)) {
            market.launch("Fake", "F", CoinType.STANDARD, style);
            market.buy(quiet, 30 * SOL, style);
        }
        Address usdc = market.launch("Dollars", "D", CoinType.USDC);
        List<Address> crossing = new ArrayList<>();
        for (CoinType kind : EnumSet.complementOf(EnumSet.of(CoinType.USDC))) {
            List.of(TransactionStyle.DIRECT, TransactionStyle.ROUTED, TransactionStyle.V1, TransactionStyle.CUT_LOGS)
                    .forEach(style -> crossing.add(cross(kind, style)));
        }
        assertThat(awaitEvents(Simulation.class, crossing.size())).allMatch(Simulation::ok);
        sniper.close();

        assertThat(all(Buy.class)).allMatch(Buy::signed).map(Buy::mint).isEqualTo(crossing);
        assertThat(all(SniperEvent.Skipped.class))
                .containsExactly(new SniperEvent.Skipped(CLOCK.instant(), usdc, "quote"));
        assertThat(events)
                .last()
                .isInstanceOfSatisfying(
                        Summary.class,
                        summary -> assertThat(List.of(summary.launches(), summary.buys(), summary.malformed()))
                                .containsExactly(18L, 16L, 1L));
        assertThat(simulator.rpcCalls())
                .map(RpcCall::method)
                .containsOnly("getSlot", "getLatestBlockhash", "getMultipleAccounts", "simulateTransaction");
        assertThat(simulator.rpcCalls())
                .filteredOn(call -> call.method().equals("simulateTransaction"))
                .allSatisfy(call -> assertThat(WireFormat.read(Base64.getDecoder()
                                        .decode(call.params().get(0).asText()))
                                .signatures())
                        .containsExactly(new byte[64]));
        assertThat(events.toString()).doesNotContain(all(Buy.class).get(0).transaction());
    }

    @Test
    void aRealLaunchEndsInABuyThatWeb3JsVerifies() throws Exception {
        SubscribeUpdate launch =
                asUpdate(TransactionJson.read(Mainnet.json(CAPTURE).get("result")));
        start(builder -> builder.minMarketCapUsd(BigDecimal.valueOf(4_900)));
        market.publish(launch.toBuilder()
                .setTransaction(launch.getTransaction().toBuilder().setSlot(market.slot()))
                .build());
        assertThat(awaitEvents(Simulation.class, 1).get(0).error()).isNull();
        assertThat(all(Launch.class).get(0).signature())
                .isEqualTo(Mainnet.expected(CAPTURE).get("signature").asText());
        assertThat(all(SniperEvent.Eligible.class).get(0).valuation().virtualSolReserves())
                .isEqualTo(32_962_962_962L);

        Buy buy = all(Buy.class).get(0);
        JsonNode seen = Node.run("verify-buy.js", buy.transaction());
        assertThat(Stream.of("/verified", "/payer", "/programs/3", "/microLamports", "/spend", "/minTokensOut")
                        .map(field -> seen.at(field).asText()))
                .containsExactly(
                        "true",
                        key.address().toString(),
                        Pump.PROGRAM.toString(),
                        "100000",
                        "100000000",
                        Long.toString(buy.minTokensOut()));
    }

    @Test
    void anUnsignedBuyFailsByNameWhenTheWalletIsPoor() {
        market.setBalance(key.address(), SOL / 100);
        start(builder -> builder.buyer(key.address()));
        cross(CoinType.STANDARD, TransactionStyle.DIRECT);
        Simulation simulation = awaitEvents(Simulation.class, 1).get(0);
        assertThat(simulation.error()).isEqualTo("InsufficientLamports (1) in instruction 3");
        assertThat(simulation.logs()).isNotEmpty();
        assertThat(parse(all(Buy.class).get(0)).signatures()).containsExactly(new byte[64]);
    }

    @Test
    void anAutomaticFeeFollowsRecentOnesUpToItsCap() {
        // Above the fee that it starts with, and below the simulator's going rate.
        long cap = BuySettings.DEFAULT.priorityFee() + 1;
        start(builder -> builder.autoPriorityFee(cap).simulate(false));
        eventually(() -> {
            int bought = all(Buy.class).size();
            cross(CoinType.STANDARD, TransactionStyle.DIRECT);
            SignedMessage buy = parse(awaitEvents(Buy.class, bought + 1).get(bought));
            return Arrays.equals(
                    buy.message().instructions().get(1).data(),
                    Programs.computeUnitPrice(cap).data());
        });
        assertThat(simulator.rpcCalls()).map(RpcCall::method).doesNotContain("simulateTransaction");
    }

    private static SignedMessage parse(Buy buy) {
        return WireFormat.read(Base64.getDecoder().decode(buy.transaction()));
    }

    @Test
    void aRefusedKeyStopsTheRunAndNamesTheFeed() {
        sniper = builder("wrong-token").start();
        assertThatThrownBy(sniper::await)
                .isInstanceOf(SniperException.class)
                .hasMessageStartingWith("feed: ")
                .hasMessageNotContaining("wrong-token");
        assertThat(events).last().isInstanceOf(Summary.class);
    }

    @Test
    void aFeedThatIsDownAndAPriceOfZeroAreRetriedVisibly() {
        simulator.provider().down(true);
        market.setSolUsd(0);
        sniper = builder("right-token").start();
        for (String source : List.of("feed", SniperException.PRICE)) {
            eventually(() -> all(Connection.class).stream()
                    .anyMatch(news ->
                            news.source().equals(source) && news.state() == ConnectionStatus.State.RECONNECTING));
        }
        assertThat(all(Ready.class)).isEmpty();
        simulator.provider().down(false);
        market.setSolUsd(140);
        assertThat(awaitEvents(Ready.class, 1).get(0).solUsd()).isEqualByComparingTo("140");
    }

    @Test
    void aBlockedListenerHoldsUpNeitherTheBuyNorOtherListeners() {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        start(builder -> builder.listener(event -> released.join()));
        Address mint = cross(CoinType.STANDARD, TransactionStyle.DIRECT);
        assertThat(awaitEvents(Buy.class, 1)).map(Buy::mint).containsExactly(mint);
        released.complete(true);
    }

    private static SubscribeUpdate asUpdate(ParsedTransaction transaction) {
        List<Address> keys = transaction.steps().stream()
                .flatMap(step -> Stream.concat(Stream.of(step.program()), step.accounts().stream()))
                .distinct()
                .toList();
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder();
        var info = update.getTransactionBuilder()
                .setSlot(transaction.slot())
                .getTransactionBuilder()
                .setSignature(ByteString.copyFrom(Base58.decode(transaction.signature())));
        var message =
                info.getTransactionBuilder().addSignatures(info.getSignature()).getMessageBuilder();
        var inner = info.getMetaBuilder().addAllLogMessages(transaction.logs()).addInnerInstructionsBuilder();
        keys.forEach(key -> message.addAccountKeys(ByteString.copyFrom(key.toBytes())));
        for (ParsedTransaction.Step step : transaction.steps()) {
            ByteWriter indexes = new ByteWriter();
            step.accounts().forEach(account -> indexes.u8(keys.indexOf(account)));
            ByteString accounts = ByteString.copyFrom(indexes.toBytes());
            ByteString data = ByteString.copyFrom(step.data());
            if (step.inner()) {
                inner.addInstructionsBuilder()
                        .setProgramIdIndex(keys.indexOf(step.program()))
                        .setAccounts(accounts)
                        .setData(data);
            } else {
                message.addInstructionsBuilder()
                        .setProgramIdIndex(keys.indexOf(step.program()))
                        .setAccounts(accounts)
                        .setData(data);
            }
        }
        return update.build();
    }

    @Test
    void aSniperThatPollsBuysKeepsItsTimersAndStops() {
        start(builder -> builder.busyPoll(true).monitoringWindow(Duration.ofHours(1)));
        Address mint = cross(CoinType.STANDARD, TransactionStyle.ROUTED);

        assertThat(awaitEvents(SniperEvent.Simulation.class, 1).get(0).mint()).isEqualTo(mint);
        sniper.close();
        assertThat(all(SniperEvent.Summary.class).get(0).buys()).isEqualTo(1);
    }
}
