package dev.harrier.streams.rpc;

import dev.harrier.core.solana.internal.Span;
import dev.harrier.streams.internal.OwnLoop;
import dev.harrier.streams.rpc.internal.SolanaStream;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Any number of Solana subscriptions on one WebSocket that reconnects by itself and restores them. The protocol has no
 * replay: what happens between {@code RECONNECTING} and the next {@code CONNECTED} is not delivered.
 *
 * <p>Its methods may be called from any thread. Listeners are called in order on the socket's own thread, and nothing more
 * is read while one runs, so a slow listener slows the server down instead of filling memory.
 */
public final class SolanaSocket implements AutoCloseable {
    private final Loop loop = new Loop("harrier-solana");
    private final SolanaStream stream;
    private final Set<Open<?>> subscriptions = ConcurrentHashMap.newKeySet();
    private final AtomicLong malformed = new AtomicLong();

    private SolanaSocket(URI url, Consumer<ConnectionStatus> status) {
        stream = new SolanaStream(loop, url, Network.system(), status, cause -> malformed.incrementAndGet());
        stream.connection()
                .ended()
                .whenComplete((closed, failure) -> subscriptions.forEach(open -> open.finish(failure)));
    }

    /**
     * Connects in the background. Messages may have up to 64 MiB.
     *
     * @param url {@code wss://} or {@code ws://}, with the provider's key in it
     * @param status told when the connection comes and goes
     * @throws IllegalArgumentException if the URL is not a WebSocket's
     */
    public static SolanaSocket open(URI url, Consumer<ConnectionStatus> status) {
        SolanaSocket socket = new SolanaSocket(Urls.require(url, "wss", "ws"), status);
        OwnLoop.start(socket.loop, socket.stream.connection());
        return socket;
    }

    /** Subscribes now, or as soon as there is a connection. A refusal ends this subscription and no other. */
    public <T> Subscription subscribe(Topic<T> topic, Consumer<? super T> listener) {
        Open<T> open = new Open<>(topic, listener);
        subscriptions.add(open);
        loop.run(open::begin);
        CompletableFuture<@Nullable Void> socketEnded = ended();
        if (socketEnded.isDone()) {
            socketEnded.whenComplete((closed, failure) -> open.finish(failure));
        }
        return open;
    }

    /** How many messages could not be read, and were skipped. */
    public long malformed() {
        return malformed.get();
    }

    /** Completes when closed, or with a {@link ServiceException} if reconnecting cannot help, as when the key is refused. */
    public CompletableFuture<@Nullable Void> ended() {
        return stream.connection().ended();
    }

    /** Unsubscribes from everything, and closes the socket. */
    @Override
    public void close() {
        loop.run(stream::unsubscribeAll);
        OwnLoop.close(loop, stream.connection());
    }

    private final class Open<T> implements Subscription, SolanaStream.Subscriber {
        private final Topic<T> topic;
        private final Consumer<? super T> listener;
        private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
        private Runnable cancel = () -> {};

        Open(Topic<T> topic, Consumer<? super T> listener) {
            this.topic = topic;
            this.listener = listener;
        }

        void begin() {
            if (!ended.isDone()) {
                cancel = stream.subscribe(topic.kind, topic.params, this);
            }
        }

        @Override
        public void onNotification(Span result) {
            T notification;
            try {
                notification = topic.reader.apply(result.toBytes());
            } catch (IllegalArgumentException e) {
                malformed.incrementAndGet();
                return;
            }
            try {
                if (!ended.isDone()) {
                    listener.accept(notification);
                }
            } catch (RuntimeException e) {
                finish(e);
            }
        }

        @Override
        public void onEnd(@Nullable ServiceException refusal) {
            finish(refusal);
        }

        void finish(@Nullable Throwable failure) {
            subscriptions.remove(this);
            loop.run(() -> cancel.run());
            if (failure == null) {
                ended.complete(null);
            } else {
                ended.completeExceptionally(Failures.unwrap(failure));
            }
        }

        @Override
        public CompletableFuture<@Nullable Void> ended() {
            return ended.copy();
        }

        @Override
        public void close() {
            finish(null);
        }
    }
}
