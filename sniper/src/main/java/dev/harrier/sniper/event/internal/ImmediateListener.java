package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;
import java.util.function.Consumer;

/** A user's listener that is called on the sniper's loop, before all others. */
public record ImmediateListener(Consumer<? super SniperEvent> listener) implements Consumer<SniperEvent> {
    @Override
    public void accept(SniperEvent event) {
        listener.accept(event);
    }
}
