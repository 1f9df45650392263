package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Reserves;

/**
 * A coin's reserves in one slot.
 *
 * @param complete whether they are those of a curve that has sold out, on which nothing can be traded
 */
public record VenueState(Venue venue, long slot, Reserves reserves, boolean complete) {}
