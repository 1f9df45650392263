package dev.harrier.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.harrier.benchmarks.SniperProcess.Program;
import dev.harrier.testkit.TestAuthority;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Harrier, a Rust bot and the floor, side by side on one stream. The arguments name the parts to run. One that starts with a hyphen is JVM options, and one such as {@code "A=1 B=2"} is settings: each adds a Harrier that runs with them. */
public final class SpeedComparison {
    private static final List<String> RACES =
            List.of("race", "node", "load", "websocket", "tls", "outputs", "sales", "signals", "library", "parts");
    private static final List<String> PARTS =
            Stream.concat(RACES.stream(), Stream.of("idle", "start")).toList();
    private static final String BARE = "harrier, no journal";
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final int BUYS = 200;
    private static final int WATCHED = 50;
    private static final int RATE = 1_000;
    private static final Duration BUYING = Duration.ofSeconds(10);
    /** CPU is counted while nothing is bought, since a buy costs the Node bot as much as a hundred trades. */
    private static final Duration STREAMING = Duration.ofSeconds(Integer.getInteger("streaming", 10));

    /** One line of the table. */
    private record Setting(
            String name,
            Program program,
            Callable<FeedServer> feedServer,
            int rate,
            int watched,
            HarrierOptions options) {
        Setting(String name, HarrierOptions options) {
            this(name, Program.HARRIER, options);
        }

        Setting(String name, Program program, HarrierOptions options) {
            this(name, program, () -> new GrpcFeedServer(null), RATE, WATCHED, options);
        }

        Setting(String name, Program program) {
            this(name, program, HarrierOptions.NONE);
        }
    }

    private SpeedComparison() {}

