package dev.harrier.core.pump.internal;

import org.jspecify.annotations.Nullable;

/**
 * What a buy asks of the program. It never costs more than {@code spend}, and never brings fewer tokens than {@code
 * minTokensOut}: the program fails it instead. That is why no buy sets partial_fill, which turns the minimum off.
 *
 * @param spend in quote units, trading fees included
 * @param tokensOut what it brings if nobody trades first
 */
public record BuyOrder(Kind kind, long spend, long tokensOut, long minTokensOut) {
    public enum Kind {
        /** Spends all of {@code spend}, on as many tokens as that pays for. */
        EXACT_BUDGET,
        /** Buys {@code tokensOut}, for what they cost. */
        EXACT_TOKENS
    }

    /** Spends a budget, with no quote behind its minimum. */
    public static BuyOrder ofBudget(long budget, long minTokensOut) {
        return new BuyOrder(Kind.EXACT_BUDGET, budget, minTokensOut, minTokensOut);
    }

    /**
     * Spends the budget. Where that would buy more than the curve has left and the coin does not {@linkplain
     * Coin#spillsOver spill over}, it buys what is left for at most what that costs now. Slippage would not help such a
     * buy: if a stranger buys first, its tokens are no longer there, and if one sells first, they are cheaper.
     *
     * @param migrationFee Global's
     */
    public static BuyOrder of(
            Coin coin, Reserves curve, FeeRates rates, long migrationFee, long budget, int slippageBps) {
        Quote quote = spendBudget(coin, curve, rates, migrationFee, budget);
        if (quote != null) {
            // The program refuses a minimum of 0.
            long least = Math.max(1, Quote.lessSlippage(quote.tokens(), slippageBps));
            return new BuyOrder(Kind.EXACT_BUDGET, budget, quote.tokens(), least);
        }
        Quote rest = Quote.buyTokens(curve, rates, curve.realToken());
        return new BuyOrder(Kind.EXACT_TOKENS, rest.cost(), rest.tokens(), rest.tokens());
    }

    /** What the program makes of this order on a curve that may have moved since; null if it fails it. */
    public @Nullable Quote fill(Coin coin, Reserves curve, FeeRates rates, long migrationFee) {
        if (curve.realToken() <= 0 || minTokensOut == 0) {
            return null;
        }
        Quote quote = switch (kind) {
            case EXACT_BUDGET -> spendBudget(coin, curve, rates, migrationFee, spend);
            case EXACT_TOKENS -> tokensOut > curve.realToken() ? null : Quote.buyTokens(curve, rates, tokensOut);
        };
        return quote == null || quote.tokens() < minTokensOut || quote.cost() > spend ? null : quote;
    }

    /** Null if the budget pays for more tokens than there are. */
    private static @Nullable Quote spendBudget(
            Coin coin, Reserves curve, FeeRates rates, long migrationFee, long budget) {
        Quote quote = Quote.buyWithBudget(curve, rates, budget);
        if (quote.tokens() <= curve.realToken()) {
            return quote;
        }
        if (!coin.spillsOver()) {
            return null;
        }
        FuturePool pool = FuturePool.of(coin, curve, migrationFee);
        return pool.isFunded() ? Quote.buyPastCurve(curve, pool, rates, budget) : null;
    }
}
