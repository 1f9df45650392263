package dev.harrier.launchblitz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Handoff;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Urls;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection to LaunchBlitz that comes back by itself, and never sends a request twice. LaunchBlitz does not publish
 * the format of its requests, so they are the caller's own JSON.
 *
 * <p>Its methods may be called from any thread. Messages are delivered on one thread of the client's own; statuses, round
 * trips and outcomes on a second. Neither can delay a pong. A listener that throws, or that falls 64 MiB behind, ends the
 * client.
 *
 * <pre>{@code
 * try (LaunchBlitzClient client = LaunchBlitzClient.builder(apiKey)
 *         .ids(placeInRequest, placeInAnswer)
 *         .onMessage(message -> log.info("{}", message))
 *         .connect()) {
 *     Outcome outcome = client.send(request).get(30, SECONDS);
 * }
 * }</pre>
 */
public final class LaunchBlitzClient implements AutoCloseable {
    /** Requests that wait to be sent share this many permits, and a request takes one for each 32 KiB. */
    private static final int QUEUE_PERMITS = 1_024;

    private static final int PERMIT_BYTES = 32 << 10;
    private static final int BEHIND_BYTES = 1 << 20;
    private static final int MAX_BACKLOG_BYTES = 64 << 20;
    private static final int CALL_BYTES = 100;
    /** A shorter key would match ordinary text. */
    private static final int MIN_MASKED_KEY_LENGTH = 8;

    private final Loop loop;
    private final Redactor redactor;
    private final ResponseMatcher matcher;
    private final Session session;
    private final Handoff messages = new Handoff("harrier-launchblitz-messages", this::fail);
    private final Handoff notices = new Handoff("harrier-launchblitz-notices", this::fail);
    private final Semaphore permits = new Semaphore(QUEUE_PERMITS);
    private final CompletableFuture<Optional<RuntimeException>> ended = new CompletableFuture<>();
    private final CompletableFuture<Boolean> disconnected = new CompletableFuture<>();
    private final Object sending = new Object();
    private boolean over;

    LaunchBlitzClient(LaunchBlitzBuilder settings, Loop loop) {
        this.loop = loop;
        String apiKey = settings.apiKey;
        this.redactor = Redactor.ofKey(apiKey.length() < MIN_MASKED_KEY_LENGTH ? null : apiKey);
        this.matcher = settings.matcher;
        this.session = new Session(
                loop,
                Urls.withParameter(settings.url, "key", apiKey),
                settings.network,
                matcher,
                settings.connectTimeout,
                new Delivery(settings.onMessage, settings.onStatus, settings.onRoundTrip));
        session.socket().ended().whenComplete((closed, thrown) -> end(thrown));
        session.socket().start();
    }

    /** Settings for a user's API key, or a session token. */
    public static LaunchBlitzBuilder builder(String apiKey) {
        return new LaunchBlitzBuilder(apiKey);
    }

    /**
     * Sends a request unchanged, once the server has said {@code connected}. It blocks only while 1,024 requests or 32 MiB
     * wait to be sent; a listener that calls it then gets {@link Outcome.Status#NOT_SENT} instead. Cancelling the result
     * does not withdraw the request.
     *
     * @return the outcome, which is never an exception
     * @throws IllegalArgumentException if it is not one JSON value
     */
    public CompletableFuture<Outcome> send(String json) {
        JsonNode parsed = Json.readOrMissing(json);
        if (parsed.isMissingNode()) {
            throw new IllegalArgumentException("it is not JSON");
        }
        byte[] bytes = json.getBytes(UTF_8);
        int needed = Math.min(QUEUE_PERMITS, 1 + bytes.length / PERMIT_BYTES);
        if (!messages.isCurrent() && !notices.isCurrent()) {
            permits.acquireUninterruptibly(needed);
        } else if (!permits.tryAcquire(needed)) {
            return notSent("too many requests are waiting to be sent");
        }
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        RequestTracker.Request request = new RequestTracker.Request(
                bytes,
                matcher.idOf(parsed),
                () -> permits.release(needed),
                result -> notices.submit(
                        CALL_BYTES + result.detail().length(),
                        () -> outcome.complete(new Outcome(result.status(), redactor.mask(result.detail())))));
        synchronized (sending) {
            if (!over) {
                loop.execute(() -> session.send(request));
                return outcome;
            }
        }
        permits.release(needed);
        return notSent("the connection ended first");
    }

    /**
     * Completes when the client has ended and the listeners have had everything, with why: empty if it was closed; a
     * {@link ServiceException}, of kind {@code CREDENTIALS} for a key that seems invalid; or what a listener threw.
     */
    public CompletableFuture<Optional<RuntimeException>> ended() {
        return ended.copy();
    }

    /**
     * Closes the connection, and settles every request. It waits up to two seconds for each listener thread; a slower one
     * still gets what had arrived.
     */
    @Override
    public void close() {
        session.socket().close();
        disconnected.join();
        notices.awaitBriefly();
        messages.awaitBriefly();
    }

    private void end(@Nullable Throwable thrown) {
        Optional<RuntimeException> cause =
                Optional.ofNullable(thrown).map(Failures::unwrap).map(RuntimeException.class::cast);
        synchronized (sending) {
            over = true;
        }
        // Queued behind the last requests that were handed in, so that they have their outcomes first.
        loop.execute(() -> {
            CompletableFuture.allOf(messages.drained(), notices.drained()).thenRun(() -> ended.complete(cause));
            disconnected.complete(true);
            loop.close();
        });
    }

    private void fail(RuntimeException cause) {
        loop.execute(() -> session.socket().fail(cause));
    }

    private static CompletableFuture<Outcome> notSent(String reason) {
        return CompletableFuture.completedFuture(new Outcome(Outcome.Status.NOT_SENT, reason));
    }

    private final class Delivery implements Session.Callbacks {
        private final Consumer<String> onMessage;
        private final Consumer<ConnectionStatus> onStatus;
        private final Consumer<Duration> onRoundTrip;

        Delivery(Consumer<String> onMessage, Consumer<ConnectionStatus> onStatus, Consumer<Duration> onRoundTrip) {
            this.onMessage = onMessage;
            this.onStatus = onStatus;
            this.onRoundTrip = onRoundTrip;
        }

        /** The socket cannot be paused for a slow listener, because the server's pings come through it too. */
        @Override
        public void onMessage(String message) {
            messages.submit(CALL_BYTES + message.length(), () -> onMessage.accept(redactor.mask(message)));
            if (messages.backlog() + notices.backlog() > MAX_BACKLOG_BYTES) {
                session.socket()
                        .fail(new ServiceException(
                                ServiceException.Kind.TOO_LARGE,
                                "nobody is reading the server's messages, and " + (MAX_BACKLOG_BYTES >> 20)
                                        + " MiB of them are waiting"));
            }
        }

        @Override
        public void onStatus(ConnectionStatus status) {
            notices.submit(CALL_BYTES, () -> onStatus.accept(status));
        }

        @Override
        public void onRoundTrip(Duration roundTrip) {
            notices.submit(CALL_BYTES, () -> onRoundTrip.accept(roundTrip));
        }

        @Override
        public boolean isBehind() {
            return messages.backlog() + notices.backlog() > BEHIND_BYTES;
        }
    }
}
