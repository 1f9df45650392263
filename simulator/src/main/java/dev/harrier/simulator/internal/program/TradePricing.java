package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.Quote;
import java.math.BigInteger;

/**
 * Prices a trade and holds it to its limit, with the program's checks in the program's order. Amounts are unsigned.
 *
 * @param held the trader's tokens
 */
record TradePricing(Variant variant, Curve curve, FeeRates rates, long migrationFee, long held) {
    /** @param quote the part on the curve */
    record Priced(Quote quote, Trade.PoolPurchase fromPool) {
        Priced(Quote quote) {
            this(quote, Trade.PoolPurchase.NONE);
        }
    }

    /** @param partialFill whether a buy that asks for more than there is takes what is left */
    Priced price(long amount, long limit, boolean partialFill) throws InstructionFailedException {
        InstructionFailedException.when(curve.complete(), InstructionError.COMPLETE);
        InstructionFailedException.when(variant.isV3() && curve.coin().cashback(), InstructionError.CASHBACK);
        if (!variant.isBuy()) {
            return sell(amount, limit);
        }
        return variant.spendsBudget() ? spend(amount, limit, partialFill) : buyTokens(amount, limit, partialFill);
    }

    private Priced spend(long budget, long minTokens, boolean partialFill) throws InstructionFailedException {
        InstructionFailedException.when(minTokens == 0, InstructionError.ZERO_AMOUNT);
        InstructionFailedException.when(
                budget == 0 || (budget == 1 && rates.protocolBps() + rates.creatorBps() > 0), InstructionError.NO_FEES);
        Quote quote = Quote.buyWithBudget(curve.reserves(), rates, budget);
        Priced priced = new Priced(quote);
        if (quote.tokens() > left() && spillsOver()) {
            Quote rest = rest();
            Quote more = Quote.buyWithBudget(pool().reserves(), rates, budget - rest.cost());
            priced = more.tokens() == 0 ? new Priced(rest) : new Priced(rest, new Trade.PoolPurchase(pool(), more));
        } else if (quote.tokens() > left() && partialFill) {
            return new Priced(rest()); // whatever the minimum
        }
        long tokens = priced.quote().tokens() + priced.fromPool().quote().tokens();
        InstructionFailedException.when(Long.compareUnsigned(tokens, minTokens) < 0, InstructionError.SLIPPAGE);
        InstructionFailedException.when(priced.quote().tokens() > left(), InstructionError.NOT_ENOUGH_TOKENS);
        return priced;
    }

    private Priced buyTokens(long tokens, long maxCost, boolean partialFill) throws InstructionFailedException {
        InstructionFailedException.when(tokens == 0, InstructionError.ZERO_AMOUNT);
        Priced priced;
        if (Long.compareUnsigned(tokens, left()) <= 0) {
            priced = new Priced(Quote.buyTokens(curve.reserves(), rates, tokens));
        } else if (spillsOver()) {
            priced = new Priced(rest(), fromPool(tokens - left()));
        } else {
            InstructionFailedException.when(!partialFill, InstructionError.NOT_ENOUGH_TOKENS);
            priced = new Priced(rest());
        }
        long cost = priced.quote().cost() + priced.fromPool().quote().cost();
        InstructionFailedException.when(Long.compareUnsigned(cost, maxCost) > 0, InstructionError.COST_SLIPPAGE);
        return priced;
    }

    /** A pool rounds its price up, where a curve rounds down and adds one. */
    private Trade.PoolPurchase fromPool(long tokens) throws InstructionFailedException {
        FuturePool pool = pool();
        InstructionFailedException.when(
                Long.compareUnsigned(tokens, pool.tokens()) >= 0, InstructionError.NOT_ENOUGH_TOKENS);
        BigInteger remaining = BigInteger.valueOf(pool.tokens() - tokens);
        BigInteger net = BigInteger.valueOf(tokens)
                .multiply(BigInteger.valueOf(pool.quote()))
                .add(remaining)
                .subtract(BigInteger.ONE)
                .divide(remaining);
        InstructionFailedException.when(net.bitLength() > Long.SIZE - 2, InstructionError.OVERFLOW);
        return new Trade.PoolPurchase(pool, Quote.withFees(net.longValue(), rates, tokens));
    }

    private Priced sell(long tokens, long minProceeds) throws InstructionFailedException {
        InstructionFailedException.when(tokens == 0, InstructionError.SELL_ZERO_AMOUNT);
        InstructionFailedException.when(Long.compareUnsigned(tokens, held) > 0, InstructionError.NOT_ENOUGH_TO_SELL);
        Quote quote = Quote.sellTokens(curve.reserves(), rates, tokens);
        InstructionFailedException.when(
                quote.protocolFee() + quote.creatorFee() > quote.net(), InstructionError.OVERFLOW);
        InstructionFailedException.when(
                Long.compareUnsigned(quote.proceeds(), minProceeds) < 0, InstructionError.SELL_SLIPPAGE);
        InstructionFailedException.when(quote.net() > curve.realQuote(), InstructionError.OVERFLOW);
        return new Priced(quote);
    }

    private boolean spillsOver() {
        return variant.isV3() && !curve.coin().mayhem();
    }

    private long left() {
        return curve.reserves().realToken();
    }

    private Quote rest() {
        return Quote.buyTokens(curve.reserves(), rates, left());
    }

    private FuturePool pool() throws InstructionFailedException {
        FuturePool pool = FuturePool.of(curve.coin(), curve.reserves(), migrationFee);
        InstructionFailedException.when(!pool.isFunded(), InstructionError.OVERFLOW);
        return pool;
    }
}
