package dev.harrier.sniper.execution.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is bought, and by whom.
 *
 * @param buyer null to build no buys
 * @param keypair null to leave buys unsigned
 * @param budget in lamports, trading fees included
 * @param priorityFee in micro-lamports for each compute unit; with {@code autoFee}, the most that is paid
 * @param autoFee whether the priority fee follows the going rate
 * @param tipTo one of them gets the tip of each transaction; empty for no tip
 */
public record BuySettings(
        @Nullable Address buyer,
        @Nullable Keypair keypair,
        long budget,
        int slippageBps,
        long priorityFee,
        boolean autoFee,
        long tipLamports,
        List<Address> tipTo) {
    /** With no tip. */
    public BuySettings(
            @Nullable Address buyer,
            @Nullable Keypair keypair,
            long budget,
            int slippageBps,
            long priorityFee,
            boolean autoFee) {
        this(buyer, keypair, budget, slippageBps, priorityFee, autoFee, 0, List.of());
    }

    public static final BuySettings DEFAULT = new BuySettings(null, null, 100_000_000, 500, 100_000, false);

    /** The default order, signed with this key. */
    public static BuySettings signedBy(Keypair keypair) {
        return new BuySettings(
                keypair.address(), keypair, DEFAULT.budget, DEFAULT.slippageBps, DEFAULT.priorityFee, false);
    }

    /** What is paid for each compute unit when others pay this much. */
    public long feeAt(long goingRate) {
        return autoFee ? Math.min(priorityFee, goingRate) : priorityFee;
    }

    /** What is paid until the going rate is known. */
    public long firstFee() {
        return feeAt(DEFAULT.priorityFee);
    }
}
