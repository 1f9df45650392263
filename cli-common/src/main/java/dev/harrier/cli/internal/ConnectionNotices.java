package dev.harrier.cli.internal;

import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A line on stderr for each change of a connection's state. */
public final class ConnectionNotices {
    private ConnectionNotices() {}

    public static void print(
            Console console, String source, ConnectionStatus.State state, @Nullable String cause, Duration retryIn) {
        LineWriter err = console.err();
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
