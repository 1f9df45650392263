package dev.harrier.sniper.engine.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import org.jspecify.annotations.Nullable;

/**
 * What is bought, and by whom.
 *
 * @param keypair null to leave buys unsigned
 * @param budget in lamports, trading fees included
 * @param priorityFee in micro-lamports for each compute unit, until the engine is told another
 */
public record Order(Address buyer, @Nullable Keypair keypair, long budget, int slippageBps, long priorityFee) {
    public static final long DEFAULT_BUDGET = 100_000_000;
    public static final int DEFAULT_SLIPPAGE_BPS = 500;
    public static final long DEFAULT_PRIORITY_FEE = 100_000;
}
