package dev.harrier.core.pump.internal;

/** The PumpSwap pool that a curve will become, as it stands when the curve's last token is sold. */
public record FuturePool(long tokens, long quote) {
    /** What Global asks for a migration, in lamports. */
    public static final long STANDARD_MIGRATION_FEE = 15_000_001;

    /**
     * Not for a mayhem coin, whose reserves do not follow its trades.
     *
     * @param migrationFee Global's, which only a SOL coin pays
     */
    public static FuturePool of(Coin coin, Reserves curve, long migrationFee) {
        // Every trade moves the real and the virtual reserves alike.
        long raised = curve.realQuote() == Reserves.UNKNOWN
                ? curve.virtualQuote() - coin.opening().virtualQuote()
                : curve.realQuote();
        long rest = curve.realToken() == 0
                ? 0
                : Quote.buyTokens(curve, FeeRates.NONE, curve.realToken()).net();
        return new FuturePool(
                coin.curveSupply() - coin.opening().realToken(),
                raised + rest - (coin.quotedInSol() ? migrationFee : 0));
    }

    /** Whether it would have both tokens and quote, without which nothing can be bought from it. */
    public boolean isFunded() {
        return tokens > 0 && quote > 0;
    }

    /** A pool prices trades as a curve does whose reserves are all real. */
    public Reserves reserves() {
        return new Reserves(tokens, quote, tokens, quote);
    }
}
