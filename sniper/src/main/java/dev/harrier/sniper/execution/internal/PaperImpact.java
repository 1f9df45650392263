package dev.harrier.sniper.execution.internal;

import dev.harrier.core.pump.internal.Reserves;

/**
 * What paper fills would have done to a curve or a pool. The market never saw them, so it is added to the market's reserves
 * before a sale is priced. A round trip on a curve that stands still then loses just what a real one does.
 *
 * @param tokens taken out
 * @param quote put in, which is all that they add to what can be paid out
 * @param rounding by how much the program's rounding left the virtual quote above the constant product
 */
record PaperImpact(long tokens, long quote, long rounding) {
    static final PaperImpact NONE = new PaperImpact(0, 0, 0);

    Reserves on(Reserves market) {
        if (equals(NONE)) {
            return market;
        }
        Reserves priced = market.without(tokens);
        return new Reserves(
                priced.virtualToken(),
                priced.virtualQuote() + rounding,
                priced.realToken(),
                Math.max(0, market.realQuote() + quote));
    }

    /** After one more fill on these reserves of the market's, which takes tokens out and puts quote in, or the reverse. */
    PaperImpact plus(Reserves market, long tokensOut, long quoteIn) {
        long virtualQuote = on(market).virtualQuote() + quoteIn;
        return new PaperImpact(
                tokens + tokensOut,
                quote + quoteIn,
                virtualQuote - market.without(tokens + tokensOut).virtualQuote());
    }
}
