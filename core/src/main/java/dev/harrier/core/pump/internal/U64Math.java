package dev.harrier.core.pump.internal;

import static dev.harrier.core.pump.internal.Reserves.unsigned;

import java.math.BigInteger;

/**
 * Exact arithmetic on unsigned 64-bit amounts, whose products need 128 bits. Real amounts take no {@link BigInteger}, which on the
 * way of a buy costs half as much as the signature.
 */
public final class U64Math {
    private static final long ALL_BPS = 10_000;
    private static final long TOO_LARGE = -1;

    private U64Math() {}

    /** {@code a * b / divisor}, rounded down. */
    public static BigInteger mulDiv(long a, long b, long divisor) {
        long quick = quotient(a, b, 0, divisor);
        return quick != TOO_LARGE
                ? BigInteger.valueOf(quick)
                : unsigned(a).multiply(unsigned(b)).divide(unsigned(divisor));
    }

    /** What a constant product gives for an input: {@code input * outReserves / (inReserves + input)}, rounded down. */
    public static long swap(long input, long inReserves, long outReserves) {
        long quick = inReserves < 0 ? TOO_LARGE : quotient(input, outReserves, 0, inReserves + input);
        return quick != TOO_LARGE
                ? quick
                : unsigned(input)
                        .multiply(unsigned(outReserves))
                        .divide(unsigned(inReserves).add(unsigned(input)))
                        .longValue();
    }

    /** A share of an amount, rounded up. */
    public static long fee(long amount, long bps) {
        long quick = quotient(amount, bps, ALL_BPS - 1, ALL_BPS);
        return quick != TOO_LARGE
                ? quick
                : unsigned(amount)
                        .multiply(unsigned(bps))
                        .add(unsigned(ALL_BPS - 1))
                        .divide(unsigned(ALL_BPS))
                        .longValue();
    }

    /**
     * {@code (a * b + addend) / divisor}. Floating point comes so close that the remainder fits in 64 bits, where it is exact although
     * the products wrap. The remainder then corrects the estimate.
     */
    private static long quotient(long a, long b, long addend, long divisor) {
        double product = (double) a * b;
        double estimate = product / divisor;
        if (a < 0 || b < 0 || divisor <= 0 || divisor > 1L << 61 || product > 0x1p111 || estimate > 0x1p62) {
            return TOO_LARGE;
        }
        long quotient = (long) estimate;
        return quotient + Math.floorDiv(a * b + addend - quotient * divisor, divisor);
    }
}
