package dev.harrier.outputs.alerts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.outputs.alerts.internal.AlertService.Call;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.transport.internal.Dialer;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Redactor;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** Makes one service's calls, one at a time, and blocks until each has its outcome. */
public final class AlertClient {
    static final String TEST = "test";

    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final AlertService service;
    private final Network network;
    private final Http http;

    public AlertClient(AlertService service, Loop loop, Network network) {
        this.service = service;
        this.network = network;
        this.http = new Http(loop, network);
    }

    /** Finds out what can be known without posting anything. */
    public Outcome check() throws InterruptedException {
        Optional<Call> probe = service.probe();
        if (probe.isPresent()) {
            return call(probe.get());
        }
        return await(new Dialer(http.loop(), network, false).dial(service.url()).thenApply(channel -> {
            channel.close();
            return Outcome.accepted(Duration.ZERO, "its server accepts connections");
        }));
    }

    public Outcome sendTest() throws InterruptedException {
        Instant now = Instant.now();
        Alert test = Alert.of(new SniperEvent.Warning(now, TEST, "Harrier's alerts arrive here."));
        return call(service.post(List.of(test), 0, now));
    }

    Outcome call(Call call) throws InterruptedException {
        Map<String, String> headers = new HashMap<>(call.headers());
        headers.put("Content-Type", "application/json");
        Http.Request request = new Http.Request(
                call.body().isEmpty() ? "GET" : "POST",
                call.url(),
                headers,
                call.body().getBytes(UTF_8),
                TIMEOUT);
        return await(http.send(request).thenApply(service::interpret));
    }

    private Outcome await(CompletableFuture<Outcome> outcome) throws InterruptedException {
        try {
            return outcome.get(TIMEOUT.toSeconds() + 1, SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            String cause = e instanceof TimeoutException
                    ? "no answer"
                    : Failures.of(e, new Redactor(service.url())).getMessage();
            return new Outcome(Outcome.Kind.RETRY, Duration.ZERO, cause, service.remedy());
        }
    }
}
