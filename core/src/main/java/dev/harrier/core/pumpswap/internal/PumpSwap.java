package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;

/** Where the PumpSwap program and its accounts are. */
public final class PumpSwap {
    public static final Address PROGRAM = Address.of("pAMMBay6oceH9fJKBRHGP5D4bD4sWpmSwMn52FMfXEA");

    // Program addresses with fixed seeds. A test derives each one.
    public static final Address GLOBAL_CONFIG = Address.of("ADyA8hdefvWN2dbGGWFotbzWxrAvLW83WG6QCVXvJKqw");
    public static final Address FEE_CONFIG = Address.of("5PHirr8joyTMp9JMm6nW7hNDVyEYdkzDqazxPD7RaTjx");
    public static final Address EVENT_AUTHORITY = Address.of("GS4CU59F31iL7aR2Q8zVS8DRrcRnXX1yjQ66TqNVQnaR");

    private PumpSwap() {}

    /** The pool that a SOL coin migrates to, known before it exists. Anyone can open others for the same mint. */
    public static Address pool(Address mint) {
        return pool(mint, Programs.WRAPPED_SOL);
    }

    public static Address pool(Address mint, Address quoteMint) {
        Address quote = Pump.isSol(quoteMint) ? Programs.WRAPPED_SOL : quoteMint;
        // The two zeros are the pool's index, a u16.
        return ProgramAddress.find(PROGRAM, "pool\0\0", poolAuthority(mint), mint, quote)
                .address();
    }

    /** Who opens a coin's canonical pool. Only Pump.fun's program can sign for it. */
    public static Address poolAuthority(Address mint) {
        return ProgramAddress.find(Pump.PROGRAM, "pool-authority", mint).address();
    }

    public static Address creatorVault(Address creator) {
        return ProgramAddress.find(PROGRAM, "creator_vault", creator).address();
    }

    public static Address userVolumeAccumulator(Address user) {
        return ProgramAddress.find(PROGRAM, "user_volume_accumulator", user).address();
    }

    public static Address poolV2(Address mint) {
        return ProgramAddress.find(PROGRAM, "pool-v2", mint).address();
    }

    /** An owner's account for wrapped SOL, which is what a pool holds and pays. */
    public static Address wrappedSol(Address owner) {
        return Programs.tokenAccount(owner, Programs.WRAPPED_SOL, Programs.TOKEN);
    }
}
