package dev.harrier.core.pumpswap.internal;

import static dev.harrier.core.pump.internal.Reserves.unsigned;

import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pump.internal.U64Math;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A sale in a pool, priced as the program prices it, to the last unit.
 *
 * @param net what the tokens are worth, before fees
 * @param lpFee stays in the pool
 */
public record PoolQuote(long net, long lpFee, long protocolFee, long creatorFee, long tokens) {
    public static final PoolQuote NOTHING = new PoolQuote(0, 0, 0, 0, 0);

    /** Sells an exact number of tokens, even where the pool could not pay for them. */
    public static PoolQuote sellTokens(PoolReserves pool, FeeConfig.Fees rates, long tokens) {
        return withFees(U64Math.swap(tokens, pool.base(), pool.quote()), rates, tokens);
    }

    /** A trade at a price that is already known. */
    public static PoolQuote withFees(long net, FeeConfig.Fees rates, long tokens) {
        return new PoolQuote(
                net,
                U64Math.fee(net, rates.lpFeeBps()),
                U64Math.fee(net, rates.protocolFeeBps()),
                U64Math.fee(net, rates.creatorFeeBps()),
                tokens);
    }

    /** Sells as many of these tokens as the pool can pay for. */
    public static PoolQuote sellAtMost(PoolReserves pool, FeeConfig.Fees rates, long tokens) {
        long sold = Math.min(tokens, mostSellable(pool, rates));
        return sold <= 0 ? NOTHING : sellTokens(pool, rates, sold);
    }

    /** The most tokens that one sale can have: what leaves the pool must not exceed its real quote. */
    public static long mostSellable(PoolReserves pool, FeeConfig.Fees rates) {
        long leavingBps = 10_000 - rates.lpFeeBps();
        if (pool.base() == 0 || leavingBps <= 0) {
            return 0;
        }
        // What leaves is net * leavingBps / 10,000, rounded down.
        BigInteger net = unsigned(pool.realQuote())
                .add(BigInteger.ONE)
                .multiply(BigInteger.valueOf(10_000))
                .subtract(BigInteger.ONE)
                .divide(BigInteger.valueOf(leavingBps));
        return Quote.mostTokensFor(net.min(unsigned(pool.quote())).longValue(), pool.base(), pool.quote());
    }

    /** What the program makes of an order in a pool that may have moved since; null if it fails it. A sale that is worth nothing counts as failed, as it does on a cashback coin. */
    public static @Nullable PoolQuote fill(SellOrder order, PoolReserves pool, FeeConfig.Fees rates) {
        if (order.tokens() <= 0 || order.tokens() > mostSellable(pool, rates)) {
            return null;
        }
        PoolQuote quote = sellTokens(pool, rates, order.tokens());
        return quote.net == 0 || quote.net - quote.fees() < order.minLamportsOut() ? null : quote;
    }

    public long fees() {
        return lpFee + protocolFee + creatorFee;
    }

    /** What the seller gets. */
    public long proceeds() {
        return Math.max(0, net - fees());
    }

    public SellOrder order(int slippageBps) {
        return SellOrder.quoted(tokens, proceeds(), slippageBps);
    }

    /** The pool as this sale leaves it. */
    public PoolReserves after(PoolReserves before) {
        return before.moved(tokens, lpFee - net);
    }
}
