package dev.harrier.sniper.warmup.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.BufferingListener;
import dev.harrier.sniper.event.internal.EventJson;
import java.io.ByteArrayOutputStream;

/** Takes events the way that the JSON output does, and keeps nothing. */
final class DiscardingListener implements BufferingListener {
    private final EventJson json = new EventJson();
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();

    @Override
    public void accept(SniperEvent event) {
        buffer(event);
    }

    @Override
    public void buffer(SniperEvent event) {
        held.writeBytes(json.toBytes(event));
    }

    @Override
    public boolean tryFlush() {
        flush();
        return true;
    }

    @Override
    public void flush() {
        held.reset();
    }
}
