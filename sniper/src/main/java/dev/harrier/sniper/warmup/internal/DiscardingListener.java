package dev.harrier.sniper.warmup.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.BufferingListener;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.event.internal.JsonLine;

/** Takes events the way that the JSON output does, and keeps nothing. */
final class DiscardingListener implements BufferingListener {
    private final JsonLine held = new JsonLine();
    private final EventJson json = new EventJson(held);

    @Override
    public void accept(SniperEvent event) {
        buffer(event);
    }

    @Override
    public void buffer(SniperEvent event) {
        json.append(event);
    }

    @Override
    public boolean tryFlush() {
        flush();
        return true;
    }

    @Override
    public void flush() {
        held.clear();
    }
}
