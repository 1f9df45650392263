package dev.harrier.core.pump.internal;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * What sets a curve's price: unsigned amounts, in the token's and the quote's smallest units. Their products overflow
 * 64 bits.
 *
 * @param realToken what is left to sell; the curve is complete at 0
 * @param realQuote what the curve holds to pay sellers with, or {@link #UNKNOWN}
 */
public record Reserves(long virtualToken, long virtualQuote, long realToken, long realQuote) {
    /** The real quote reserves of a state that did not come with them, as in an older recording. */
    public static final long UNKNOWN = -1;

    /** A standard SOL curve as it opens. */
    public static final Reserves STANDARD =
            new Reserves(1_073_000_000_000_000L, 30_000_000_000L, 793_100_000_000_000L, 0);

    /** A state whose real quote reserves are not known. */
    public Reserves(long virtualToken, long virtualQuote, long realToken) {
        this(virtualToken, virtualQuote, realToken, UNKNOWN);
    }

    /** Price times supply, in quote units; 0 once migration has zeroed the reserves. */
    public BigInteger marketCap(long supply) {
        return virtualToken == 0 ? BigInteger.ZERO : U64Math.mulDiv(virtualQuote, supply, virtualToken);
    }

    /** This curve once it has sold out. */
    public Reserves soldOut() {
        return without(realToken);
    }

    /** This curve once it has sold so many more tokens, or as many as it has left. */
    public Reserves without(long sold) {
        long left = Math.max(0, realToken - sold);
        long tokens = virtualToken - (realToken - left);
        long quote = U64Math.mulDiv(virtualQuote, virtualToken, tokens).longValue();
        return moved(tokens - virtualToken, quote - virtualQuote);
    }

    /** This curve once so many tokens and quote units have entered it, or left it if they are negative. */
    public Reserves moved(long tokens, long quote) {
        return new Reserves(
                virtualToken + tokens,
                virtualQuote + quote,
                realToken + tokens,
                realQuote == UNKNOWN ? UNKNOWN : realQuote + quote);
    }

    /** Written out, since a record's own goes through method handles, and each trade asks. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reserves that
                && virtualToken == that.virtualToken
                && virtualQuote == that.virtualQuote
                && realToken == that.realToken
                && realQuote == that.realQuote;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(virtualToken ^ virtualQuote);
    }

    public static BigInteger unsigned(long value) {
        BigInteger number = BigInteger.valueOf(value & Long.MAX_VALUE);
        return value < 0 ? number.setBit(63) : number;
    }
}
