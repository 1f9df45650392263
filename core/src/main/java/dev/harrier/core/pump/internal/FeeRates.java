package dev.harrier.core.pump.internal;

import java.math.BigInteger;

/** What a trade pays on top of its price, in basis points. Each fee rounds up on its own. */
public record FeeRates(long protocolBps, long creatorBps) {
    public static final FeeRates NONE = new FeeRates(0, 0);

    static final BigInteger ALL_BPS = BigInteger.valueOf(10_000);

    BigInteger protocolFee(BigInteger amount) {
        return fee(amount, protocolBps);
    }

    BigInteger creatorFee(BigInteger amount) {
        return fee(amount, creatorBps);
    }

    /** A share of an amount, rounded up. */
    public static BigInteger fee(BigInteger amount, long bps) {
        return amount.multiply(Reserves.unsigned(bps))
                .add(ALL_BPS)
                .subtract(BigInteger.ONE)
                .divide(ALL_BPS);
    }
}
