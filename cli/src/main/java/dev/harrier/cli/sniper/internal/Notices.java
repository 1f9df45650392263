package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.ConnectionNotices;
import dev.harrier.cli.internal.Console;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.internal.Selective;
import java.util.function.Consumer;

/** Tells the person at the terminal about connections, gaps and warnings, on stderr, whatever stdout carries. */
public final class Notices implements Consumer<SniperEvent>, Selective {
    private final Console console;

    public Notices(Console console) {
        this.console = console;
    }

    @Override
    public boolean wants(SniperEvent event) {
        return !(event instanceof SniperEvent.CoinEvent);
    }

    @Override
    public void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Warning warning) {
            console.warn(warning.message());
        } else if (event instanceof SniperEvent.Gap gap) {
            console.warn(gap.source() + ": launches and trades in slots " + gap.fromSlot() + " to " + gap.toSlot()
                    + " may be missing (" + gap.cause() + ")");
        } else if (event instanceof SniperEvent.Connection connection) {
            ConnectionNotices.print(
                    console, connection.source(), connection.state(), connection.cause(), connection.retryIn());
        }
    }
}
