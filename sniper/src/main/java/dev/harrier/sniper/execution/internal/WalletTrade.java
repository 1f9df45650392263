package dev.harrier.sniper.execution.internal;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.Venue;

/**
 * A trade by the buyer's own wallet.
 *
 * @param id the same for each copy that feeds deliver
 * @param quote on a curve, what entered or left it; in a pool, what the wallet paid or got
 * @param after the curve's reserves; of no use in a pool
 */
public record WalletTrade(
        long id, TrackedCoin coin, Venue venue, long slot, boolean isBuy, long tokens, long quote, Reserves after) {}
