package dev.harrier.sniper;

/** Which figure is held against the threshold. Safe on any thread. */
public enum MarketCapBasis {
    /** The curve's virtual SOL reserves, in dollars: 30 SOL at launch and 115 when it sells out. */
    RESERVES,
    /** Token price times supply, as pump.fun shows it: 28 SOL at launch and 411 when the curve sells out. */
    PRICE
}