    public static void main(String[] args) throws Exception {
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        List<Setting> settings = new ArrayList<>(List.of(new Setting("harrier", Program.HARRIER)));
        if (parts.contains("race") || parts.contains("idle")) {
            settings.addAll(List.of(new Setting("rust", Program.RUST), new Setting("floor", Program.FLOOR)));
        }
        if (parts.contains("node")) {
            settings.add(new Setting("node", Program.PEER));
        }
        if (System.getProperty("baseline") != null) {
            settings.add(new Setting("baseline", Program.BASELINE));
        }
        for (String options :
                parts.stream().filter(part -> part.startsWith("-")).toList()) {
            settings.add(new Setting("harrier, " + options, HarrierOptions.of(Map.of("HARRIER_JAVA_OPTS", options))));
        }
        for (String given :
                parts.stream().filter(part -> part.matches("[A-Z].*=.*")).toList()) {
            settings.add(new Setting(
                    "harrier, " + given,
                    HarrierOptions.of(Arrays.stream(given.split(" "))
                            .map(pair -> pair.split("=", 2))
                            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])))));
        }
        List<Setting> idlers = parts.contains("idle") ? List.copyOf(settings) : List.of();
        if (parts.contains("load")) {
            settings.add(new Setting(
                    "harrier, 10x load",
                    Program.HARRIER,
                    () -> new GrpcFeedServer(null),
                    10 * RATE,
                    5_000,
                    HarrierOptions.NONE));
        }
        if (parts.contains("websocket")) {
            settings.add(new Setting(
                    "harrier, WebSocket",
                    Program.HARRIER,
                    WebSocketFeedServer::new,
                    RATE,
                    WATCHED,
                    HarrierOptions.NONE));
        }
        if (parts.contains("tls")) {
            settings.addAll(overTls());
        }
        if (parts.contains("sales")) {
            settings.add(new Setting("harrier, a sale", HarrierOptions.SELLING));
        }
        if (parts.contains("signals")) {
            settings.add(new Setting("harrier, signals", HarrierOptions.of(HarrierOptions.ALL_SIGNALS)));
        }
        if (parts.contains("library")) {
            settings.addAll(List.of(
                    new Setting("harrier, listener", Program.LIBRARY),
                    new Setting(
                            "harrier, immediate", Program.LIBRARY, HarrierOptions.of(Map.of("IMMEDIATE", "true")))));
        }
        if (parts.contains("parts")) {
            settings.addAll(List.of(
                    new Setting(
                            "harrier, codec only",
                            HarrierOptions.of(Map.of("HARRIER_JAVA_OPTS", "-Dharrier.http2.codecOnly=true"))),
                    new Setting("floor on our call", Program.GRPC_FLOOR),
                    new Setting(
                            "floor on grpc-java", Program.GRPC_FLOOR, HarrierOptions.of(Map.of("GRPC_JAVA", "true")))));
        }
        try (KafkaBroker broker = parts.contains("outputs") ? new KafkaBroker() : null;
                PreparedTransactions prepared =
                        new PreparedTransactions(BUYS, parts.contains("load") ? 5_000 : WATCHED)) {
            if (broker != null) {
                settings.addAll(withOutputs(broker, prepared));
            }
            if (!parts.equals(List.of("start"))) {
                warmUp(prepared);
            }
            if (parts.stream().anyMatch(RACES::contains)) {
                report(race(prepared, settings));
            }
            for (Setting setting : idlers) {
                IdleLatency.report(setting.name(), setting.program(), setting.options(), prepared, RATE);
            }
        }
        if (parts.contains("start")) {
            StartUp.report();
        }
    }

    private static List<Setting> withOutputs(KafkaBroker broker, PreparedTransactions prepared) {
        Map<String, String> everything = new HashMap<>(HarrierOptions.ALL_SIGNALS);
        // The simulator's RPC node answers any request, so it serves as the webhook too.
        everything.putAll(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                broker.address,
                "PAPER",
                "true",
                "WEBHOOK_URL",
                prepared.simulator.rpcUrl().toString(),
                "WEBHOOK_SECRET",
                "whsec_" + Base64.getEncoder().encodeToString(new byte[32])));
        return List.of(
                new Setting(BARE, HarrierOptions.of(Map.of("JOURNAL", "off"))),
                new Setting("harrier, everything", new HarrierOptions(everything, true, true)));
    }

    private static List<Setting> overTls() throws IOException, GeneralSecurityException {
        TestAuthority authority = new TestAuthority();
        Path trusted = SniperProcess.log().resolveSibling("trusted.jks");
        authority.writeTrustStore(trusted);
        Path pem = Files.writeString(
                trusted.resolveSibling("authority.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(authority.certificate().getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        HarrierOptions trusting = HarrierOptions.of(Map.of(
                "HARRIER_JAVA_OPTS",
                "-Djavax.net.ssl.trustStore=" + trusted.getFileName(),
                "AUTHORITY_PEM",
                pem.toString()));
        Callable<FeedServer> server = () -> new GrpcFeedServer(authority.issue("localhost"));
        return List.of(
                new Setting("harrier, TLS", Program.HARRIER, server, RATE, WATCHED, trusting),
                new Setting("rust, TLS", Program.RUST, server, RATE, WATCHED, trusting));
    }

    /** So that this process's own code is compiled, its RPC node's included, before it keeps time for anyone. */
    private static void warmUp(PreparedTransactions prepared) throws Exception {
        for (int i = 0; i < 2; i++) {
            try (BenchmarkRound practice = new BenchmarkRound(
                    Program.HARRIER, prepared, new GrpcFeedServer(null), BUYS, WATCHED, HarrierOptions.NONE, true)) {
                practice.launch();
                practice.play(Duration.ofSeconds(3), 5 * RATE, BUYS);
            }
        }
    }

    /** Rounds alternate, so that a machine whose speed drifts is fair to all. */
    private static Map<String, RoundStats> race(PreparedTransactions prepared, List<Setting> settings)
            throws Exception {
        Map<String, RoundStats> figures = new LinkedHashMap<>();
        for (int i = 1; i <= ROUNDS; i++) {
            for (Setting setting : settings) {
                try (BenchmarkRound round = new BenchmarkRound(
                        setting.program(),
                        prepared,
                        setting.feedServer().call(),
                        BUYS,
                        setting.watched(),
                        setting.options(),
                        true)) {
                    round.launch();
                    round.play(BUYING, setting.rate(), BUYS);
                    round.sniper.cpuNanos();
                    long count = round.play(STREAMING, setting.rate(), 0);
                    double cpu = round.sniper.cpuNanos() / 1e3 / count;
                    RoundStats soFar = figures.computeIfAbsent(setting.name(), name -> new RoundStats());
                    soFar.add(round.latencies(), cpu, round.sniper.peakMegabytes());
                    System.err.printf(Locale.ROOT, "after round %d: %-20s %s%n", i, setting.name(), soFar);
                }
            }
        }
        return figures;
    }

    private static void report(Map<String, RoundStats> figures) {
        figures.forEach((name, its) -> System.out.printf(Locale.ROOT, "%-20s %s%n", name, its));
        RoundStats harrier = requireNonNull(figures.get("harrier"));
        figures.forEach((name, peer) -> {
            if (name.matches("rust.*|node|baseline")) {
                RoundStats ours = figures.getOrDefault(
                        name.replace("rust", "harrier").replaceFirst("node|baseline", "harrier"), harrier);
                System.out.printf(
                        Locale.ROOT,
                        "Harrier over %s: median %.2f, P99 %.2f, first buy %.2f, CPU %.2f, memory %.2f%n",
                        name,
                        ours.median() / peer.median(),
                        ours.p99() / peer.p99(),
                        ours.first() / peer.first(),
                        ours.cpu() / peer.cpu(),
                        ours.peakMegabytes() / peer.peakMegabytes());
            }
        });
        RoundStats bare = figures.get(BARE);
        figures.forEach((name, its) -> {
            if (name.startsWith("harrier, ")) {
                System.out.printf(
                        Locale.ROOT,
                        "%s: median %.2fx of plain%s%n",
                        name,
                        its.median() / harrier.median(),
                        bare == null
                                ? ""
                                : String.format(
                                        Locale.ROOT, ", %.2fx of that with no journal", its.median() / bare.median()));
            }
        });
    }
}
