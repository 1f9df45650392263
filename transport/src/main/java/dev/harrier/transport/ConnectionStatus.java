package dev.harrier.transport;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A change in the life of a connection that reconnects by itself. Immutable, and safe on any thread.
 *
 * @param state where it stands now
 * @param cause why it was lost or gave up, free of secrets; otherwise null
 * @param attempt the dials since it was last connected, counting the one that is about to start or has just succeeded
 * @param delay how long it waits before it dials again; zero unless it is reconnecting
 */
public record ConnectionStatus(State state, @Nullable String cause, int attempt, Duration delay) {
    /** Where a connection stands. The last two are final. Safe on any thread. */
    public enum State {
        /** The first dial has begun. */
        CONNECTING,
        /** The server has accepted the client. */
        CONNECTED,
        /** The connection was lost or could not be made, and will be tried again. */
        RECONNECTING,
        /** Trying again would not help. */
        FAILED,
        /** Its owner closed it. */
        CLOSED
    }
}
