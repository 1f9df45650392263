package dev.harrier.simulator.internal;

/** The kinds of coin that differ for a buyer. */
public enum Kind {
    STANDARD,
    /** Made by the old {@code create}, on the Token program. */
    LEGACY_TOKEN,
    CASHBACK,
    /** Its supply is double, and so is its market cap by price: 55.9 SOL at launch. */
    MAYHEM,
    USDC
}
