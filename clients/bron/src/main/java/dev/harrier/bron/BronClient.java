package dev.harrier.bron;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.internal.Paginator;
import dev.harrier.bron.internal.RestClient;
import dev.harrier.bron.internal.Routes;
import dev.harrier.bron.internal.TransactionStream;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Proxies;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * One workspace at Bron. Safe on any thread.
 *
 * <p>Requests block, for at most 30 seconds an attempt. They throw {@link BronException} when Bron answers with an error,
 * and {@link ServiceException} when it does not answer. Reads are tried three times after a transient failure. Nothing that
 * changes a transaction is ever repeated, and neither is a request whose key was refused.
 *
 * <pre>{@code
 * try (BronClient bron = BronClient.builder(workspaceId, BronKey.parse(jwk)).build()) {
 *     Subscription waiting = bron.subscribe(
 *             TransactionQuery.all().statuses("waiting-approval"),
 *             transaction -> log.info("{} waits for approval", transaction.id()));
 *     waiting.ended().join().ifPresent(cause -> log.error("the stream ended", cause));
 * }
 * }</pre>
 */
public final class BronClient implements AutoCloseable {
    /** A client's settings. For one thread. A bad value throws {@link IllegalArgumentException}. */
    public static final class Builder {
        private final Routes routes;
        private final BronKey key;
        private URI baseUrl = URI.create(RestClient.DEFAULT_BASE_URL);
        private Network network = Network.DIRECT;

        private Builder(String workspaceId, BronKey key) {
            this.routes = new Routes(workspaceId);
            this.key = key;
        }

        /** By default {@code https://api.bron.org}. */
        public Builder baseUrl(URI url) {
            baseUrl = RestClient.baseUrl(url.toString());
            return this;
        }

        /** {@code http://}, {@code https://} or {@code socks5://}, with any credentials in its user part. By default none. */
        public Builder proxy(URI url) {
            network = new Network(Proxies.parse(url.toString()), List.of());
            return this;
        }

        /** Connects to nothing yet. */
        public BronClient build() {
            return new BronClient(this);
        }
    }

    private final Loop loop = new Loop("harrier-bron");
    private final Routes routes;
    private final RestClient rest;
    private final Set<TransactionStream> streams = ConcurrentHashMap.newKeySet();
    private final Map<Thread, CompletableFuture<?>> requests = new ConcurrentHashMap<>();
    private boolean closed;

    private BronClient(Builder settings) {
        routes = settings.routes;
        rest = new RestClient(loop, settings.baseUrl, settings.network, settings.key.signingKey(), Clock.systemUTC());
    }

    /** Settings for a workspace, and a key that is registered there. */
    public static Builder builder(String workspaceId, BronKey key) {
        return new Builder(workspaceId, key);
    }

    /** One page. */
    public List<Transaction> list(TransactionQuery query) {
        return Paginator.transactions(call(() -> rest.get(query.query().on(routes.transactions())))).stream()
                .map(Transaction::new)
                .toList();
    }

    /** Every page, up to 250,000 transactions. */
    public List<Transaction> listAll(TransactionQuery query) {
        return call(() -> rest.getAll(routes.transactions(), query.query()))
                .valueStream()
                .map(Transaction::new)
                .toList();
    }

    /** A transaction as it stands. */
    public Transaction get(String id) {
        return new Transaction(call(() -> rest.get(routes.transaction(id))));
    }

    /** What a transaction has settled. */
    public List<TransactionEvent> events(String id) {
        return call(() -> rest.get(routes.transaction(id) + "/events"))
                .path("events")
                .valueStream()
                .map(TransactionEvent::new)
                .toList();
    }

    /** Approves a transaction that a limit rule is holding. */
    public Transaction approve(String id) {
        return post(routes.transaction(id) + "/approve", "");
    }

    /** Declines a transaction that a limit rule is holding. The reason may be empty. */
    public Transaction decline(String id, String reason) {
        return post(routes.transaction(id) + "/decline", because(reason));
    }

    /** Cancels a transaction. The reason may be empty. */
    public Transaction cancel(String id, String reason) {
        return post(routes.transaction(id) + "/cancel", because(reason));
    }

    /** Creates a transaction from Bron's request object, which is sent unchanged. Its {@code externalId} makes it safe to repeat. */
    public Transaction create(String json) {
        return post(routes.transactions(), object(json));
    }

    /** Bron's estimate, as JSON, for what {@link #create} would do. */
    public String dryRun(String json) {
        return post(routes.transactions() + "/dry-run", object(json)).json();
    }

    /** Streams what matches now, and then each change. It returns at once; the listener hears when it is connected. */
    public synchronized Subscription subscribe(TransactionQuery query, Subscription.Listener listener) {
        requireOpen();
        TransactionStream stream = new TransactionStream(rest, routes, query.query(), new Typed(listener), trace -> {});
        streams.add(stream);
        stream.ended().thenRun(() -> streams.remove(stream));
        stream.start();
        return new Subscription(stream);
    }

    /** Closes its subscriptions and connections. Requests under way fail, though Bron may still carry them out. */
    @Override
    public void close() {
        // First, so that listeners can still make requests about their last transactions.
        streams.forEach(TransactionStream::close);
        synchronized (this) {
            closed = true;
        }
        streams.forEach(TransactionStream::close);
        requests.values()
                .forEach(request -> request.completeExceptionally(
                        new ServiceException(ServiceException.Kind.UNAVAILABLE, "the client was closed")));
        loop.close();
    }

    private Transaction post(String path, String body) {
        return new Transaction(call(() -> rest.post(path, body)));
    }

    private <T> T call(Supplier<CompletableFuture<T>> request) {
        CompletableFuture<T> answer;
        synchronized (this) {
            requireOpen();
            answer = request.get();
            requests.put(Thread.currentThread(), answer);
        }
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw Failures.of(e);
        } finally {
            requests.remove(Thread.currentThread());
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the client is closed");
        }
    }

    private static String because(String reason) {
        return reason.isEmpty() ? "" : Json.write(Json.object().put("reason", reason));
    }

    private static String object(String json) {
        if (!Json.readOrMissing(json).isObject()) {
            throw new IllegalArgumentException("the request is not a JSON object");
        }
        return json;
    }

    private record Typed(Subscription.Listener listener) implements TransactionStream.Listener {
        @Override
        public void onTransaction(JsonNode transaction) {
            listener.onTransaction(new Transaction(transaction));
        }

        @Override
        public void onStatus(ConnectionStatus status) {
            listener.onStatus(status);
        }

        @Override
        public void onWarning(String warning) {
            listener.onWarning(warning);
        }
    }
}
