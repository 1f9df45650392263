package dev.harrier.sniper;

/** How much the feeds carry. Safe on any thread. */
public enum FeedMode {
    /** Every Pump.fun transaction. */
    FULL,
    /** Only creates, and the accounts of watched curves: far fewer bytes on a metered plan. */
    LEAN
}
