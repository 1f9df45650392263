package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.solana.Address;

/** A buy or a sale in a pool. It names the pool, not the mint. Fields have the IDL's names and order. */
public sealed interface PoolTrade extends PoolEvent permits BuyEvent, SellEvent {
    /** Where the pool is in the bytes of either event. */
    int POOL_OFFSET = 120;

    long timestamp();

    Address user();

    boolean isBuy();

    long tokens();

    /** What the buyer paid or the seller got, with all trading fees counted. */
    long quoteAmount();
}
