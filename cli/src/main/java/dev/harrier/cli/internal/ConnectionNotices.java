package dev.harrier.cli.internal;

import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The life of a connection, in a line on stderr for each turn. */
public final class ConnectionNotices {
    private ConnectionNotices() {}

    public static void print(
            Console console, String source, ConnectionStatus.State state, @Nullable String cause, Duration retryIn) {
        Lines err = console.err();
        switch (state) {
            case CONNECTING -> err.line(err.style().dim(source + ": connecting"));
            case CONNECTED -> err.line(err.style().dim(source + ": connected"));
            case RECONNECTING ->
                console.warn(
                        source + ": " + cause + (retryIn.isZero() ? "" : "; retrying in " + Durations.format(retryIn)));
            case FAILED -> console.warn(source + ": given up: " + cause);
            case CLOSED -> {}
        }
    }
}
