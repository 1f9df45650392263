package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.ConnectionNotices;
import dev.harrier.cli.internal.Console;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.SelectiveListener;
import java.util.function.Consumer;

/** Tells the person at the terminal about connections, gaps and warnings, on stderr, whatever stdout carries. */
public final class Notices implements Consumer<SniperEvent>, SelectiveListener {
    private final Console console;
    private volatile boolean ready;
    private volatile String problem = "";

    public Notices(Console console) {
        this.console = console;
    }

    boolean wasReady() {
        return ready;
    }

    /** The last thing that went wrong, to end a sentence with; empty if nothing has. */
    String lastProblem() {
        return problem;
    }

    @Override
    public boolean wants(SniperEvent event) {
        return !(event instanceof SniperEvent.CoinEvent);
    }

    @Override
    public void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Ready) {
            ready = true;
        } else if (event instanceof SniperEvent.Warning warning) {
            console.warn(warning.message());
        } else if (event instanceof SniperEvent.Gap gap) {
            console.warn(gap.source() + ": launches and trades in slots " + gap.fromSlot() + " to " + gap.toSlot()
                    + " may be missing (" + gap.cause() + ")");
        } else if (event instanceof SniperEvent.Connection connection) {
            problem = connection.cause() == null
                    ? problem
                    : ". Last, from " + connection.source() + ": " + connection.cause();
            ConnectionNotices.print(
                    console, connection.source(), connection.state(), connection.cause(), connection.retryIn());
        }
    }
}
