package dev.harrier.sniper.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.time.Instant;
import java.util.Base64;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Builds and signs buys from what was fetched and prepared beforehand. */
final class Buyer {
    /** A blockhash is good for about 30 s, and a buy needs some of that left. */
    private static final long BLOCKHASH_MILLIS = 20_000;

    private final Address wallet;
    private final Order order;
    private final LongSupplier stopwatch;
    private @Nullable Terms terms;
    private @Nullable Address blockhash;
    private long blockhashSlot;
    private long blockhashAt;
    private boolean blockhashExpired;
    private long priorityFee;

    Buyer(Address wallet, Order order, LongSupplier stopwatch) {
        this.wallet = wallet;
        this.order = order;
        this.stopwatch = stopwatch;
        this.priorityFee = order.firstFee();
    }

    Address address() {
        return wallet;
    }

    /** When the blockhash came; null if none has. */
    @Nullable
    Instant blockhashAt() {
        return blockhash == null ? null : Instant.ofEpochMilli(blockhashAt);
    }

    /** Takes what it has use for, and returns whether the prepared buys are now out of date. */
    boolean supply(Input input, long now) {
        if (input instanceof Input.Fees fees) {
            boolean changed =
                    terms == null || !terms.global().equals(fees.terms().global());
            terms = fees.terms();
            return changed;
        }
        // Behind one URL there may be several nodes, so an answer can be older than the one before.
        if (input instanceof Input.Blockhash next && (next.slot() >= blockhashSlot || !hasBlockhash(now))) {
            blockhash = next.hash();
            blockhashSlot = next.slot();
            blockhashAt = now;
            blockhashExpired = false;
        } else if (input instanceof Input.BlockhashExpired) {
            blockhashExpired = true;
        } else if (input instanceof Input.PriorityFee going) {
            priorityFee = order.feeAt(going.microLamports());
        }
        return false;
    }

    /** What keeps a buy from being built, or null. */
    @Nullable
    String lacks(long now) {
        if (terms == null) {
            return "Pump.fun's fees have not been read yet";
        }
        if (blockhash == null) {
            return "there is no blockhash yet";
        }
        return hasBlockhash(now) ? null : "the blockhash is stale";
    }

    private boolean hasBlockhash(long now) {
        return blockhash != null && !blockhashExpired && now - blockhashAt <= BLOCKHASH_MILLIS;
    }

    void prepare(Watch watch) {
        if (terms != null && !watch.eligible) {
            watch.template = new BuyTemplate(watch.curve.coin(), wallet, terms);
            watch.preparedFor = watch.curve.coin().creator();
        }
    }

    /** A coin's creator can change. Only a cashback coin's buy names the creator's vault. */
    void keepPrepared(Watch watch) {
        Coin coin = watch.curve.coin();
        if (coin.cashback() && !coin.creator().equals(watch.preparedFor)) {
            prepare(watch);
        }
    }

    /** Only when nothing is {@linkplain #lacks lacking}. */
    SniperEvent.Buy buy(Watch watch, Reserves reserves, Instant time) {
        Terms current = requireNonNull(terms);
        Coin coin = watch.curve.coin();
        boolean inLaunchSlot = Math.max(watch.curve.slot(), blockhashSlot) <= watch.curve.launchSlot();
        BuyOrder buy = BuyOrder.of(
                coin,
                reserves,
                current.rates(coin, reserves, inLaunchSlot),
                current.global().poolMigrationFee(),
                order.budget(),
                order.slippageBps());
        BuyTemplate template = requireNonNull(watch.template);
        byte[] transaction = template.fill(requireNonNull(blockhash), priorityFee, buy);
        if (order.keypair() != null) {
            BuyTemplate.sign(transaction, order.keypair());
        }
        watch.template = null;
        return new SniperEvent.Buy(
                time,
                coin.mint(),
                watch.curve.slot(),
                buy.spend(),
                buy.tokensOut(),
                buy.minTokensOut(),
                template.tokenAccount(),
                order.keypair() != null,
                Base64.getEncoder().encodeToString(transaction),
                stopwatch.getAsLong());
    }
}
