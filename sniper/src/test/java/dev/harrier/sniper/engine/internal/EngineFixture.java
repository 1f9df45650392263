package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** An engine on a fake clock, with SOL at $100: a curve meets the default threshold with 80 SOL. */
public final class EngineFixture implements Engine.Output {
    public static final long START = 1_800_000_000_000L;
    public static final long SOL = 1_000_000_000;
    static final Keypair KEY = Keypair.generate();
    static final BuySettings ORDER = new BuySettings(KEY.address(), KEY, SOL / 10, 500, 1, false);

    final List<SniperEvent> events = new ArrayList<>();
    final Engine engine;
    private long now = START;
    private long slot = 100;

    EngineFixture(EntryRules rules, BuySettings order) {
        engine = new Engine(new EngineSettings(rules, order, null), this, () -> 1, now);
        tell(fees());
        tell(new Input.Blockhash(mint(98), slot));
        tell(new Input.Subscribed(List.of("feed")));
    }

    public static Input.Fees fees() {
        return Input.Fees.read(
                ByteBuffer.allocate(1104)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(Global.DISCRIMINATOR)
                        .putLong(105, 95)
                        .putLong(154, 30)
                        .put(741, mint(99).toBytes())
                        .array(),
                null);
    }

    EngineFixture tell(Input input) {
        engine.accept(now, input);
        return this;
    }

    static EngineFixture ready(int collectionSeconds) {
        return new EngineFixture(rules(8_000, MarketCapBasis.RESERVES, collectionSeconds), ORDER).priced(100);
    }

    public static EntryRules rules(long usd, MarketCapBasis basis, int collectionSeconds) {
        return new EntryRules(
                BigDecimal.valueOf(usd), basis, Duration.ofSeconds(collectionSeconds), Duration.ofSeconds(40));
    }

    public static Address mint(int number) {
        return Address.of(ByteBuffer.allocate(32).putInt(number).array());
    }

    public static Reserves curve(long lamports) {
        Reserves opening = Reserves.STANDARD;
        long tokens = (long) ((double) opening.virtualToken() * opening.virtualQuote() / lamports);
        return new Reserves(tokens, lamports, tokens - opening.virtualToken() + opening.realToken());
    }

    public static CreateEvent create(int coin, long millis, Address quote) {
        Reserves opening = Reserves.STANDARD;
        return new CreateEvent(
                "Coin",
                "C",
                "",
                mint(coin),
                mint(-coin),
                mint(97),
                mint(97),
                millis / 1000,
                opening.virtualToken(),
                opening.virtualQuote(),
                opening.realToken(),
                Coin.STANDARD_SUPPLY,
                Programs.TOKEN_2022,
                false,
                false,
                quote,
                0,
                0,
                false,
                0);
    }

    public static TradeEvent trade(int coin, long lamports) {
        Reserves after = curve(lamports);
        return TradeEvent.read(Span.of(new ByteWriter()
                .bytes(TradeEvent.DISCRIMINATOR)
                .key(mint(coin))
                .u64(1)
                .u64(1)
                .bool(true)
                .key(mint(96))
                .u64(0)
                .u64(lamports)
                .u64(after.virtualToken())
                .u64(Math.max(0, lamports - Reserves.STANDARD.virtualQuote()))
                .u64(after.realToken())
                .toBytes()));
    }

    EngineFixture priced(long usd) {
        return tell(new Input.Price(BigDecimal.valueOf(usd), now));
    }

    /** Moves to this many milliseconds after the start, with a fresh blockhash. */
    EngineFixture at(long millis) {
        now = START + millis;
        return tell(new Input.Blockhash(mint(1_000 + (int) millis), slot));
    }

    EngineFixture launch(int coin) {
        return see(create(coin, now, Programs.ZERO));
    }

    /** One transaction, in a new slot. */
    EngineFixture see(PumpEvent... happened) {
        return see(++slot, happened);
    }

    EngineFixture see(long inSlot, PumpEvent... happened) {
        return tell(new Input.Transactions(List.of(new ObservedTransaction(
                "feed", ChainPosition.ofTransaction(inSlot, 0, inSlot), () -> "", List.of(happened), true))));
    }

    /** The events since the last call, as words such as {@code Buy1} for coin 1, or a warning's code. */
    String news() {
        String news = events.stream().map(EngineFixture::word).collect(Collectors.joining(" "));
        events.clear();
        return news;
    }

    private static String word(SniperEvent event) {
        if (event instanceof SniperEvent.Warning warning) {
            return warning.code();
        }
        String name = event instanceof SniperEvent.Skipped skipped
                ? skipped.reason()
                : event.getClass().getSimpleName();
        return event instanceof SniperEvent.CoinEvent coin
                ? name + ByteBuffer.wrap(coin.mint().toBytes()).getInt()
                : name;
    }

    @Override
    public void emit(SniperEvent event) {
        events.add(event);
    }
}
