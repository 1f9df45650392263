package dev.harrier.testbed;

/** The coins that the test bed can launch. All are quoted in SOL. */
public enum CoinKind {
    /** Made by {@code create}. */
    TOKEN,
    /** Made by {@code create_v2}, as are those below. */
    TOKEN_2022,
    HOLDER_REWARD,
    /** The program makes no new ones, so the flag is set after the launch, in the curve and in the CreateEvent. */
    CASHBACK,
    /**
     * The Mayhem program's settings are not public, so the flag is set as for {@link #CASHBACK}, and the mint's supply
     * doubled. No agent trades it.
     */
    MAYHEM
}
