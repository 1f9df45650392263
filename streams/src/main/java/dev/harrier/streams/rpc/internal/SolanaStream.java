package dev.harrier.streams.rpc.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.streams.internal.Credits;
import dev.harrier.streams.internal.OwnLoop;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.ReconnectingWebSocket;
import dev.harrier.transport.internal.WebSocketPolicy;
import io.netty.buffer.ByteBuf;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solana subscriptions on one WebSocket. They are restored after a reconnect, under the server's new ids, and identical
 * ones share one subscription on the server. Nothing is replayed. For the loop only.
 */
public final class SolanaStream {
    /** Called on the loop. */
    public interface Subscriber {
        /**
         * @param result JSON in UTF-8. The stream owns it, and it is valid only during the call
         * @throws MalformedDataException to have the notification counted and skipped
         */
        void onNotification(Span result);

        /**
         * The subscription is over without having been cancelled, and is not restored.
         *
         * @param refusal null when a signature subscription has fired
         */
        void onEnd(@Nullable ServiceException refusal);

        /** For a subscription that ends only if it is refused. */
        static Subscriber of(Consumer<Span> notified, Consumer<ServiceException> refused) {
            return new Subscriber() {
                @Override
                public void onNotification(Span result) {
                    notified.accept(result);
                }

                @Override
                public void onEnd(@Nullable ServiceException refusal) {
                    refused.accept(requireNonNull(refusal));
                }
            };
        }
    }

    private static final WebSocketPolicy.Heartbeat HEARTBEAT =
            new WebSocketPolicy.Heartbeat(Duration.ofSeconds(30), null, Duration.ofSeconds(40));
    /** How long slots may stand still, where they are subscribed to, and how long a request may go unanswered. */
    private static final int PATIENCE_SECONDS = 10;

    private final Loop loop;
    private final Consumer<String> malformed;
    private final ReconnectingWebSocket socket;
    private final Backoff backoff;
    private final Envelope envelope = new Envelope();
    private final Map<String, Entry> byParams = new LinkedHashMap<>();
    private final Map<String, Entry> byRequest = new LinkedHashMap<>();
    /** Several entries have one id when the server finds that their parameters mean the same. */
    private final Map<String, List<Entry>> byServerId = new HashMap<>();

    private boolean open;
    private int connections;
    private long nextRequest = 1;
    private int unansweredSeconds;
    private int stillSeconds;
    private long arrivedAt;
    private long bytesReceived;

    private static final class Entry {
        final String kind;
        final ArrayNode params;
        final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();

        @Nullable
        JsonNode serverId;

        Entry(String kind, ArrayNode params) {
            this.kind = kind;
            this.params = params;
        }

        String key() {
            return kind + params;
        }
    }

    /** @param status told of {@code CONNECTED} once every subscription has been answered */
    public SolanaStream(
            Loop loop, URI url, Network network, Consumer<ConnectionStatus> status, Consumer<String> malformed) {
        this.loop = loop;
        this.malformed = malformed;
        this.backoff = Backoff.forStreams(loop.random());
        this.socket = new ReconnectingWebSocket(loop, url, network, new Policy(), new ReconnectingWebSocket.Listener() {
            @Override
            public void onOpen() {
                opened();
            }

            @Override
            public void onMessage(ByteBuf message) {
                received(message);
            }

            @Override
            public void onStatus(ConnectionStatus change) {
                open &= change.state() == ConnectionStatus.State.CONNECTED;
                status.accept(change);
            }
        });
        socket.outlastRefusals(OwnLoop.REFUSAL_PATIENCE);
    }

    public ReconnectingWebSocket connection() {
        return socket;
    }

    /** When the message being delivered arrived, by {@link System#nanoTime}. */
    public long arrivedAt() {
        return arrivedAt;
    }

    public long bytesReceived() {
        return bytesReceived;
    }

    /** How many connections have been opened. */
    public int connections() {
        return connections;
    }

    /**
     * @param kind what precedes {@code Subscribe} in the method's name
     * @return what cancels it
     */
    public Runnable subscribe(String kind, ArrayNode params, Subscriber subscriber) {
        Entry fresh = new Entry(kind, params);
        Entry entry = byParams.computeIfAbsent(fresh.key(), key -> fresh);
        entry.subscribers.add(subscriber);
        if (entry.equals(fresh)) {
            request(entry);
        }
        return () -> {
            // One that is still unanswered stays, or its late unsubscribe could end an identical one that came after
            // it.
            if (entry.subscribers.remove(subscriber)
                    && entry.subscribers.isEmpty()
                    && (entry.serverId != null || !open)) {
                forget(entry, true);
            }
        };
    }

    /** Unsubscribes from everything, as a goodbye before closing. */
    public void unsubscribeAll() {
        for (Entry entry : List.copyOf(byParams.values())) {
            entry.subscribers.clear();
            forget(entry, true);
        }
    }

    private void opened() {
        open = true;
        unansweredSeconds = stillSeconds = 0;
        byRequest.clear();
        byServerId.clear();
        byParams.values().removeIf(entry -> entry.subscribers.isEmpty());
        for (Entry entry : byParams.values()) {
            entry.serverId = null;
            request(entry);
        }
        watch(++connections);
        confirmIfAnswered();
    }

