package dev.harrier.simulator;

/** The kinds of coin that differ for a trader. Later releases may add more. */
public enum CoinType {
    /** Quoted in SOL, on the Token-2022 program. */
    STANDARD,
    /** Made by the old {@code create}, on the Token program. */
    LEGACY_TOKEN,
    /** Its creator's fee goes back to the trader, and it needs older trade instructions. */
    CASHBACK,
    /** Its supply is double, and so is its market cap by price: 55.9 SOL at launch. */
    MAYHEM,
    /** Its amounts are millionths of a USDC. */
    USDC
}
