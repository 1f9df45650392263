package dev.harrier.streams.geyser;

import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.internal.GeyserEndpoint;
import dev.harrier.streams.geyser.internal.GeyserStream;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.internal.OwnLoop;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Loop;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A Geyser stream that outlives its connections. After a drop or a stall it resumes by {@code from_slot} and leaves out
 * what the replay repeats; if the provider cannot replay, it reports a gap and goes live. Its methods may be called from
 * any thread.
 */
public final class GeyserSubscription implements AutoCloseable {
    private final Loop loop = new Loop("harrier-geyser");
    private final GeyserStream stream;

    private GeyserSubscription(GeyserEndpoint endpoint, SubscribeRequest request, GeyserListener listener) {
        stream = new GeyserStream(loop, endpoint, request, new GeyserStream.Listener() {
            @Override
            public void onTransaction(TransactionWalk transaction) {
                listener.onUpdate(transaction.parse());
            }

            @Override
            public void onUpdate(SubscribeUpdate update) {
                listener.onUpdate(update);
            }

            @Override
            public void onStatus(ConnectionStatus status) {
                listener.onStatus(status);
            }

            @Override
            public void onGap(Gap gap) {
                listener.onGap(gap);
            }

            @Override
            public void onMalformed(String cause) {
                listener.onMalformed(cause);
            }
        });
    }

    /**
     * Subscribes, connecting in the background. Messages may have up to 64 MiB.
     *
     * @param url {@code https://} for TLS, {@code http://} for plaintext
     * @param token sent as {@code x-token}; null for none
     * @param request its {@code from_slot}, if set, is where the stream begins
     * @throws IllegalArgumentException if the URL or the token is malformed
     */
    public static GeyserSubscription open(
            URI url, @Nullable String token, SubscribeRequest request, GeyserListener listener) {
        GeyserSubscription subscription = new GeyserSubscription(new GeyserEndpoint(url, token), request, listener);
        OwnLoop.start(subscription.loop, subscription.stream);
        return subscription;
    }

    /** Replaces all the filters and the commitment, without reconnecting. A {@code from_slot} is ignored. */
    public void setFilters(SubscribeRequest request) {
        loop.run(() -> stream.setFilters(request));
    }

    /** Completes when closed; or with a {@link ServiceException} if retrying cannot help, or with the listener's exception. */
    public CompletableFuture<@Nullable Void> ended() {
        return stream.ended();
    }

    /** Ends the stream. */
    @Override
    public void close() {
        OwnLoop.close(loop, stream);
    }
}
