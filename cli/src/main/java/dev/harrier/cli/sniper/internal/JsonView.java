package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Lines;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.internal.EventJson;
import java.util.function.Consumer;

/** Events for programs. */
final class JsonView implements Consumer<SniperEvent> {
    private final Lines out;
    private final EventJson json = new EventJson();

    JsonView(Lines out) {
        this.out = out;
    }

    @Override
    public void accept(SniperEvent event) {
        out.write(json.toBytes(event));
    }
}
