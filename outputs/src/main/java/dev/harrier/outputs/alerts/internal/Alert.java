package dev.harrier.outputs.alerts.internal;

import dev.harrier.sniper.SniperEvent;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An event to tell of, with what earlier events said of its coin.
 *
 * @param id the same on every attempt to send it
 * @param launch null if it is not about a coin, or that has been forgotten
 * @param eligible null unless the coin has been eligible
 * @param real whether the user's own wallet was seen trading the coin
 */
record Alert(
        UUID id,
        SniperEvent event,
        SniperEvent.@Nullable Launch launch,
        SniperEvent.@Nullable Eligible eligible,
        boolean real) {

    /** Whether it tells of getting into a coin, when the coin's signals matter. */
    boolean isEntry() {
        return event instanceof SniperEvent.Eligible
                || event instanceof SniperEvent.Buy
                || (event instanceof SniperEvent.Fill fill && fill.side().equals("buy"));
    }

    static Alert of(SniperEvent event) {
        return new Alert(UUID.randomUUID(), event, null, null, false);
    }
}
