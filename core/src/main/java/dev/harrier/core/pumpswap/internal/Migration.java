package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.solana.Address;
import org.jspecify.annotations.Nullable;

/**
 * A coin has moved from its curve to its canonical pool: the events of that, as one. A node's log is cut after the
 * first of them, which is enough.
 *
 * @param boost null on a pool without one, or if the log was cut
 * @param completed null if the log was cut
 */
public record Migration(
        CreatePoolEvent created,
        @Nullable InitBoostEvent boost,
        @Nullable MigrationEvent completed) implements PoolEvent {

    public Address mint() {
        return created.baseMint();
    }

    @Override
    public Address pool() {
        return created.pool();
    }

    @Override
    public Address coinCreator() {
        return created.coinCreator();
    }

    @Override
    public PoolReserves reserves() {
        long base = created.poolBaseAmount();
        long quote = created.poolQuoteAmount();
        if (boost != null) {
            return new PoolReserves(base, quote, boost.virtualQuoteReserves(), Coin.STANDARD_SUPPLY);
        }
        return PoolReserves.opening(base, quote, completed == null && !created.isMayhemMode());
    }
}
