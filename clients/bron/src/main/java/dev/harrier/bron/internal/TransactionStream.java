package dev.harrier.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.bron.BronException;
import dev.harrier.bron.internal.TransactionDeduplicator.Source;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Handoff;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.ReconnectingWebSocket;
import dev.harrier.transport.internal.Redactor;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A subscription to a workspace's transactions. Its public methods may be called from any thread but the loop's. */
public final class TransactionStream {
    /** Called in order, on a thread of the stream's own. While a call blocks, the stream holds the server back. */
    public interface Listener {
        void onTransaction(JsonNode transaction);

        void onStatus(ConnectionStatus status);

        void onWarning(String warning);
    }

    private static final Duration ANSWER_DEADLINE = Duration.ofSeconds(30);
    private static final int MAX_BACKLOG_BYTES = 256 << 10;
    private static final int NOTICE_BYTES = 200;

    private final RestClient rest;
    private final Loop loop;
    private final String uri;
    private final boolean liveOnly;
    private final String correlationId = "sdk-" + UUID.randomUUID().toString().replace("-", "");
    private final Listener listener;
    private final Consumer<String> trace;
    private final ReconnectPolicy reconnectPolicy = new ReconnectPolicy();
    private final TransactionDeduplicator delivered;
    private final GapBackfill backfill;
    private final ReconnectingWebSocket socket;
    private final Handoff handoff = new Handoff("harrier-bron-listener", this::listenerFailed);
    private final CompletableFuture<Optional<RuntimeException>> ended = new CompletableFuture<>();

    private String token = "";
    private boolean subscribed;
    private boolean paused;
    private @Nullable Future<?> answerDeadline;
    private volatile @Nullable RuntimeException failure;

    /** @param trace told of each dial, frame and ping, on the loop */
    public TransactionStream(RestClient rest, Routes routes, Query query, Listener listener, Consumer<String> trace) {
        this.rest = rest;
        this.loop = rest.loop();
        this.uri = query.on(routes.transactions());
        this.liveOnly = query.number("limit", -1) == 0;
        this.listener = listener;
        this.trace = trace;
        this.delivered = new TransactionDeduplicator(query.number("limit", -1) < 0 && query.number("offset", 0) == 0);
        this.backfill = new GapBackfill(rest, routes.transactions(), query, delivered, new BackfillCallbacks());
        this.socket = new ReconnectingWebSocket(loop, rest.socketUrl(), rest.network(), reconnectPolicy, new Wire());
    }

    public void start() {
        socket.ended().whenComplete((closed, thrown) -> {
            if (thrown != null && Failures.unwrap(thrown) instanceof RuntimeException reason) {
                failure = reason;
            }
            handoff.drained().thenRun(() -> ended.complete(Optional.ofNullable(failure)));
        });
        socket.start();
    }

    /** Completes when the listener has had everything: empty after {@link #close}, and otherwise with the cause. */
    public CompletableFuture<Optional<RuntimeException>> ended() {
        return ended.copy();
    }

    /** Unsubscribes, and gives the listener a moment to take what has arrived. It gets nothing after that. */
    public void close() {
        if (!ended.isDone()) {
            loop.execute(() -> unsubscribe(null));
            socket.ended().exceptionally(reported -> null).join();
            handoff.awaitBriefly();
            handoff.abandon();
            ended.complete(Optional.ofNullable(failure));
        }
    }

    private void listenerFailed(RuntimeException cause) {
        handoff.abandon();
        failure = cause;
        loop.execute(() -> unsubscribe(cause));
    }

    private void unsubscribe(@Nullable RuntimeException cause) {
        if (failure == null) {
            failure = cause;
        }
        backfill.stop();
        if (socket.send(Json.write(envelope("UNSUBSCRIBE")))) {
            trace.accept("sent UNSUBSCRIBE");
        }
        socket.close();
    }

    private ObjectNode envelope(String method) {
        ObjectNode envelope = Json.object().put("method", method).put("uri", uri);
        envelope.putObject("headers").put("Correlation-Id", correlationId);
        return envelope;
    }

    private void awaitAnswer() {
        answerDeadline = loop.schedule(ANSWER_DEADLINE, () -> {
            if (paused) {
                awaitAnswer();
            } else {
                socket.drop(new ServiceException(
                        ServiceException.Kind.UNAVAILABLE,
                        "no answer to SUBSCRIBE within " + ANSWER_DEADLINE.toSeconds() + " s"));
            }
        });
    }

