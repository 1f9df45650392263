package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.report.internal.ReportFile;
import dev.harrier.latency.internal.Endpoint;
import dev.harrier.latency.internal.LatencyLab;
import dev.harrier.latency.internal.LatencyReport;
import dev.harrier.latency.internal.Measurement;
import dev.harrier.latency.internal.RaceConfig;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.streams.Commitment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "latency",
        description = {
            "Find which provider is faster, and how sure that is. Nothing is uploaded.",
            "Feeds come from YS_GRPC_URL and YS_API_KEY, LS_GRPC_URL and LS_API_KEY, and the sniper's feed settings; or from --config."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer =
                "%nExamples:%n  harrier latency compare --demo%n  harrier latency compare --duration 1h --report race.html > race.csv")
public final class LatencyCommand implements Callable<Integer> {
    private static final Duration DEMO_LENGTH = Duration.ofSeconds(15);

    private final Console console;

    @Parameters(
            paramLabel = "METHOD",
            completionCandidates = Methods.class,
            description = "compare races feeds. created-at and block-time measure from the message's own timestamp.")
    String method = "";

    @Option(
            names = "--by",
            paramLabel = "WHAT",
            description = "What compare matches: block-meta (the default), transaction or slot.")
    private @Nullable String by;

    @Option(
            names = "--account",
            paramLabel = "ADDRESS",
            description = "Time the transactions that name it (Pump.fun's program).")
    private @Nullable String account;

    @Option(names = "--samples", paramLabel = "N", description = "Stop after this many samples.")
    private @Nullable String samples;

    @Option(names = "--duration", paramLabel = "D", description = "Stop after this long: 90s, 5m, 1h.")
    private @Nullable Duration duration;

    @Option(names = "--warm-up", paramLabel = "D", description = "Leave out this much of each connection (2s).")
    private @Nullable String warmUp;

    @Option(names = "--missed-after", paramLabel = "D", description = "A message later than this is missed (5s).")
    Duration missedAfter = Duration.ofSeconds(5);

    @Option(names = "--config", paramLabel = "FILE", description = "Take the feeds from a geyserbench config.toml.")
    private @Nullable String config;

    @Option(names = "--regions", description = "Add all of LaserStream's regions, to find the nearest.")
    boolean regions;

    @Option(names = "--demo", description = "Race simulated providers. Needs no account and no network.")
    boolean demo;

    @Option(names = "--json", description = "Print the report as one JSON line, in place of the samples.")
    boolean json;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write the report as one self-contained page.")
    private @Nullable String report;

    private @Nullable ReportFile page;

    @Option(names = "--env-file", paramLabel = "FILE", description = "Read this instead of .env.")
    private @Nullable String envFile;

    public LatencyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws InterruptedException {
        page = report == null ? null : new ReportFile(console, report);
        if (demo) {
            return runDemo();
        }
        SettingSources settings = new SettingSources(console, Map.of(), envFile);
        EndpointSettings endpoints = new EndpointSettings(settings);
        GeyserbenchConfig file = GeyserbenchConfig.NONE;
        if (config == null) {
            endpoints.addFromSettings();
        } else {
            file = GeyserbenchConfig.read(config, console, settings, endpoints);
        }
        if (regions) {
            endpoints.addRegions();
        }
        settings.report(console);
        RaceConfig plan = plan(file, endpoints.feeds().stream().anyMatch(Endpoint::isWebSocket));
        return run(usableFor(plan.measurement(), endpoints.feeds()), plan, duration);
    }

