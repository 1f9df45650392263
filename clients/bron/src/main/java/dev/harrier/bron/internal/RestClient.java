package dev.harrier.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Reply;
import dev.harrier.transport.internal.Retries;
import dev.harrier.transport.internal.Urls;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Signed requests to one Bron server. Call it from any thread; results complete on its loop, or fail with a {@link
 * ServiceException}. An empty answer is a missing node.
 */
public final class RestClient {
    public static final String DEFAULT_BASE_URL = "https://api.bron.org";

    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final int GET_ATTEMPTS = 3;

    private final Http http;
    private final URI baseUrl;
    private final Network network;
    private final SigningKey key;
    private final Clock clock;
    private volatile long clockOffsetMillis;

    /** @param baseUrl from {@link #baseUrl(String)} */
    public RestClient(Loop loop, URI baseUrl, Network network, SigningKey key, Clock clock) {
        this.http = new Http(loop, network);
        this.baseUrl = baseUrl;
        this.network = network;
        this.key = key;
        this.clock = clock;
    }

    /** @throws IllegalArgumentException unless paths can be put after it */
    public static URI baseUrl(String text) {
        URI url = Urls.parse(text.replaceFirst("/+$", ""), "https", "http");
        if (url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new IllegalArgumentException("expected a URL without ? or #");
        }
        return url;
    }

    /** Tried again after a network failure, a 429 or a 5xx; never after a refusal. */
    public CompletableFuture<JsonNode> get(String path) {
        return Retries.upTo(GET_ATTEMPTS, loop(), () -> once("GET", path, ""));
    }

    /** Never repeated. */
    public CompletableFuture<JsonNode> post(String path, String body) {
        return once("POST", path, body);
    }

    /** Every page of a transaction list. */
    public CompletableFuture<ArrayNode> getAll(String path, Query query) {
        return collect(path, new Paginator(query), Json.array());
    }

    private CompletableFuture<ArrayNode> collect(String path, Paginator pages, ArrayNode found) {
        return get(pages.next().on(path)).thenCompose(page -> {
            found.addAll(pages.read(page));
            if (found.size() > Paginator.MAX_LISTED) {
                throw new ServiceException(
                        Kind.TOO_LARGE,
                        "more than " + Paginator.MAX_LISTED
                                + " transactions match; narrow the list with createdAtFrom and createdAtTo");
            }
            return pages.isFinished() ? CompletableFuture.completedFuture(found) : collect(path, pages, found);
        });
    }

    CompletableFuture<JsonNode> once(String method, String path, String body) {
        String token = token(method, path, body);
        Map<String, String> headers = Map.of("Authorization", "ApiKey " + token, "Content-Type", "application/json");
        return http.send(new Http.Request(method, URI.create(baseUrl + path), headers, body.getBytes(UTF_8), TIMEOUT))
                .thenApply(reply -> read(reply, token));
    }

    private JsonNode read(Reply reply, String token) {
        Long date = reply.headers().getTimeMillis(HttpHeaderNames.DATE);
        if (date != null) {
            // The header is cut to whole seconds, so up to a second behind is no sign of a wrong clock.
            long offset = date - clock.millis();
            clockOffsetMillis = offset > -1_000 && offset < 0 ? 0 : offset;
        }
        if (!reply.isSuccess()) {
            throw ErrorResponses.of(reply, redactor(token));
        }
        JsonNode answer = Json.readOrMissing(Redactor.ofKey(token).mask(reply.text()));
        if (answer.isMissingNode() && !reply.text().isBlank()) {
            throw new ServiceException(
                    Kind.REFUSED, "the answer (HTTP " + reply.status() + ") is not JSON; is the base URL Bron's?");
        }
        return answer;
    }

    /** How far Bron's clock is ahead of ours, by its last answer. It errs on the low side. */
    public Duration clockOffset() {
        return Duration.ofMillis(clockOffsetMillis);
    }

    String token(String method, String path, String body) {
        return key.token(clock.instant(), method, path, body);
    }

    Redactor redactor(String token) {
        return new Redactor(baseUrl, token);
    }

    URI socketUrl() {
        return URI.create(baseUrl.toString().replaceFirst("http", "ws") + "/ws");
    }

    Loop loop() {
        return http.loop();
    }

    Network network() {
        return network;
    }

    Clock clock() {
        return clock;
    }
}
