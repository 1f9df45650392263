package dev.harrier.core.pump.internal;

import org.jspecify.annotations.Nullable;

/**
 * What a sale asks of the program, on a curve or in a pool. Amounts of SOL are after the trading fees.
 *
 * @param lamportsOut what it brings if nobody trades first
 * @param minLamportsOut with less, the program fails it
 */
public record SellOrder(long tokens, long lamportsOut, long minLamportsOut) {
    public static final SellOrder NOTHING = new SellOrder(0, 0, 0);

    /** Sells as many of these tokens as the curve can pay for: compare {@link #tokens} before closing the account. */
    public static SellOrder of(Reserves curve, FeeRates rates, long tokens, int slippageBps) {
        Quote quote = Quote.sellAtMost(curve, rates, tokens);
        return quoted(quote.tokens(), quote.proceeds(), slippageBps);
    }

    public static SellOrder quoted(long tokens, long lamportsOut, int slippageBps) {
        return new SellOrder(tokens, lamportsOut, Quote.lessSlippage(lamportsOut, slippageBps));
    }

    /** What the program makes of this order on a curve that may have moved since; null if it fails it. */
    public @Nullable Quote fill(Reserves curve, FeeRates rates) {
        if (tokens <= 0 || tokens > Quote.mostSellable(curve)) {
            return null;
        }
        Quote quote = Quote.sellTokens(curve, rates, tokens);
        return quote.net() - quote.protocolFee() - quote.creatorFee() < minLamportsOut ? null : quote;
    }

    public byte[] data(byte[] discriminator) {
        return BuyInstructions.data(discriminator, tokens, minLamportsOut);
    }
}
