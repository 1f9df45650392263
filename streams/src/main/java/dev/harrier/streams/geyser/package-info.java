/** Geyser gRPC subscriptions, for Yellowstone and Helius LaserStream. Start at {@link dev.harrier.streams.geyser.GeyserSubscription}. */
@NullMarked
package dev.harrier.streams.geyser;

import org.jspecify.annotations.NullMarked;