    private void read(SocketMessage frame, int bytes) {
        if (frame.isError()) {
            BronException refusal =
                    ErrorResponses.ofFrame(frame.status(), frame.headers(), frame.body(), rest.redactor(token));
            if (refusal.isTransient()) {
                socket.drop(refusal);
            } else {
                unsubscribe(refusal);
            }
            return;
        }
        boolean first = !subscribed;
        socket.confirm();
        deliver(frame.transactions(), first && !liveOnly ? Source.SNAPSHOT : Source.LIVE, bytes);
        if (first) {
            backfill.fill();
        }
    }

    private void deliver(List<JsonNode> transactions, Source source, int bytes) {
        long now = rest.clock().millis();
        for (JsonNode transaction : transactions) {
            if (!transaction.isObject()) {
                warn("skipped an entry that is not a transaction");
            } else if (delivered.admit(
                    transaction, source, now, rest.clockOffset().toMillis())) {
                submit(bytes / transactions.size(), () -> listener.onTransaction(transaction));
            }
        }
    }

    private void warn(String warning) {
        submit(NOTICE_BYTES, () -> listener.onWarning(warning));
    }

    private void submit(int bytes, Runnable call) {
        handoff.submit(bytes, call);
        if (!paused && handoff.backlog() > MAX_BACKLOG_BYTES) {
            pause(true);
            handoff.drained().thenRunAsync(() -> pause(false), loop);
        }
    }

    private void pause(boolean pause) {
        paused = pause;
        socket.pauseReading(pause);
    }

    private final class Wire implements ReconnectingWebSocket.Listener {
        @Override
        public void onDial() {
            trace.accept("dial " + Redactor.url(rest.socketUrl()) + ", " + rest.network());
        }

        @Override
        public void onOpen() {
            token = rest.token("SUBSCRIBE", uri, "{}");
            ObjectNode subscribe = envelope("SUBSCRIBE");
            subscribe
                    .withObjectProperty("headers")
                    .put("Authorization", "ApiKey " + token)
                    .put("Content-Type", "application/json");
            subscribe.putObject("body");
            delivered.begin(rest.clock().millis());
            socket.send(Json.write(subscribe));
            trace.accept("sent SUBSCRIBE " + uri + ", Correlation-Id " + correlationId);
            awaitAnswer();
        }

        @Override
        public void onMessage(ByteBuf message) {
            int bytes = message.readableBytes();
            Optional<SocketMessage> frame =
                    SocketMessage.parse(Redactor.ofKey(token).mask(message.toString(UTF_8)));
            if (frame.isPresent()) {
                trace.accept("frame: status " + frame.get().status() + ", " + bytes + " bytes");
                read(frame.get(), bytes);
            } else {
                warn("skipped an unreadable frame of " + bytes + " bytes; any change that it held will be fetched");
                delivered.interrupt();
                backfill.fill();
            }
        }

        @Override
        public void onStatus(ConnectionStatus status) {
            subscribed = status.state() == State.CONNECTED;
            if (answerDeadline != null) {
                answerDeadline.cancel(false);
            }
            if (status.state() == State.RECONNECTING) {
                delivered.interrupt();
                trace.accept("reconnect in " + status.delay().toMillis() + " ms: " + status.cause());
            } else if (status.state() == State.FAILED) {
                backfill.stop();
            }
            RuntimeException cause = failure;
            ConnectionStatus ours = status.state() == State.CLOSED && cause != null
                    ? new ConnectionStatus(State.FAILED, cause.getMessage(), reconnectPolicy.attempt(), Duration.ZERO)
                    : new ConnectionStatus(
                            status.state(), status.cause(), Math.max(1, reconnectPolicy.attempt()), status.delay());
            submit(NOTICE_BYTES, () -> listener.onStatus(ours));
        }

        @Override
        public void onPing() {
            trace.accept("ping");
        }

        @Override
        public void onPong() {
            trace.accept("pong");
        }
    }

    private final class BackfillCallbacks implements GapBackfill.Callbacks {
        @Override
        public boolean isLive() {
            return subscribed;
        }

        @Override
        public CompletableFuture<?> onPage(List<JsonNode> transactions) {
            trace.accept("fetched " + transactions.size() + " recently changed");
            deliver(transactions, Source.FETCHED, 0);
            return handoff.drained();
        }

        @Override
        public void onSetback(ServiceException setback, Duration wait) {
            warn("cannot fetch missed changes yet, trying again in " + Math.max(1, wait.toSeconds()) + "s: "
                    + setback.getMessage());
        }

        @Override
        public void onFailure(ServiceException refusal) {
            warn("changes made while the link was down could not be fetched");
            unsubscribe(refusal);
        }
    }
}
