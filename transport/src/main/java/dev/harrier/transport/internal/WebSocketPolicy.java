package dev.harrier.transport.internal;

import dev.harrier.transport.ServiceException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How one service's WebSocket is kept alive, and what is done when it drops. Used on the socket's loop. */
public interface WebSocketPolicy {
    /**
     * How a connection, or an attempt at one, ended.
     *
     * @param closeCode the server's; 1005 if its close frame had none; 1006 without a close frame; 0 if it never opened
     * @param lived how long it was open
     */
    record Drop(ServiceException failure, int closeCode, Duration lived) {}

    /**
     * @param interval between our pings
     * @param text what to send as a ping, or null for a protocol ping
     * @param deadline the silence after which the link is taken for dead; any frame breaks it, a pong too
     */
    record Heartbeat(Duration interval, @Nullable String text, Duration deadline) {
        public Heartbeat {
            if (interval.toSeconds() < 1 || deadline.toSeconds() < 1) {
                throw new IllegalArgumentException("a heartbeat counts whole seconds");
            }
        }
    }

    Heartbeat heartbeat();

    /** A failure as this service means it, which a status code alone may not tell. */
    default ServiceException interpret(ServiceException failure) {
        return failure;
    }

    /**
     * The wait before the next dial. Not asked after a failure that no retry can mend, such as a refused key.
     *
     * @throws ServiceException to give up
     */
    Duration delayAfter(Drop drop);

    /** Whether to dial again after a failure that would otherwise be final, such as a 404 on the upgrade. */
    default boolean persistsAfter(ServiceException failure) {
        return false;
    }

    /** The largest message, after its fragments are joined. */
    default int maxMessageBytes() {
        return 64 << 20;
    }
}
