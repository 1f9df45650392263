package dev.harrier.core.pump.internal;

import static dev.harrier.core.pump.internal.Reserves.unsigned;
import static java.math.BigInteger.ONE;

import java.math.BigInteger;

/**
 * A trade priced as the program prices it, to the last unit. Amounts are unsigned.
 *
 * @param net quote units that enter or leave the curve, fees apart
 * @param tokens by the curve's formula, even where that is more than the curve has left
 */
public record Quote(long net, long protocolFee, long creatorFee, long tokens) {

    public static final Quote NOTHING = new Quote(0, 0, 0, 0);

    /** Buys as many tokens as a budget, fees included, pays for. */
    public static Quote buyWithBudget(Reserves curve, FeeRates rates, long budget) {
        long untrimmed = U64Math.swap(10_000, rates.protocolBps() + rates.creatorBps(), budget);
        long protocolFee = U64Math.fee(untrimmed, rates.protocolBps());
        long creatorFee = U64Math.fee(untrimmed, rates.creatorBps());
        // Rounding may push the total over the budget. The program then trims the net and keeps the fees.
        long left = budget - protocolFee - creatorFee;
        long net = Long.compareUnsigned(untrimmed, left) < 0 ? untrimmed : left;
        return net == 0 || net == 1
                ? NOTHING
                : new Quote(
                        net,
                        protocolFee,
                        creatorFee,
                        U64Math.swap(net - 1, curve.virtualQuote(), curve.virtualToken()));
    }

    /** Buys an exact number of tokens, no more than the curve has left. */
    public static Quote buyTokens(Reserves curve, FeeRates rates, long tokens) {
        long net = U64Math.mulDiv(tokens, curve.virtualQuote(), curve.virtualToken() - tokens)
                        .longValue()
                + 1;
        return withFees(net, rates, tokens);
    }

    /** Sells an exact number of tokens. The seller gets the net less the fees. */
    public static Quote sellTokens(Reserves curve, FeeRates rates, long tokens) {
        return withFees(U64Math.swap(tokens, curve.virtualToken(), curve.virtualQuote()), rates, tokens);
    }

    /** Sells as many of these tokens as the curve can pay for. */
    public static Quote sellAtMost(Reserves curve, FeeRates rates, long tokens) {
        long sold = Math.min(tokens, mostSellable(curve));
        return sold <= 0 ? NOTHING : sellTokens(curve, rates, sold);
    }

    /**
     * The most tokens that one sale can have: the program pays only from the real quote reserves, and fails a sale that
     * is worth more. 0 on a complete curve; {@link Long#MAX_VALUE} if those reserves are unknown or set no limit.
     */
    public static long mostSellable(Reserves curve) {
        if (curve.realToken() == 0) {
            return 0;
        }
        return curve.realQuote() == Reserves.UNKNOWN
                ? Long.MAX_VALUE
                : mostTokensFor(curve.realQuote(), curve.virtualToken(), curve.virtualQuote());
    }

    /** The most tokens whose sale into a constant product takes no more than {@code net} out of it. */
    public static long mostTokensFor(long net, long tokenReserves, long quoteReserves) {
        BigInteger tooMuch = unsigned(net).add(ONE);
        BigInteger left = unsigned(quoteReserves).subtract(tooMuch);
        if (left.signum() <= 0) {
            return Long.MAX_VALUE;
        }
        BigInteger tokens =
                tooMuch.multiply(unsigned(tokenReserves)).subtract(ONE).divide(left);
        return tokens.max(BigInteger.ZERO)
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    /**
     * Spends a budget that pays for more than the curve has left: on all of that, and then in the pool that will follow
     * the curve, at the curve's rates.
     */
    public static Quote buyPastCurve(Reserves curve, FuturePool pool, FeeRates rates, long budget) {
        Quote rest = buyTokens(curve, rates, curve.realToken());
        return rest.plus(buyWithBudget(pool.reserves(), rates, budget - rest.cost()));
    }

    private Quote plus(Quote other) {
        return new Quote(
                net + other.net, protocolFee + other.protocolFee, creatorFee + other.creatorFee, tokens + other.tokens);
    }

    /** A trade at a price that is already known. */
    public static Quote withFees(long net, FeeRates rates, long tokens) {
        return new Quote(net, U64Math.fee(net, rates.protocolBps()), U64Math.fee(net, rates.creatorBps()), tokens);
    }

    /** What a buyer pays. */
    public long cost() {
        return net + protocolFee + creatorFee;
    }

    /** What a seller gets. */
    public long proceeds() {
        return Math.max(0, net - protocolFee - creatorFee);
    }

    /** The least to accept when {@code expected} tokens or quote units are quoted. */
    public static long lessSlippage(long expected, int slippageBps) {
        return U64Math.mulDiv(expected, 10_000L - slippageBps, 10_000).longValue();
    }
}
