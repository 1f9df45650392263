package dev.harrier.cli.subscribe.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.streams.internal.Helius;
import dev.harrier.streams.subscribe.internal.JsonSubscription;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "subscribe",
        description = {
            "Stream a Solana subscription as JSON lines, from a WebSocket or from Geyser.",
            "With HELIUS_API_KEY set, Helius's WebSocket is the default. A Geyser URL gets the token in GEYSER_TOKEN, or that of the sniper's feed with the same URL."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample:%n  harrier subscribe logs 6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P --count 5")
public final class SubscribeCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--url", paramLabel = "URL", description = "ws(s):// for a WebSocket, http(s):// for Geyser.")
    private @Nullable String url;

    @Option(names = "--network", paramLabel = "N", description = "Without --url: mainnet (the default) or devnet.")
    private @Nullable String network;

    @Mixin
    SubscriptionOptions options = new SubscriptionOptions();

    @Option(
            names = "--count",
            converter = Parse.WholeNumberConverter.class,
            paramLabel = "N",
            description = "Stop after this many lines.")
    long count = Long.MAX_VALUE;

    @Option(names = "--duration", paramLabel = "D", description = "Stop after this long: 90s, 5m, 1h.")
    private @Nullable Duration duration;

    @Option(names = "--env-file", paramLabel = "FILE", description = "Read this instead of .env.")
    private @Nullable String envFile;

    public SubscribeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        SettingSources settings = new SettingSources(console, Map.of(), envFile);
        settings.checkSpelling(List.of("HELIUS_API_KEY", "GEYSER_TOKEN", "LASERSTREAM_ENDPOINT"));
        settings.report(console);

        FeedEndpoint endpoint;
        JsonSubscription subscription;
        try {
            if (count < 1) {
                throw new IllegalArgumentException("--count expects 1 or more");
            }
            endpoint = endpoint(settings);
            settings.failOnFaults();
            subscription = endpoint.isWebSocket()
                    ? JsonSubscription.overWebSocket(
                            endpoint.url(), endpoint.rpcUrl().orElseThrow(), options.spec())
                    : JsonSubscription.overGeyser(endpoint.url(), endpoint.token(), options.spec());
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage(e.getMessage() + ".\nSee harrier subscribe --help.");
        }
        try {
            ResultPrinter results = new ResultPrinter(console, endpoint.url().getHost(), count);
            subscription.run(results, CompletableFuture.anyOf(results.enough(), console.stopRequest(duration)));
            return 0;
        } catch (CompletionException e) {
            if (e.getCause() instanceof ServiceException failure
                    && failure.kind() == ServiceException.Kind.CREDENTIALS) {
                String key = Helius.owns(endpoint.url())
                        ? "HELIUS_API_KEY"
                        : endpoint.isWebSocket() ? "the key in --url" : "GEYSER_TOKEN";
                throw new CommandFailure(
                        CommandFailure.FAILED,
                        "the key was refused: " + failure.getMessage() + "\nCheck " + key + ".",
                        failure);
            }
            throw e;
        }
    }

    private FeedEndpoint endpoint(SettingSources settings) {
        String heliusKey = text(settings, "HELIUS_API_KEY");
        if (network != null && (url != null || !network.matches("(?i)mainnet(-beta)?|devnet"))) {
            throw new IllegalArgumentException("--network expects mainnet or devnet, and no --url");
        }
        if (url == null && heliusKey == null) {
            throw new IllegalArgumentException("there is no server to ask: set HELIUS_API_KEY, or give --url");
        }
        if (url == null) {
            return FeedEndpoint.of(
                    "helius",
                    Helius.webSocket(
                            "devnet".equalsIgnoreCase(network) ? "devnet" : "mainnet", requireNonNull(heliusKey)),
                    null);
        }
        URI address;
        try {
            address = Urls.parse(url, "wss", "ws", "https", "http");
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--url: " + e.getMessage());
        }
        // A key goes only to the service that it was set for.
        String token = Helius.owns(address) || url.equals(text(settings, "LASERSTREAM_ENDPOINT")) ? heliusKey : null;
        for (String name : settings.names()) {
            if (name.matches("FEED_\\w+_URL") && url.equals(text(settings, name))) {
                token = Optional.ofNullable(text(settings, name.replaceFirst("URL$", "TOKEN")))
                        .orElse(token);
            }
        }
        FeedEndpoint endpoint = FeedEndpoint.of("server", address, token);
        String geyserToken = text(settings, "GEYSER_TOKEN");
        return endpoint.isWebSocket() || geyserToken == null
                ? endpoint
                : FeedEndpoint.of("server", address, geyserToken);
    }

    private static @Nullable String text(SettingSources settings, String name) {
        SettingSources.Value value = settings.find(name);
        return value == null ? null : value.text();
    }
}
