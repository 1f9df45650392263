package dev.harrier.sniper.execution.internal;

/**
 * A trade by the buyer's own wallet.
 *
 * @param id the same for each copy that feeds deliver
 * @param quote what entered or left the venue, trading fees apart
 * @param after the venue's reserves
 */
public record WalletTrade(long id, TrackedCoin coin, Venue venue, long slot, boolean isBuy, long tokens, long quote, Reserves after) {}