    private int runDemo() throws InterruptedException {
        if (config != null || regions) {
            throw CommandFailure.usage("--demo has feeds of its own: leave out --config and --regions.");
        }
        RaceConfig plan = plan(GeyserbenchConfig.NONE, false);
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            Provider near = simulator.provider();
            Provider far = simulator.addProvider();
            Provider lossy = simulator.addProvider();
            near.delay(Duration.ofMillis(2), Duration.ofMillis(4));
            far.delay(Duration.ofMillis(10), Duration.ofMillis(6));
            lossy.delay(Duration.ofMillis(1), Duration.ofMillis(20));
            lossy.loss(0.05);
            console.err().line(console.err().style().bold("These providers are simulated, on this machine."));
            console.err().line("near is 2 to 6 ms late, far 10 to 16 ms, and lossy 1 to 21 ms with 5% lost.\n");
            simulator.play();
            return run(
                    List.of(
                            new Endpoint("near", near.geyserUrl(), null),
                            new Endpoint("far", far.geyserUrl(), null),
                            new Endpoint("lossy", lossy.geyserUrl(), null)),
                    plan,
                    duration == null && samples == null ? DEMO_LENGTH : duration);
        }
    }

    private int run(List<Endpoint> feeds, RaceConfig plan, @Nullable Duration limit) throws InterruptedException {
        CompletableFuture<?> stop = console.stopRequest(null);
        LiveView view = new LiveView(console, feeds, plan.measurement(), !json);
        LatencyReport result = new LatencyLab(feeds, plan, view).run(limit, stop);
        view.finish();
        TextReport.print(result, console.err());
        if (json) {
            console.out().line(JsonReport.of(result, demo).toString());
        }
        if (page != null) {
            page.write(HtmlReport.of(result, demo));
        }
        return stop.isDone() || result.race().messages() > 0 ? 0 : CommandFailure.FAILED;
    }

    private RaceConfig plan(GeyserbenchConfig file, boolean anyWebSocket) {
        Measurement measurement = measurement(file, anyWebSocket);
        if (account != null && !measurement.takesTransactions()) {
            throw CommandFailure.usage("--account is for created-at, and for compare --by transaction.");
        }
        String named = account == null ? file.account() : Parse.flag("--account", account, LatencyCommand::account);
        long count = Long.MAX_VALUE;
        if (samples != null) {
            count = Parse.flag("--samples", samples, LatencyCommand::samples);
        } else if (duration == null && measurement.takesTransactions() && file.transactions() != null) {
            count = file.transactions();
        }
        Duration warmUpTime =
                warmUp == null ? RaceConfig.defaultWarmUp(duration) : Parse.flag("--warm-up", warmUp, Durations::parse);
        if (warmUpTime.toDays() > 0 || missedAfter.toDays() > 0) {
            throw CommandFailure.usage("--warm-up and --missed-after expect less than a day.");
        }
        return new RaceConfig(
                measurement,
                named == null ? RaceConfig.defaultAccounts(measurement) : List.of(named),
                Objects.requireNonNullElse(file.commitment(), Commitment.PROCESSED),
                warmUpTime,
                missedAfter,
                count);
    }

    private Measurement measurement(GeyserbenchConfig file, boolean anyWebSocket) {
        if (!method.equalsIgnoreCase("compare")) {
            Measurement measurement = switch (method.toLowerCase(Locale.ROOT).replace('_', '-')) {
                case "created-at" -> Measurement.CREATED_AT;
                case "block-time" -> Measurement.BLOCK_TIME;
                default -> throw CommandFailure.usage("the method must be compare, created-at or block-time.");
            };
            if (by != null) {
                throw CommandFailure.usage("--by is for compare only.");
            }
            return measurement;
        }
        if (by != null) {
            return switch (by.toLowerCase(Locale.ROOT).replace('_', '-')) {
                case "block-meta", "block" -> Measurement.BLOCK_META;
                case "transaction", "signature" -> Measurement.TRANSACTION;
                case "slot" -> Measurement.SLOT;
                default -> throw CommandFailure.usage("--by expects block-meta, transaction or slot.");
            };
        }
        if (account != null || file.account() != null) {
            return Measurement.TRANSACTION;
        }
        if (anyWebSocket) {
            console.warn("a WebSocket has no block meta, so the feeds are raced by slot");
        }
        return anyWebSocket ? Measurement.SLOT : Measurement.BLOCK_META;
    }

    private List<Endpoint> usableFor(Measurement measurement, List<Endpoint> feeds) {
        List<Endpoint> usable = new ArrayList<>();
        for (Endpoint feed : feeds) {
            if (feed.isWebSocket() && !measurement.worksOverWebSocket()) {
                console.warn(feed.name()
                        + " is skipped: a WebSocket can be timed only by compare, with --by transaction or --by slot");
            } else {
                usable.add(feed);
            }
        }
        if (usable.size() < (measurement.isRace() ? 2 : 1)) {
            throw CommandFailure.usage(measurement.method() + " needs "
                    + (measurement.isRace() ? "at least two feeds" : "a Geyser feed")
                    + ", and has "
                    + (usable.isEmpty() ? "none" : "only " + usable.get(0).name()) + ".\n"
                    + (config == null
                            ? "Set YS_GRPC_URL and LS_GRPC_URL, or FEED_<NAME>_URL, or give --config."
                            : "Add an [[endpoint]] of kind yellowstone.")
                    + " To try it without an account, run: harrier latency " + measurement.method() + " --demo");
        }
        return usable;
    }

    /** For shell completion. */
    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Measurement.values())
                    .map(Measurement::method)
                    .distinct()
                    .iterator();
        }
    }

    static long samples(String text) {
        long count = Parse.whole(text, "a whole number, 1 or more");
        if (count < 1) {
            throw new IllegalArgumentException("expected a whole number, 1 or more");
        }
        return count;
    }

    static String account(String text) {
        return Parse.address(text).toString();
    }
}
