package dev.harrier.sniper.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Quote;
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

    private final Order order;
    private final LongSupplier stopwatch;
    private @Nullable Terms terms;
    private @Nullable Address blockhash;
    private long blockhashSlot;
    /** The last moment at which the blockhash may be used. */
    private long usableUntil;

    private long priorityFee;

    Buyer(Order order, LongSupplier stopwatch) {
        this.order = order;
        this.stopwatch = stopwatch;
        this.priorityFee = order.priorityFee();
    }

    Address address() {
        return order.buyer();
    }

    /** Returns whether they differ from the last, in which case prepared buys are out of date. */
    boolean terms(Terms next) {
        boolean changed = terms == null || !terms.global().equals(next.global());
        terms = next;
        return changed;
    }

    /** Behind one URL there may be several nodes, so an answer can be older than the one before. */
    void blockhash(Address hash, long slot, long now) {
        if (slot >= blockhashSlot || !hasBlockhash(now)) {
            blockhash = hash;
            blockhashSlot = slot;
            usableUntil = now + BLOCKHASH_MILLIS;
        }
    }

    void blockhashExpired() {
        usableUntil = Long.MIN_VALUE;
    }

    void priorityFee(long microLamports) {
        priorityFee = microLamports;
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
        return blockhash != null && now <= usableUntil;
    }

    void prepare(Watch watch) {
        if (terms != null && !watch.eligible) {
            watch.template = new BuyTemplate(watch.coin, order.buyer(), terms, order.budget(), false);
        }
    }

    /** Only when nothing is {@linkplain #lacks lacking}. */
    SniperEvent.Buy buy(Watch watch, Reserves reserves, Instant time) {
        Terms current = requireNonNull(terms);
        Coin coin = watch.coin;
        boolean inLaunchSlot = Math.max(watch.curve.slot(), blockhashSlot) <= watch.launchSlot;
        long tokens = Quote.buyWithBudget(reserves, current.rates(coin, reserves, inLaunchSlot), order.budget())
                .tokens();
        BuyTemplate template = requireNonNull(watch.template);
        if (tokens > reserves.realToken()) {
            // v3 buys the rest from the pool that follows, at a price we cannot quote. Others need leave to stop short.
            tokens = reserves.realToken();
            if (coin.cashback() || coin.mayhem()) {
                template = new BuyTemplate(coin, order.buyer(), current, order.budget(), true);
            }
        }
        long minTokens = Quote.lessSlippage(tokens, order.slippageBps());
        byte[] transaction = template.fill(requireNonNull(blockhash), priorityFee, minTokens);
        if (order.keypair() != null) {
            BuyTemplate.sign(transaction, order.keypair());
        }
        watch.template = null;
        return new SniperEvent.Buy(
                time,
                coin.mint(),
                watch.curve.slot(),
                order.budget(),
                tokens,
                minTokens,
                template.tokenAccount(),
                order.keypair() != null,
                Base64.getEncoder().encodeToString(transaction),
                stopwatch.getAsLong());
    }
}
