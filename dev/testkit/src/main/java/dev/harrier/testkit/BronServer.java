package dev.harrier.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.testkit.TestServer.Request;
import dev.harrier.testkit.TestServer.Response;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Bron as its documentation describes it, on loopback, with one workspace. It verifies every token, refuses one that it
 * has seen before, and knows the key of {@link BronVectors}. Safe on any thread.
 */
public final class BronServer implements AutoCloseable {
    public static final String WORKSPACE = "ws_test01";
    public static final String TRANSACTIONS = "/workspaces/" + WORKSPACE + "/transactions";

    private static final int PAGE = 1_000;

    /** A SUBSCRIBE with a good token. */
    public record Subscriber(Peer peer, String uri, String correlationId, String jwt) {}

    private final TestServer server = new TestServer();
    private final BronTokens tokens = new BronTokens();
    private final Set<String> spent = new HashSet<>();
    /** In the order of their last change. */
    private final Map<String, ObjectNode> transactions = new LinkedHashMap<>();

    private final Inbox<Subscriber> subscribers = new Inbox<>();
    private final Queue<Response> scripted = new ConcurrentLinkedQueue<>();
    private final Queue<String> scriptedFrames = new ConcurrentLinkedQueue<>();
    private @Nullable Subscriber live;
    private long lastChange;

    public BronServer() {
        tokens.register(BronVectors.publicJwk());
        server.onRequest(this::answer);
        server.onText(this::read);
    }

    public static String frame(JsonNode... transactions) {
        return "{\"status\":200,\"headers\":{},\"body\":{\"transactions\":" + Arrays.toString(transactions) + "}}";
    }

    public static ObjectNode transaction(String id, String status, long updatedAt) {
        ObjectNode transaction = JsonNodeFactory.instance
                .objectNode()
                .put("transactionId", id)
                .put("externalId", "ext-" + id)
                .put("status", status)
                .put("transactionType", "withdrawal")
                .put("workspaceId", WORKSPACE)
                .put("accountId", "acc_1")
                .put("accountType", "vault")
                .put("createdAt", "1777304897620")
                .put("updatedAt", Long.toString(updatedAt));
        transaction.putObject("params").put("amount", "1.123456789012345678").put("symbol", "ETH");
        return transaction;
    }

    public URI url() {
        return server.http("");
    }

    public TestServer http() {
        return server;
    }

    public BronTokens tokens() {
        return tokens;
    }

    /** Each arrives once its first frame has been sent. */
    public Inbox<Subscriber> subscribers() {
        return subscribers;
    }

    /** Answers the next well-signed requests with these, in place of its own. */
    public void answerNext(Response... responses) {
        scripted.addAll(List.of(responses));
    }

    /** Answers the next SUBSCRIBE with this frame, or with none if it is empty, in place of a snapshot. */
    public void answerNextSubscribe(String frame) {
        scriptedFrames.add(frame);
    }

    /** Changes or adds a transaction now, and pushes it to the latest subscriber if it matches. */
    public synchronized ObjectNode change(String id, String status) {
        lastChange = Math.max(lastChange + 1, System.currentTimeMillis());
        ObjectNode changed = transaction(id, status, lastChange);
        store(changed);
        if (live != null && matches(changed, live.uri())) {
            live.peer().send(frame(changed));
        }
        return changed;
    }

    /** Keeps a transaction, and pushes nothing. */
    public synchronized void store(ObjectNode transaction) {
        transactions.remove(transaction.path("transactionId").asText());
        transactions.put(transaction.path("transactionId").asText(), transaction);
    }

    private boolean isSigned(String authorization, String method, String path, String body) {
        return authorization.startsWith("ApiKey ")
                && spent.add(authorization)
                && tokens.accepts(authorization.substring("ApiKey ".length()), method, path, body, Instant.now());
    }

    private synchronized Response answer(Request request) {
        if (!isSigned(request.headers().get("Authorization", ""), request.method(), request.target(), request.body())) {
            return Response.of(401, "{\"error\":\"unauthorized\",\"message\":\"bad token\"}");
        }
        Response next = scripted.poll();
        if (next != null) {
            return next;
        }
        String route = request.method() + " " + request.target().split("\\?")[0].replace(TRANSACTIONS, "T");
        String id = route.replaceFirst("^\\w+ T/([^/]*).*", "$1");
        ObjectNode known = transactions.get(id);
        if (route.equals("GET T")) {
            return Response.of(200, "{\"transactions\":" + Arrays.toString(list(request.target())) + "}");
        }
        if (route.equals("GET /workspaces/" + WORKSPACE)) {
            return Response.of(200, "{\"workspaceId\":\"" + WORKSPACE + "\",\"name\":\"Treasury\",\"tag\":\"t\"}");
        }
        if (known != null && route.equals("GET T/" + id)) {
            return Response.of(200, known.toString());
        }
        if (known != null && route.equals("POST T/" + id + "/approve")) {
            return Response.of(200, change(id, "approved").toString());
        }
        return Response.of(404, "{\"error\":\"not-found\",\"message\":\"nope\"}")
                .with("Correlation-Id", "c1");
    }

    private synchronized void read(Peer peer, String text) {
        JsonNode envelope = BronTokens.json(text);
        String uri = envelope.path("uri").asText();
        String authorization = envelope.at("/headers/Authorization").asText();
        if (!envelope.path("method").asText().equals("SUBSCRIBE")) {
            return;
        }
        if (!isSigned(authorization, "SUBSCRIBE", uri, envelope.path("body").toString())) {
            peer.send("{\"status\":401,\"body\":{\"error\":\"unauthorized\",\"message\":\"bad token\"}}");
            return;
        }
        String first = Objects.requireNonNullElseGet(scriptedFrames.poll(), () -> frame(list(uri)));
        if (!first.isEmpty()) {
            peer.send(first);
        }
        live = new Subscriber(
                peer,
                uri,
                envelope.at("/headers/Correlation-Id").asText(),
                authorization.substring("ApiKey ".length()));
        subscribers.accept(live);
    }

    private JsonNode[] list(String uri) {
        List<ObjectNode> found = new ArrayList<>(transactions.values());
        if (!parameter(uri, "sortDirection", "DESC").equals("ASC")) {
            Collections.reverse(found);
        }
        return found.stream()
                .filter(transaction -> matches(transaction, uri))
                .skip(Long.parseLong(parameter(uri, "offset", "0")))
                .limit(Math.min(PAGE, Long.parseLong(parameter(uri, "limit", "" + PAGE))))
                .toArray(JsonNode[]::new);
    }

    private static boolean matches(JsonNode transaction, String uri) {
        String status = transaction.path("status").asText();
        return List.of(parameter(uri, "transactionStatuses", status).split(",")).contains(status)
                && transaction.path("updatedAt").asLong() >= Long.parseLong(parameter(uri, "updatedAtFrom", "0"));
    }

    private static String parameter(String uri, String name, String otherwise) {
        return new QueryStringDecoder(uri)
                .parameters()
                .getOrDefault(name, List.of(otherwise))
                .get(0);
    }

    @Override
    public void close() {
        server.close();
    }
}
