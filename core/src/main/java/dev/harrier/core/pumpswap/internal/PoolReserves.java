package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.U64Math;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import java.math.BigInteger;

/**
 * What sets a pool's price, and what it can pay.
 *
 * @param base the coins in the pool
 * @param quote its quote account's balance plus its virtual reserves, so that the price is {@code quote / base}
 * @param boost the part of {@code quote} that cannot be paid out. It never changes.
 * @param supply what the fee tier is chosen by: the mint's, which burns lower, but on a mayhem coin the standard one
 */
public record PoolReserves(long base, long quote, long boost, long supply) {
    /** A pool as a migration leaves it. The boost is what would be left of the quote if every coin were sold. */
    public static PoolReserves opening(long base, long quote, boolean boosted) {
        BigInteger boost = U64Math.mulDiv(quote, base, Coin.STANDARD_SUPPLY);
        return new PoolReserves(base, quote, boosted ? boost.longValue() : 0, Coin.STANDARD_SUPPLY);
    }

    /** From a trade's event, whose older layouts have no supply. */
    static PoolReserves reported(long base, long quote, long boost, long supply) {
        return new PoolReserves(base, quote, Math.max(0, boost), supply > 0 ? supply : Coin.STANDARD_SUPPLY);
    }

    /** A version 2 trade names no fee recipient. It leaves fees in the pool, and takes them off the virtual reserves. */
    static long feesKept(Address protocolFeeRecipient, long fees) {
        return protocolFeeRecipient.equals(Programs.ZERO) ? fees : 0;
    }

    /**
     * These reserves, with the boost that an earlier state of the pool knew. A trade's event understates it by the
     * protocol's fees that wait in the pool; the migration has it exactly.
     */
    public PoolReserves following(PoolReserves earlier) {
        return earlier.boost <= boost ? this : new PoolReserves(base, quote, earlier.boost, supply);
    }

    /** What the pool holds to pay sellers with. */
    public long realQuote() {
        return Math.max(0, quote - boost);
    }

    /** Price times a supply, in quote units. */
    public BigInteger marketCap(long ofSupply) {
        return base == 0 ? BigInteger.ZERO : U64Math.mulDiv(quote, ofSupply, base);
    }

    /** This pool once so many coins and quote units have entered it, or left it if they are negative. */
    public PoolReserves moved(long tokens, long quoteUnits) {
        return new PoolReserves(base + tokens, quote + quoteUnits, boost, supply);
    }
}
