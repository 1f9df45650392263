package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.LineWriter;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.BufferingListener;
import dev.harrier.sniper.event.internal.EventJson;
import java.io.ByteArrayOutputStream;

/** Events for programs. Lines that are ready together go out in one write. */
public final class JsonView implements BufferingListener {
    private static final int MOST_HELD = 32 << 10;

    private final LineWriter out;
    private final EventJson json = new EventJson();
    private final ByteArrayOutputStream held = new ByteArrayOutputStream(2 * MOST_HELD);

    public JsonView(LineWriter out) {
        this.out = out;
    }

    @Override
    public void accept(SniperEvent event) {
        buffer(event);
        if (event instanceof SniperEvent.Buy || event instanceof SniperEvent.Sell || held.size() >= MOST_HELD) {
            flush();
        }
    }

    @Override
    public void buffer(SniperEvent event) {
        held.writeBytes(json.toBytes(event));
    }

    @Override
    public boolean tryFlush() {
        if (held.size() > 0 && out.tryWrite(held.toByteArray())) {
            held.reset();
        }
        return held.size() == 0;
    }

    @Override
    public void flush() {
        if (held.size() > 0) {
            out.write(held.toByteArray());
            held.reset();
        }
    }
}
