package dev.harrier.streams.subscribe.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.GeyserListener;
import dev.harrier.streams.geyser.GeyserSubscription;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.rpc.SolanaSocket;
import dev.harrier.streams.rpc.Topic;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams one subscription as JSON. Its factories throw {@link IllegalArgumentException} for a spec that does not suit.
 */
public interface JsonSubscription {
    /** Called on the stream's threads. While it blocks, the stream is held back. */
    interface Listener {
        void onResult(String json);

        void onStatus(ConnectionStatus status);

        void onWarning(String warning);
    }

    /**
     * Connects, and blocks until the subscription ends or {@code stop} is done.
     *
     * @throws CompletionException with what ended it, if it failed
     */
    void run(Listener listener, CompletableFuture<?> stop);

    static JsonSubscription overWebSocket(URI url, URI rpcUrl, SubscriptionSpec spec) {
        Topic<String> topic = spec.topic();
        boolean signature = spec.kind().equals("signature");
        return (listener, stop) -> {
            CompletableFuture<String> landed = new CompletableFuture<>();
            AtomicBoolean dropped = new AtomicBoolean();
            try (Loop background = new Loop("harrier-http");
                    SolanaSocket socket = SolanaSocket.open(url, status -> {
                        listener.onStatus(status);
                        if (status.state() == ConnectionStatus.State.RECONNECTING) {
                            dropped.set(true);
                        } else if (status.state() == ConnectionStatus.State.CONNECTED && signature) {
                            // One that landed before this connection may never be notified.
                            new RpcClient(new Http(background, Network.system()), rpcUrl)
                                    .outcome(requireNonNull(spec.argument()), spec.commitmentOrDefault())
                                    .thenAccept(outcome -> outcome.ifPresent(json -> landed.complete(json.toString())));
                        } else if (status.state() == ConnectionStatus.State.CONNECTED && dropped.get()) {
                            listener.onWarning(
                                    "a WebSocket has no replay, so what happened while it was down is missing");
                        }
                    })) {
                Consumer<String> results = signature ? landed::complete : listener::onResult;
                CompletableFuture.anyOf(
                                stop, landed, socket.subscribe(topic, results).ended())
                        .join();
                Optional.ofNullable(landed.getNow(null)).ifPresent(listener::onResult);
                long malformed = socket.malformed();
                if (malformed > 0) {
                    listener.onWarning("skipped " + malformed + " malformed message" + (malformed == 1 ? "" : "s"));
                }
            }
        };
    }

    static JsonSubscription overGeyser(URI url, @Nullable String token, SubscriptionSpec spec) {
        SubscribeRequest request = spec.geyserRequest();
        return (listener, stop) -> {
            GeyserListener updates = new GeyserListener() {
                @Override
                public void onUpdate(SubscribeUpdate update) {
                    Optional.ofNullable(spec.toJson(update)).ifPresent(json -> listener.onResult(json.toString()));
                }

                @Override
                public void onGap(Gap gap) {
                    listener.onWarning("gap: updates in slots " + gap.fromSlot() + " to " + gap.toSlot()
                            + " may be missing (" + gap.cause() + ")");
                }

                @Override
                public void onStatus(ConnectionStatus status) {
                    listener.onStatus(status);
                }

                @Override
                public void onMalformed(String cause) {
                    listener.onWarning("skipped a malformed update: " + cause);
                }
            };
            try (GeyserSubscription subscription = GeyserSubscription.open(url, token, request, updates)) {
                CompletableFuture.anyOf(stop, subscription.ended()).join();
            }
        };
    }
}
