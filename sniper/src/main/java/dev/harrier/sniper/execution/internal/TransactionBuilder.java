package dev.harrier.sniper.execution.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Curve;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Builds and signs buys from what was fetched and prepared beforehand. */
public final class TransactionBuilder {
    /** A coin's buy, and the creator that it was compiled for. */
    private record Prepared(BuyTemplate template, Address creator) {}

    private final Market market;
    private final Address wallet;
    private final BuySettings settings;
    private final LongSupplier stopwatch;
    private final BlockhashTracker blockhash;
    private final Map<TrackedCoin, @Nullable Prepared> prepared = new HashMap<>();
    private @Nullable Global preparedWith;
    private long priorityFee;

    /** @param stopwatch microseconds since the current input arrived. It is reported with a buy, and decides nothing */
    public TransactionBuilder(Market market, Address wallet, BuySettings settings, LongSupplier stopwatch) {
        this.market = market;
        this.wallet = wallet;
        this.settings = settings;
        this.stopwatch = stopwatch;
        this.blockhash = new BlockhashTracker(market);
        this.priorityFee = settings.firstFee();
    }

    public Address wallet() {
        return wallet;
    }

    public @Nullable Instant blockhashAt() {
        return blockhash.firstSeenAt();
    }

    public boolean lacksBlockhash() {
        return blockhash.lacks() != null;
    }

    /** Takes what it has use for, once the market has. */
    public void apply(Input input) {
        blockhash.apply(input);
        if (input instanceof Input.Fees fees && !fees.terms().global().equals(preparedWith)) {
            preparedWith = fees.terms().global();
            prepared.replaceAll((coin, old) -> compile(coin));
        } else if (input instanceof Input.PriorityFee going) {
            priorityFee = settings.feeAt(going.microLamports());
        }
    }

    /** What keeps a buy from being built, or null. */
    public @Nullable String lacks() {
        return market.terms() == null ? "Pump.fun's fees have not been read yet" : blockhash.lacks();
    }

    /** Does all of a buy that can be done ahead. Call it again when the coin changes, since a cashback coin's buy names its creator. */
    public void prepare(TrackedCoin tracked) {
        Prepared ready = prepared.get(tracked);
        Coin coin = tracked.curve().coin();
        if (ready == null || (coin.cashback() && !coin.creator().equals(ready.creator()))) {
            prepared.put(tracked, compile(tracked));
        }
    }

    public void forget(TrackedCoin coin) {
        prepared.remove(coin);
    }

    private @Nullable Prepared compile(TrackedCoin tracked) {
        Terms terms = market.terms();
        Coin coin = tracked.curve().coin();
        return terms == null ? null : new Prepared(new BuyTemplate(coin, wallet, terms), coin.creator());
    }

    /** Only for a prepared coin, and when nothing is {@linkplain #lacks lacking}. */
    public SniperEvent.Buy buy(TrackedCoin tracked, Reserves reserves) {
        Terms terms = requireNonNull(market.terms());
        Curve curve = tracked.curve();
        boolean inLaunchSlot = Math.max(curve.slot(), blockhash.slot()) <= curve.launchSlot();
        BuyOrder buy = BuyOrder.of(
                curve.coin(),
                reserves,
                terms.rates(curve.coin(), reserves, inLaunchSlot),
                terms.global().poolMigrationFee(),
                settings.budget(),
                settings.slippageBps());
        BuyTemplate template = requireNonNull(prepared.remove(tracked)).template();
        byte[] transaction = template.fill(blockhash.hash(), priorityFee, buy);
        if (settings.keypair() != null) {
            BuyTemplate.sign(transaction, settings.keypair());
        }
        return new SniperEvent.Buy(
                market.time(),
                tracked.mint(),
                curve.slot(),
                buy.spend(),
                buy.tokensOut(),
                buy.minTokensOut(),
                template.tokenAccount(),
                settings.keypair() != null,
                Base64.getEncoder().encodeToString(transaction),
                stopwatch.getAsLong());
    }
}
