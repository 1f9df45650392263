package dev.harrier.sniper.engine.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.mint;
import static dev.harrier.sniper.engine.internal.SignalFixture.CREATOR;
import static dev.harrier.sniper.engine.internal.SignalFixture.LAUNCHER;
import static dev.harrier.sniper.engine.internal.SignalFixture.LAUNCH_SLOT;
import static dev.harrier.sniper.engine.internal.SignalFixture.PERCENT;
import static dev.harrier.sniper.engine.internal.SignalFixture.ROUTER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.WalletSet;
import dev.harrier.streams.rpc.internal.TransactionJson;
import dev.harrier.testkit.Mainnet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ledger against a naive recomputation, and against what the chain itself says of real transactions. */
class SignalLedgerTest {
    private static final List<Address> TRADERS =
            IntStream.range(0, 30).mapToObj(SignalFixture::wallet).toList();
    private static final List<Address> CREATORS = List.of(LAUNCHER, CREATOR);
    private static final List<Address> FOLLOWED = List.of(TRADERS.get(0), TRADERS.get(1), TRADERS.get(2), ROUTER);
    private static final List<Address> EVERYONE = Stream.of(TRADERS, CREATORS, List.of(ROUTER, Pump.MAYHEM_VAULT))
            .flatMap(List::stream)
            .toList();

    private record Counted(Address user, long slot, long tokens) {}

    private final SignalFixture coin = new SignalFixture();
    private final List<Counted> counted = new ArrayList<>();

