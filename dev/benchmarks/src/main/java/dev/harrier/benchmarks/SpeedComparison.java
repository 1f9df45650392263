package dev.harrier.benchmarks;

import static dev.harrier.benchmarks.Subject.HARRIER;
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
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** From a trade to its signed buy. The arguments name the parts to run. One that starts with a hyphen is JVM options, and one such as {@code "A=1 B=2"} is settings: each compares a Harrier that runs with them. */
public final class SpeedComparison {
    private static final List<String> PARTS = List.of(
            "race",
            "tls",
            "poll",
            "node",
            "stages",
            "load",
            "websocket",
            "outputs",
            "sales",
            "signals",
            "library",
            "parts",
            "idle",
            "start");
    private static final int WATCHED_UNDER_LOAD = 5_000;
    private static final Subject RUST = Subject.of("rust", Program.RUST);

    private SpeedComparison() {}

    public static void main(String[] args) throws Exception {
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        List<Subject> racers = new ArrayList<>();
        List<SpeedPair> pairs = new ArrayList<>();
        try (KafkaBroker broker = parts.contains("outputs") ? new KafkaBroker() : null;
                PreparedTransactions prepared = new PreparedTransactions(
                        Subject.BUYS, parts.contains("load") ? WATCHED_UNDER_LOAD : Subject.WATCHED)) {
            for (String part : parts) {
                racers.addAll(racers(part));
                pairs.addAll(
                        part.equals("outputs") ? List.of(everything(requireNonNull(broker), prepared)) : pairs(part));
            }
            if (System.getProperty("baseline") != null) {
                pairs.add(new SpeedPair(HARRIER, Subject.of("baseline", Program.BASELINE)));
            }
            if (!parts.equals(List.of("start"))) {
                warmUp(prepared);
            }
            SpeedRace.report(prepared, racers.stream().distinct().toList());
            for (SpeedPair pair : pairs) {
                pair.report(prepared);
            }
            if (parts.contains("stages")) {
                StageTimes.report(prepared);
            }
            for (Subject subject : parts.contains("idle") ? List.of(HARRIER, RUST) : List.<Subject>of()) {
                IdleLatency.report(subject.name(), subject.program(), subject.options(), prepared, subject.rate());
            }
        }
        if (parts.contains("start")) {
            StartUp.report();
        }
    }

    private static List<Subject> racers(String part) throws IOException, GeneralSecurityException {
        return switch (part) {
            case "race" -> List.of(HARRIER, RUST, Subject.of("floor", Program.FLOOR));
            case "tls" -> overTls();
            case "poll" ->
                Stream.of(HARRIER, RUST)
                        .map(subject -> subject.with("polling", Map.of("BUSY_POLL", "true")))
                        .toList();
            case "node" -> List.of(HARRIER, Subject.of("node", Program.PEER));
            default -> List.of();
        };
    }

    private static List<SpeedPair> pairs(String part) {
        Subject call = Subject.of("floor", Program.GRPC_FLOOR);
        return switch (part) {
            case "load" ->
                againstHarrier(new Subject(
                        "harrier, 10x load",
                        Program.HARRIER,
                        HARRIER.feedServer(),
                        10 * Subject.RATE,
                        WATCHED_UNDER_LOAD,
                        HarrierOptions.NONE));
            case "websocket" ->
                againstHarrier(HARRIER.with("WebSocket", Map.of()).on(WebSocketFeedServer::new));
            case "sales" -> againstHarrier(HARRIER.with("a sale", HarrierOptions.SELLING));
            case "signals" -> againstHarrier(HARRIER.with("signals", HarrierOptions.ALL_SIGNALS));
            case "library" -> againstHarrier(library("ordinary"), library("immediate"));
            case "parts" ->
                List.of(
                        new SpeedPair(
                                HARRIER,
                                HARRIER.with(
                                        "codec only", Map.of("HARRIER_JAVA_OPTS", "-Dharrier.http2.codecOnly=true"))),
                        new SpeedPair(library("json"), library("jackson")),
                        new SpeedPair(
                                call.with("our call", Map.of()), call.with("grpc-java", Map.of("GRPC_JAVA", "true"))));
            default -> PARTS.contains(part) ? List.of() : againstHarrier(HARRIER.with(part, settings(part)));
        };
    }

    private static Map<String, String> settings(String argument) {
        if (argument.startsWith("-")) {
            return Map.of("HARRIER_JAVA_OPTS", argument);
        }
        if (!argument.matches("\\w+=\\S*( \\w+=\\S*)*")) {
            throw new IllegalArgumentException("no part is called " + argument + "; there are " + PARTS);
        }
        return Arrays.stream(argument.split(" "))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static List<SpeedPair> againstHarrier(Subject... variants) {
        return Arrays.stream(variants)
                .map(variant -> new SpeedPair(variant, HARRIER))
                .toList();
    }

    private static Subject library(String listener) {
        return Subject.of("library", Program.LIBRARY).with(listener, Map.of("LISTENER", listener));
    }

    private static SpeedPair everything(KafkaBroker broker, PreparedTransactions prepared) {
        Map<String, String> everything = new HashMap<>(HarrierOptions.ALL_SIGNALS);
        everything.put("KAFKA_BOOTSTRAP_SERVERS", broker.address);
        everything.put("PAPER", "true");
        // The simulator's RPC node answers any request, so it serves as the webhook too.
        everything.put("WEBHOOK_URL", prepared.simulator.rpcUrl().toString());
        everything.put("WEBHOOK_SECRET", "whsec_" + Base64.getEncoder().encodeToString(new byte[32]));
        return new SpeedPair(
                HARRIER.with("everything", new HarrierOptions(everything, true, true)),
                HARRIER.with("no journal", Map.of("JOURNAL", "off")));
    }

    private static List<Subject> overTls() throws IOException, GeneralSecurityException {
        TestAuthority authority = new TestAuthority();
        Path trusted = SniperProcess.log().resolveSibling("trusted.jks");
        authority.writeTrustStore(trusted);
        Path pem = Files.writeString(
                trusted.resolveSibling("authority.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(authority.certificate().getEncoded())
                        + "\n-----END CERTIFICATE-----\n");

        Map<String, String> trusting = Map.of(
                "HARRIER_JAVA_OPTS",
                "-Djavax.net.ssl.trustStore=" + trusted.getFileName(),
                "AUTHORITY_PEM",
                pem.toString());
        return Stream.of(HARRIER, RUST)
                .map(subject ->
                        subject.with("TLS", trusting).on(() -> new GrpcFeedServer(authority.issue("localhost"))))
                .toList();
    }

    /** So that this process's own code is compiled, its RPC node's included, before it keeps time for anyone. */
    private static void warmUp(PreparedTransactions prepared) throws Exception {
        for (int i = 0; i < 2; i++) {
            try (BenchmarkRound practice = HARRIER.start(prepared)) {
                practice.launch();
                practice.play(Duration.ofSeconds(3), 5 * Subject.RATE, Subject.BUYS);
            }
        }
    }
}
