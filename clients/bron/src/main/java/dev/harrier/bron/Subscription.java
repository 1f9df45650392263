package dev.harrier.bron;

import dev.harrier.bron.internal.TransactionStream;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * A stream of transactions that reconnects by itself. After a disconnect it fetches the latest state of what changed
 * meanwhile, and it delivers no state twice. Its methods may be called from any thread, its listener's included.
 */
public final class Subscription implements AutoCloseable {
    /**
     * Called in order, on a thread of the subscription's own. A slow listener holds the stream back and loses nothing;
     * one that throws ends it. It may call the client.
     */
    @FunctionalInterface
    public interface Listener {
        /** A transaction of the snapshot, or one that has changed. */
        void onTransaction(Transaction transaction);

        /** A turn in the life of the connection. It counts as connected once Bron has accepted the subscription. */
        default void onStatus(ConnectionStatus status) {}

        /** A problem that the subscription is dealing with, in words for a log. */
        default void onWarning(String warning) {}
    }

    private final TransactionStream stream;

    Subscription(TransactionStream stream) {
        this.stream = stream;
    }

    /**
     * Completes when the subscription has ended, with why: empty if it was closed; a {@link BronException} for a refusal;
     * another {@link ServiceException} for a logout or a server that was never reached; or what the listener threw.
     */
    public CompletableFuture<Optional<RuntimeException>> ended() {
        return stream.ended();
    }

    /** Unsubscribes. The listener has up to two seconds to take what has already arrived, and is not called again. */
    @Override
    public void close() {
        stream.close();
    }
}
