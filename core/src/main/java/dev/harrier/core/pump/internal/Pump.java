package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import java.util.HexFormat;

/** Where the Pump.fun program and its accounts are. */
public final class Pump {
    public static final Address PROGRAM = Address.of("6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P");
    public static final Address FEE_PROGRAM = Address.of("pfeeUxB6jkeY1Hxd7CsFCAjcbHA9rWtchMGdZ6VojVZ");

    // Program addresses with fixed seeds. A test derives each one.
    public static final Address GLOBAL = Address.of("4wTV1YmiEkRvAtNtsSGPtUrqRYQMe5SKy2uB4Jjaxnjf");
    public static final Address FEE_CONFIG = Address.of("8Wf5TiAheLUqBrKXeYg2JtAFFMWtKdG2BSFgqUcPVwTt");
    public static final Address EVENT_AUTHORITY = Address.of("Ce6TQqeHC9p8KetsN6JsjHK7UTZk7nasjjnr7XxXp9F1");
    /** Every create lists it, and no trade does. */
    public static final Address MINT_AUTHORITY = Address.of("TSLvdd1pWpHVjahSpsvCXUbgwsL3JAcvokwaKt1eokM");

    public static final Address GLOBAL_VOLUME_ACCUMULATOR = Address.of("Hq2wp8uJ9jCPsYgNHex8RtqdvMPfVGoYwjvF1ATiwn2Y");

    /** The address as which the Mayhem program trades. */
    public static final Address MAYHEM_VAULT = Address.of("BwWK17cbHxwWBKZkUYvzxLcNQ1YVyaFezduWbtm2de6s");

    /** What starts the data of the inner instruction through which Anchor emits an event. */
    public static final byte[] EVENT_TAG = discriminator("e445a52e51cb9a1d");

    static final int DISCRIMINATOR_LENGTH = 8;

    private Pump() {}

    public static Address bondingCurve(Address mint) {
        return ProgramAddress.find(PROGRAM, "bonding-curve", mint).address();
    }

    public static Address creatorVault(Address creator) {
        return ProgramAddress.find(PROGRAM, "creator-vault", creator).address();
    }

    public static Address userVolumeAccumulator(Address user) {
        return ProgramAddress.find(PROGRAM, "user_volume_accumulator", user).address();
    }

    public static Address sharingConfig(Address mint) {
        return ProgramAddress.find(FEE_PROGRAM, "sharing-config", mint).address();
    }

    /** The program writes SOL as the zero key, and takes wrapped SOL to mean the same. */
    public static boolean isSol(Address quoteMint) {
        return quoteMint.equals(Programs.ZERO) || quoteMint.equals(Programs.WRAPPED_SOL);
    }

    public static byte[] discriminator(String hex) {
        return HexFormat.of().parseHex(hex);
    }
}
