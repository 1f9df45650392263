package dev.harrier.streams.rpc;

import dev.harrier.transport.ServiceException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One subscription on a {@link SolanaSocket}. Its methods may be called from any thread. */
public interface Subscription extends AutoCloseable {
    /**
     * Completes when it or its socket is closed, or a signature subscription has fired. Completes exceptionally with a
     * {@link ServiceException} in the server's words if it is refused or the socket gives up, or with what its listener threw.
     */
    CompletableFuture<@Nullable Void> ended();

    /** Unsubscribes. The server is told once no identical subscription is left on the socket. */
    @Override
    void close();
}
