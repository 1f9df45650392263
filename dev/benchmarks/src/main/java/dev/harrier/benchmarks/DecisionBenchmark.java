package dev.harrier.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.feed.internal.EngineInputs;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** From the bytes of the trade that crosses the threshold to the signed buy, with a newly watched coin each time. */
public class DecisionBenchmark extends JmhDefaults implements Engine.Output {
    /** The clock stands still, so no window ends. A new engine takes the place of expiry. */
    private static final int COINS_PER_ENGINE = 1_000;

    private static final EntryRules RULES =
            new EntryRules(BigDecimal.valueOf(8_000), MarketCapBasis.PRICE, Duration.ZERO, Duration.ofMinutes(1));

    private final Keypair keypair = Keypair.generate();
    private final TransactionWalk walk = new TransactionWalk();
    private final List<SubscribeUpdate> samples = Samples.launchAndRoutedBuy(1, 30_000_000_000L);
    private final byte[] launch = samples.get(0).toByteArray();
    private final byte[] trade = samples.get(1).toByteArray();
    private final int[] mintInLaunch = placesOfMint(launch);
    private final int[] mintInTrade = placesOfMint(trade);
    private EngineInputs intake = readyIntake();
    private long coins;
    private SniperEvent.@Nullable Buy buy;

    @Setup(Level.Invocation)
    public void watchANewCoin() {
        if (++coins % COINS_PER_ENGINE == 0) {
            intake = readyIntake();
        }
        Arrays.stream(mintInLaunch).forEach(at -> LittleEndian.putLong(launch, at, coins));
        Arrays.stream(mintInTrade).forEach(at -> LittleEndian.putLong(trade, at, coins));
        deliver(launch);
        buy = null;
    }

    @Benchmark
    public SniperEvent.Buy tradeToSignedBuy() {
        deliver(trade);
        return requireNonNull(buy, "the trade led to no buy");
    }

    @Override
    public void emit(SniperEvent event) {
        if (event instanceof SniperEvent.Buy signed) {
            buy = signed;
        }
    }

    private void deliver(byte[] update) {
        walk.read(update, update.length);
        intake.transaction("benchmark", walk, System.nanoTime());
    }

    private int[] placesOfMint(byte[] update) {
        walk.read(update, update.length);
        Address mint = EventScanner.all(walk).get(0).mint();
        return IntStream.rangeClosed(0, update.length - Address.LENGTH)
                .filter(at -> mint.isAt(update, at))
                .toArray();
    }

    /** Today's rates, with one recipient. */
    static Input.Fees fees() {
        int buybackRecipientsAt = 741;
        byte[] global = ByteBuffer.allocate(1104)
                .put(Global.DISCRIMINATOR)
                .put(buybackRecipientsAt, Programs.USDC.toBytes())
                .array();
        FeeConfig.Fees fees = new FeeConfig.Fees(0, 95, 30);
        List<FeeConfig.Tier> tiers = List.of(new FeeConfig.Tier(BigInteger.ZERO, fees));
        return new Input.Fees(
                global,
                null,
                new FeeSchedule(Global.read(global), new FeeConfig(0, Programs.ZERO, fees, tiers, tiers, fees)));
    }

    private EngineInputs readyIntake() {
        EngineInputs ready =
                new EngineInputs(RULES, BuySettings.signedBy(keypair), this, Clock.fixed(Samples.TIME, ZoneOffset.UTC));
        ready.accept(fees());
        ready.accept(Input.Price.pinned(BigDecimal.valueOf(150)));
        ready.accept(new Input.Blockhash(
                Programs.ZERO, samples.get(1).getTransaction().getSlot()));
        ready.accept(new Input.Subscribed(List.of("benchmark")));
        return ready;
    }
}
