package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.LineWriter;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.BufferingListener;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.event.internal.JsonLine;

/** Events for programs. Lines that are ready together go out in one write. */
public final class JsonView implements BufferingListener {
    private static final int MOST_HELD = 32 << 10;

    private final LineWriter out;
    private final JsonLine held = new JsonLine();
    private final EventJson json = new EventJson(held);

    public JsonView(LineWriter out) {
        this.out = out;
    }

    @Override
    public void accept(SniperEvent event) {
        buffer(event);
        if (event instanceof SniperEvent.Buy || event instanceof SniperEvent.Sell || held.length() >= MOST_HELD) {
            flush();
        }
    }

    @Override
    public void buffer(SniperEvent event) {
        json.append(event);
    }

    @Override
    public boolean tryFlush() {
        if (held.length() > 0 && out.tryWrite(held.buffer(), held.length())) {
            held.clear();
        }
        return held.length() == 0;
    }

    @Override
    public void flush() {
        if (held.length() > 0) {
            out.write(held.buffer(), held.length());
            held.clear();
        }
    }
}
