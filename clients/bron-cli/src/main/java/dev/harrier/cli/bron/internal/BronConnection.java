package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.BronException;
import dev.harrier.bron.internal.Query;
import dev.harrier.bron.internal.RestClient;
import dev.harrier.bron.internal.SigningKey;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Proxies;
import dev.harrier.transport.internal.ProxyFailure;
import dev.harrier.transport.internal.Redactor;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** One command's connection to Bron. */
final class BronConnection implements AutoCloseable {
    private static final Duration MAX_CLOCK_OFFSET = Duration.ofSeconds(30);

    private final Console console;
    private final boolean debug;
    private final URI baseUrl;
    private final Network network;
    private final Loop loop;
    private final RestClient rest;

    BronConnection(Console console, Profile profile, SigningKey key, boolean debug) {
        this.console = console;
        this.debug = debug;
        this.baseUrl = baseUrl(profile.baseUrlOrDefault());
        URI proxy = profile.proxy().isEmpty()
                ? BronErrors.checking(
                                "", () -> Optional.ofNullable(Proxies.fromEnvironment(baseUrl, console.environment())))
                        .orElse(null)
                : proxy(profile.proxy());
        this.network = new Network(proxy, List.of());
        this.loop = new Loop("harrier-bron");
        this.rest = new RestClient(loop, baseUrl, network, key, Clock.systemUTC());
    }

    static URI baseUrl(String text) {
        return BronErrors.checking("the base URL is not valid: ", () -> RestClient.baseUrl(text));
    }

    static URI proxy(String text) {
        return BronErrors.checking("the proxy is not valid: ", () -> Proxies.parse(text));
    }

    RestClient rest() {
        return rest;
    }

    JsonNode get(String path) {
        trace("GET " + path);
        return await(rest.get(path), "");
    }

    JsonNode getAll(String path, Query query) {
        trace("GET " + query.on(path) + ", page by page");
        return await(rest.getAll(path, query), "");
    }

    JsonNode post(String path, String body) {
        if (console.stopRequest(null).isDone()) {
            throw CommandFailure.failed("interrupted; nothing was sent");
        }
        trace("POST " + path);
        return await(
                rest.post(path, body),
                ". The request was not repeated; if it got through, Bron may have carried it out");
    }

    void trace(String line) {
        if (debug) {
            console.err()
                    .line(console.err()
                            .style()
                            .dim("debug: " + Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + line));
        }
    }

    /** An interrupted request must not pass for a successful one, so Ctrl-C is a failure here. */
    private JsonNode await(CompletableFuture<? extends JsonNode> answer, String caveat) {
        CompletableFuture.anyOf(answer, console.stopRequest(null))
                .exceptionally(seenBelow -> null)
                .join();
        if (!answer.isDone()) {
            throw CommandFailure.failed("interrupted" + caveat);
        }
        try {
            return answer.join();
        } catch (CompletionException e) {
            ServiceException failure = Failures.of(e);
            if (!(failure instanceof BronException)) {
                throw CommandFailure.failed(
                        explain(failure) + (failure.isTransient() && !(failure instanceof ProxyFailure) ? caveat : ""));
            }
            if (failure.kind() == ServiceException.Kind.CREDENTIALS
                    && rest.clockOffset().abs().compareTo(MAX_CLOCK_OFFSET) > 0) {
                console.warn("this machine's clock differs from Bron's by "
                        + Durations.format(rest.clockOffset().abs()) + ", and tokens carry the time");
            }
            throw failure;
        }
    }

    /** A failure that is not Bron's own answer, with where it happened. */
    String explain(ServiceException failure) {
        return Redactor.url(baseUrl) + (network.proxy() == null ? "" : " " + network) + ": " + failure.getMessage();
    }

    @Override
    public void close() {
        loop.close();
    }
}
