package dev.harrier.streams.geyser;

import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.transport.ConnectionStatus;

/**
 * Takes what a {@link GeyserSubscription} delivers, in order, on the subscription's own thread. While a call runs nothing
 * more is read, so a slow listener slows the server down instead of filling memory. An exception ends the subscription.
 */
@FunctionalInterface
public interface GeyserListener {
    /** Data, once each. Pings and pongs are not passed on. */
    void onUpdate(SubscribeUpdate update);

    /** The provider could not replay what was missed while the connection was down. */
    default void onGap(Gap gap) {}

    /** The connection came or went. */
    default void onStatus(ConnectionStatus status) {}

    /** A message could not be read, and was skipped. */
    default void onMalformed(String cause) {}
}
