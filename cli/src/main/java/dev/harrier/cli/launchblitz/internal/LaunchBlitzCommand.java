package dev.harrier.cli.launchblitz.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.launchblitz.LaunchBlitzBuilder;
import dev.harrier.launchblitz.LaunchBlitzClient;
import dev.harrier.transport.internal.Proxies;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "launchblitz",
        description = {
            "Send JSON lines from stdin to LaunchBlitz, and print its messages, one a line.",
            "The key is LAUNCHBLITZ_API_KEY. LaunchBlitz does not publish its request format, so lines are sent as they are. They may spend money, and none is ever sent twice."
        },
        sortOptions = false,
        footer = "%nExample:%n  harrier launchblitz --ping </dev/null")
public final class LaunchBlitzCommand implements Callable<Integer> {
    static final String KEY = "LAUNCHBLITZ_API_KEY";

    private final Console console;

    @Option(names = "--url", paramLabel = "URL", description = "The socket. Default: ${DEFAULT-VALUE}.")
    String url = "wss://tx.launchblitz.ai";

    @Option(
            names = "--id",
            paramLabel = "PATH",
            description = "Where your requests have their id, such as body.id. Answers are matched by it.")
    private @Nullable String id;

    @Option(
            names = "--answer-id",
            paramLabel = "PATH",
            description = "Where answers repeat that id. Default: the same place.")
    private @Nullable String answerId;

    @Option(
            names = "--final",
            paramLabel = "PATH=A,B",
            description = "Take answers for progress until one has one of these values here.")
    private @Nullable String finalWhen;

    @Option(
            names = "--wait",
            paramLabel = "DURATION",
            description = "How long to wait for answers after stdin ends. Default: 10s.")
    Duration wait = Duration.ofSeconds(10);

    @Option(
            names = "--connect-timeout",
            paramLabel = "DURATION",
            description = "How long the server may take to accept the key. Default: 10s.")
    Duration connectTimeout = Duration.ofSeconds(10);

    @Option(names = "--ping", description = "Print the round trip to stderr, on connecting and every 5 s.")
    boolean ping;

    @Option(names = "--env-file", paramLabel = "FILE", description = "Read the key from this file, and not from .env.")
    private @Nullable String envFile;

    public LaunchBlitzCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        SettingSources sources = new SettingSources(console, Map.of(), envFile);
        sources.checkSpelling(List.of(KEY));
        SettingSources.Value key = sources.find(KEY);
        if (key == null) {
            sources.fault(KEY + " is not set. Put your LaunchBlitz API key in the environment or in .env.");
        }
        // Without a key the flags are still checked, so that all faults are reported together.
        LaunchBlitzBuilder settings =
                LaunchBlitzClient.builder(key == null ? KEY : key.text()).connectTimeout(connectTimeout);
        check(sources, "--url", () -> {
            URI endpoint = Parse.url(url, "wss", "ws");
            settings.url(endpoint);
            check(
                    sources,
                    "proxy",
                    () -> Optional.ofNullable(Proxies.fromEnvironment(endpoint, console.environment()))
                            .ifPresent(settings::proxy));
        });
        String inRequest = id;
        if (inRequest != null) {
            check(
                    sources,
                    answerId == null ? "--id" : "--id or --answer-id",
                    () -> settings.ids(inRequest, Objects.requireNonNullElse(answerId, inRequest)));
        } else if (answerId != null || finalWhen != null) {
            sources.fault("--answer-id and --final need --id");
        }
        if (finalWhen != null) {
            String[] parts = finalWhen.split("=", 2);
            check(
                    sources,
                    "--final",
                    () -> settings.finalWhen(
                            parts[0],
                            parts.length < 2 ? new String[0] : parts[1].strip().split(" *, *", -1)));
        }
        sources.report(console);
        return new Relay(console, ping, id).run(settings, wait);
    }

    private static void check(SettingSources sources, String name, Runnable setting) {
        try {
            setting.run();
        } catch (IllegalArgumentException e) {
            sources.fault(name + ": " + e.getMessage());
        }
    }
}
