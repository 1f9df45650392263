package dev.harrier.sniper.execution.internal;

import dev.harrier.sniper.market.internal.Venue;

/**
 * A sale as it was asked for.
 *
 * @param last whether the position ends with it, even if the venue cannot pay for all that is held
 * @param closes whether it leaves the token account empty, and closes that
 */
record Sale(
        String reason, Venue venue, long tokens, long lamportsOut, long minLamportsOut, boolean last, boolean closes) {}