    static LongStream seeds() {
        return LongStream.range(0, 200);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void repeatsDisorderAndADeadSlotChangeNothing(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        coin.see(LAUNCH_SLOT, SignalFixture.launch());
        List<ObservedTransaction> chain = history(random);
        long last = chain.get(chain.size() - 1).position().slot();
        List<ObservedTransaction> delivered = new ArrayList<>(chain);
        chain.stream().filter(any -> random.nextBoolean()).forEach(delivered::add);
        Collections.shuffle(delivered, random);
        delivered.add(
                Math.max(0, delivered.size() - random.nextInt(20)),
                coin.transaction(last + 1, coin.trade(pick(random), PERCENT), coin.trade(CREATOR, -7)));
        delivered.forEach(coin::deliver);
        coin.engine.tell(new Input.DeadSlot(last + 1));

        assertThat(coin.market().signals(coin.market().find(mint(1)), new WalletSet(FOLLOWED)))
                .isEqualTo(naive());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLostTradeMakesThemUnknownUntilItComes(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        coin.see(LAUNCH_SLOT, SignalFixture.launch());
        ObservedTransaction lost = coin.transaction(LAUNCH_SLOT, coin.trade(ROUTER, 1 + random.nextLong(PERCENT)));
        history(random).forEach(coin::deliver);
        assertThat(coin.signals(1).unknown()).isEqualTo("missing-trades");
        assertThat(coin.signals(1).holders()).isNull();
        assertThat(coin.deliver(lost).signals(1).holders()).isEqualTo(naive().holders());
    }

    private static Address pick(Random random) {
        return EVERYONE.get(random.nextInt(EVERYONE.size()));
    }

    private List<ObservedTransaction> history(Random random) {
        List<ObservedTransaction> chain = new ArrayList<>();
        long slot = LAUNCH_SLOT;
        for (int left = 1 + random.nextInt(150); left > 0; left--) {
            slot += random.nextInt(4) == 0 ? 1 : 0;
            List<PumpEvent> events = new ArrayList<>();
            for (int trades = 1 + random.nextInt(3); trades > 0; trades--) {
                Address user = pick(random);
                long tokens = 1 + random.nextLong(random.nextInt(5) == 0 ? 2_000_000 : PERCENT / 2);
                if (random.nextInt(10) == 0) {
                    events.add(coin.trade(user, tokens));
                    events.add(coin.trade(user, -tokens));
                    continue;
                }
                tokens = tokens < coin.sold && random.nextInt(3) == 0 ? -tokens : tokens;
                events.add(coin.trade(user, tokens));
                if (!user.equals(Pump.MAYHEM_VAULT)) {
                    counted.add(new Counted(user, slot, tokens));
                }
            }
            chain.add(coin.transaction(slot, events.toArray(PumpEvent[]::new)));
        }
        return chain;
    }

    private Signals naive() {
        List<Address> wallets =
                Stream.concat(TRADERS.stream(), CREATORS.stream()).toList();
        List<Address> snipers = boughtBy(LAUNCH_SLOT + 3);
        long bought = sum(trade -> CREATORS.contains(trade.user()) && trade.tokens() > 0);
        long sold = -sum(trade -> CREATORS.contains(trade.user()) && trade.tokens() < 0);
        int buys = (int) counted.stream().filter(trade -> trade.tokens() > 0).count();
        return new Signals(
                share(CREATORS),
                sold == 0 ? 0 : Math.min(1, (double) sold / bought),
                share(wallets.stream()
                        .sorted(Comparator.comparingLong(wallet -> -balance(wallet)))
                        .limit(10)
                        .toList()),
                (int) wallets.stream()
                        .filter(wallet -> balance(wallet) >= 1_000_000)
                        .count(),
                snipers.size(),
                share(snipers),
                sum(trade -> TRADERS.contains(trade.user()) && trade.slot() == LAUNCH_SLOT && trade.tokens() > 0)
                        / 1e15,
                share(boughtBy(LAUNCH_SLOT)),
                buys,
                counted.size() - buys,
                counted.size() * EngineFixture.SOL / 10,
                0,
                0,
                (int) wallets.stream()
                        .filter(wallet -> FOLLOWED.contains(wallet) && balance(wallet) > 0)
                        .count(),
                0,
                null);
    }

    private List<Address> boughtBy(long slot) {
        return TRADERS.stream()
                .filter(wallet ->
                        sum(trade -> trade.user().equals(wallet) && trade.tokens() > 0 && trade.slot() <= slot) > 0)
                .toList();
    }

    private double share(List<Address> wallets) {
        return wallets.stream().mapToLong(this::balance).sum() / 1e15;
    }

    private long balance(Address wallet) {
        return Math.max(0, sum(trade -> trade.user().equals(wallet)));
    }

    private long sum(Predicate<Counted> which) {
        return counted.stream().filter(which).mapToLong(Counted::tokens).sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tx-create-2024-08", "tx-create_v2-cashback-2026-07"})
    void aRealLaunchsCreatorHoldsWhatTheChainsTokenBalanceSays(String name) {
        JsonNode transaction = capture(name);
        List<PumpEvent> events = EventScanner.all(TransactionJson.read(transaction));
        CreateEvent create = (CreateEvent) events.get(0);
        long held = transaction
                .at("/meta/postTokenBalances")
                .valueStream()
                .filter(balance ->
                        balance.get("owner").asText().equals(create.user().toString()))
                .filter(balance ->
                        balance.get("mint").asText().equals(create.mint().toString()))
                .mapToLong(balance -> balance.at("/uiTokenAmount/amount").asLong())
                .sum();

        Signals signals = signalsAfter(events);

        assertThat(held).isPositive();
        assertThat(signals.creatorHolding()).isEqualTo(held / 1e15).isEqualTo(signals.top10Holding());
        assertThat(signals.holders()).isOne();
        assertThat(signals.bundleBought()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tx-buy-sell-2024-08", "tx-buy_v2-cpi-2026-07"})
    void aRealWashAndARealBuyByTheMayhemProgramCountForNothing(String name) {
        assertThat(signalsOfTrades(name))
                .extracting(Signals::buys, Signals::sells, Signals::volume, Signals::snipers)
                .containsExactly(0, 0, 0L, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tx-buy-cpi-2025-07", "tx-buy_exact_quote_in_v3-cpi-2026-10"})
    void aRealBuyThroughARouterIsItsWallets(String name) {
        assertThat(signalsOfTrades(name))
                .extracting(Signals::buys, Signals::holders)
                .containsExactly(1, 1);
    }

    /** As if the coin had opened where the capture's first trade found it. */
    private Signals signalsOfTrades(String name) {
        List<PumpEvent> events = new ArrayList<>(EventScanner.all(TransactionJson.read(capture(name))));
        TradeEvent first = (TradeEvent) events.get(0);
        events.add(
                0,
                new CreateEvent(
                        "",
                        "",
                        "",
                        first.mint(),
                        mint(-1),
                        LAUNCHER,
                        CREATOR,
                        0,
                        first.virtualTokenReservesBefore(),
                        1,
                        first.realTokenReserves() + first.tokenAmount(),
                        0,
                        Programs.TOKEN,
                        false,
                        false,
                        Programs.ZERO,
                        0,
                        0,
                        false,
                        0));
        return signalsAfter(events);
    }

    private Signals signalsAfter(List<PumpEvent> events) {
        Market market = new Market((curve, watched) -> {}, 0);
        market.advance(0);
        market.apply(
                new Input.Transactions(List.of(coin.transaction(LAUNCH_SLOT, events.toArray(PumpEvent[]::new)))),
                (launched, timestamp) -> market.hold(launched, moved -> {}));
        TrackedCoin tracked = market.find(events.get(0).mint());
        return market.signals(tracked, null);
    }

    private static JsonNode capture(String name) {
        JsonNode file = Mainnet.json(name + ".json");
        return file.has("result") ? file.get("result") : file;
    }
}
