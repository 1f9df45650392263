package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.transport.internal.Reconnecting;
import java.util.concurrent.CompletableFuture;

/** One provider's stream of Pump.fun activity. For the sniper's loop only. */
interface Feed {
    Reconnecting connection();

    /** In lean mode, follows a curve's account, or stops. */
    void watch(Address curve, boolean watched);

    /** Follows a pool's transactions, or stops. */
    void watchPool(Address pool, boolean watched);

    long bytesReceived();

    /** How often it has moved on to a higher slot. */
    long slotsSeen();

    default CompletableFuture<?> close() {
        return connection().close();
    }
}