    private void request(Entry entry) {
        if (open) {
            byRequest.put(send(entry.kind + "Subscribe", entry.params), entry);
        }
    }

    private String send(String method, ArrayNode params) {
        long id = nextRequest++;
        socket.send(Json.object()
                .put("jsonrpc", "2.0")
                .put("id", id)
                .put("method", method)
                .set("params", params)
                .toString());
        return Long.toString(id);
    }

    private void received(ByteBuf message) {
        arrivedAt = System.nanoTime();
        bytesReceived += message.readableBytes();
        try {
            envelope.read(message);
            if (envelope.subscription != null) {
                notified(byServerId.getOrDefault(envelope.subscription, List.of()));
            } else if (envelope.id != null || envelope.error != null) {
                // An error without an id is about a request that the server could not read: the oldest.
                answered(byRequest.remove(
                        envelope.id != null
                                ? envelope.id
                                : byRequest.keySet().stream().findFirst().orElse("")));
            }
        } catch (MalformedDataException e) {
            malformed.accept(socket.redactor().scrub(String.valueOf(e.getMessage())));
        }
    }

    private void answered(@Nullable Entry entry) {
        unansweredSeconds = 0;
        if (entry == null) {
            return; // an unsubscribe's
        }
        JsonNode serverId = envelope.answer;
        if (envelope.error != null || serverId == null || !serverId.isValueNode()) {
            ServiceException refusal = envelope.error == null
                    ? new ServiceException(Kind.REFUSED, "the server answered a subscription without an id")
                    : new RpcException(envelope.error, socket.redactor());
            if (refusal.kind() == Kind.RATE_LIMITED || refusal.kind() == Kind.CREDENTIALS) {
                socket.drop(refusal); // about the connection, not this subscription
                return;
            }
            end(entry, refusal);
        } else {
            entry.serverId = serverId;
            byServerId
                    .computeIfAbsent(serverId.asText(), id -> new CopyOnWriteArrayList<>())
                    .add(entry);
            if (entry.subscribers.isEmpty()) {
                forget(entry, true);
            }
        }
        confirmIfAnswered();
    }

    private void confirmIfAnswered() {
        if (open && byRequest.isEmpty()) {
            socket.worked();
            socket.confirm();
        }
    }

    private void notified(List<Entry> entries) {
        for (Entry entry : entries) {
            if (envelope.error != null) {
                end(entry, new RpcException(envelope.error, socket.redactor()));
                continue;
            }
            backoff.reset();
            socket.worked();
            if (entry.kind.equals("slot")) {
                stillSeconds = 0;
            }
            boolean last = entry.kind.equals("signature")
                    && Json.readOrMissing(envelope.result.toBytes())
                            .path("value")
                            .isObject();
            if (last) {
                forget(entry, false); // the server has dropped it, and must not be asked to
            }
            for (Subscriber subscriber : entry.subscribers) {
                subscriber.onNotification(envelope.result);
            }
            if (last) {
                end(entry, null);
            }
        }
    }

    private void end(Entry entry, @Nullable ServiceException refusal) {
        forget(entry, false);
        List<Subscriber> told = List.copyOf(entry.subscribers);
        entry.subscribers.clear();
        told.forEach(subscriber -> subscriber.onEnd(refusal));
    }

    private void forget(Entry entry, boolean unsubscribe) {
        byParams.remove(entry.key(), entry);
        JsonNode serverId = entry.serverId;
        entry.serverId = null;
        List<Entry> sharing = serverId == null ? null : byServerId.get(serverId.asText());
        if (serverId != null && sharing != null && sharing.remove(entry) && sharing.isEmpty()) {
            byServerId.remove(serverId.asText());
            if (unsubscribe && open) {
                send(entry.kind + "Unsubscribe", Json.array().add(serverId));
            }
        }
    }

    /** Pongs prove the link, but not the node behind it. */
    private void watch(int connection) {
        loop.schedule(Duration.ofSeconds(1), () -> {
            if (!open || connection != connections) {
                return;
            }
            unansweredSeconds = byRequest.isEmpty() ? 0 : unansweredSeconds + 1;
            stillSeconds = byParams.containsKey("slot[]") ? stillSeconds + 1 : 0;
            if (Math.max(unansweredSeconds, stillSeconds) > PATIENCE_SECONDS) {
                String what = stillSeconds > PATIENCE_SECONDS
                        ? "stalled: no slot progress for "
                        : "a subscription was not answered within ";
                socket.drop(new ServiceException(Kind.UNAVAILABLE, what + PATIENCE_SECONDS + " s"));
            } else {
                watch(connection);
            }
        });
    }

    private final class Policy implements WebSocketPolicy {
        @Override
        public Heartbeat heartbeat() {
            return HEARTBEAT;
        }

        @Override
        public ServiceException interpret(ServiceException failure) {
            return Credits.recognise(failure);
        }

        @Override
        public Duration delayAfter(Drop drop) {
            if (drop.lived().compareTo(HEARTBEAT.interval()) > 0) {
                backoff.reset(); // a quiet subscription has no data to show that it was well
            }
            return backoff.after(drop.failure());
        }
    }
}
