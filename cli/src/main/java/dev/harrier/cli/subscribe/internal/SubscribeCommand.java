package dev.harrier.cli.subscribe.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.ConnectionNotices;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.GeyserListener;
import dev.harrier.streams.geyser.GeyserSubscription;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.internal.Helius;
import dev.harrier.streams.rpc.SolanaSocket;
import dev.harrier.streams.rpc.Topic;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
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
    @Nullable
    String url;

    @Option(names = "--network", paramLabel = "N", description = "Without --url: mainnet (the default) or devnet.")
    @Nullable
    String network;

    @Mixin
    Wish wish = new Wish();

    @Option(
            names = "--count",
            converter = Parse.Whole.class,
            paramLabel = "N",
            description = "Stop after this many lines.")
    long count = Long.MAX_VALUE;

    @Option(names = "--duration", paramLabel = "D", description = "Stop after this long: 90s, 5m, 1h.")
    @Nullable
    Duration duration;

    @Option(names = "--env-file", paramLabel = "FILE", description = "Read this instead of .env.")
    @Nullable
    String envFile;

    public SubscribeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        SettingSources settings = new SettingSources(console, Map.of(), envFile);
        settings.checkSpelling(List.of("HELIUS_API_KEY", "GEYSER_TOKEN", "LASERSTREAM_ENDPOINT"));
        settings.report(console);
        Results results = new Results(console.out(), count);
        FeedEndpoint endpoint;
        Runnable streaming;
        try {
            if (count < 1) {
                throw new IllegalArgumentException("--count expects 1 or more");
            }
            endpoint = endpoint(settings);
            settings.failOnFaults();
            streaming = endpoint.isWebSocket()
                    ? overWebSocket(endpoint, wish.topic(), results)
                    : overGeyser(endpoint, wish.geyserRequest(), results);
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage(e.getMessage() + ".\nSee harrier subscribe --help.");
        }
        try {
            streaming.run();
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

    private Runnable overWebSocket(FeedEndpoint endpoint, Topic<String> topic, Results results) {
        return () -> {
            CompletableFuture<String> landed = new CompletableFuture<>();
            AtomicBoolean dropped = new AtomicBoolean();
            try (Loop background = new Loop("harrier-http");
                    SolanaSocket socket = SolanaSocket.open(endpoint.url(), status -> {
                        report(endpoint, status);
                        if (status.state() == ConnectionStatus.State.RECONNECTING) {
                            dropped.set(true);
                        } else if (status.state() == ConnectionStatus.State.CONNECTED
                                && wish.kind().equals("signature")) {
                            // One that landed before this connection may never be notified.
                            new RpcClient(
                                            new Http(background, Network.DIRECT),
                                            endpoint.rpcUrl().orElseThrow())
                                    .outcome(requireNonNull(wish.argument), wish.commitment())
                                    .thenAccept(outcome -> outcome.ifPresent(json -> landed.complete(json.toString())));
                        } else if (status.state() == ConnectionStatus.State.CONNECTED && dropped.get()) {
                            console.warn("a WebSocket has no replay, so what happened while it was down is missing");
                        }
                    })) {
                if (wish.kind().equals("signature")) {
                    await(
                            CompletableFuture.anyOf(
                                    landed,
                                    socket.subscribe(topic, landed::complete).ended()),
                            results);
                    Optional.ofNullable(landed.getNow(null)).ifPresent(results::print);
                } else {
                    await(socket.subscribe(topic, results::print).ended(), results);
                }
                if (socket.malformed() > 0) {
                    console.warn("skipped " + Amounts.count(socket.malformed(), "malformed message"));
                }
            }
        };
    }

    private Runnable overGeyser(FeedEndpoint endpoint, SubscribeRequest request, Results results) {
        GeyserListener listener = new GeyserListener() {
            @Override
            public void onUpdate(SubscribeUpdate update) {
                Optional.ofNullable(wish.toJson(update)).ifPresent(json -> results.print(json.toString()));
            }

            @Override
            public void onGap(Gap gap) {
                console.warn("gap: updates in slots " + gap.fromSlot() + " to " + gap.toSlot() + " may be missing ("
                        + gap.cause() + ")");
            }

            @Override
            public void onStatus(ConnectionStatus status) {
                report(endpoint, status);
            }

            @Override
            public void onMalformed(String cause) {
                console.warn("skipped a malformed update: " + cause);
            }
        };
        return () -> {
            try (GeyserSubscription subscription =
                    GeyserSubscription.open(endpoint.url(), endpoint.token(), request, listener)) {
                await(subscription.ended(), results);
            }
        };
    }

    private void await(CompletableFuture<?> ended, Results results) {
        CompletableFuture.anyOf(results.enough(), console.stopRequest(duration), ended)
                .join();
    }

    private void report(FeedEndpoint endpoint, ConnectionStatus status) {
        if (status.state() != ConnectionStatus.State.FAILED) { // that is the command's error
            ConnectionNotices.print(console, endpoint.url().getHost(), status.state(), status.cause(), status.delay());
        }
    }

    private static @Nullable String text(SettingSources settings, String name) {
        SettingSources.Value value = settings.find(name);
        return value == null ? null : value.text();
    }
}
