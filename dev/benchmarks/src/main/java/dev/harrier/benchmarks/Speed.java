package dev.harrier.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.harrier.benchmarks.Subject.Who;
import dev.harrier.testkit.TestAuthority;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Harrier, a bot on the official SDKs and the floor, side by side on one stream. The arguments name the parts to run. One that starts with a hyphen is JVM options, and adds a Harrier that runs with them. */
public final class Speed {
    private static final List<String> RACES = List.of("race", "load", "websocket", "tls", "outputs");
    private static final List<String> PARTS =
            Stream.concat(RACES.stream(), Stream.of("idle", "start")).toList();
    private static final String BARE = "harrier, no journal";
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final int BUYS = 200;
    private static final int WATCHED = 50;
    private static final int RATE = 1_000;
    private static final Duration BUYING = Duration.ofSeconds(10);
    /** CPU is counted while nothing is bought, since a buy costs the peer as much as a hundred trades. */
    private static final Duration STREAMING = Duration.ofSeconds(Integer.getInteger("streaming", 10));

    /** One line of the table. */
    private record Setting(String name, Who who, Callable<Stage> stage, int rate, int watched, Tuning tuning) {
        Setting(String name, Tuning tuning) {
            this(name, Who.HARRIER, () -> new GrpcStage(null), RATE, WATCHED, tuning);
        }

        Setting(String name, Who who) {
            this(name, who, () -> new GrpcStage(null), RATE, WATCHED, Tuning.NONE);
        }
    }

    private Speed() {}

    public static void main(String[] args) throws Exception {
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        List<Setting> settings = new ArrayList<>(List.of(new Setting("harrier", Who.HARRIER)));
        if (parts.contains("race") || parts.contains("idle")) {
            settings.addAll(List.of(new Setting("peer", Who.PEER), new Setting("floor", Who.FLOOR)));
        }
        for (String options :
                parts.stream().filter(part -> part.startsWith("-")).toList()) {
            settings.add(new Setting("harrier, " + options, Tuning.of(Map.of("HARRIER_JAVA_OPTS", options))));
        }
        List<Setting> idlers = parts.contains("idle") ? List.copyOf(settings) : List.of();
        if (parts.contains("load")) {
            settings.add(new Setting(
                    "harrier, 10x load", Who.HARRIER, () -> new GrpcStage(null), 10 * RATE, 5_000, Tuning.NONE));
        }
        if (parts.contains("websocket")) {
            settings.add(
                    new Setting("harrier, WebSocket", Who.HARRIER, WebSocketStage::new, RATE, WATCHED, Tuning.NONE));
        }
        if (parts.contains("tls")) {
            settings.add(overTls());
        }
        try (Broker broker = parts.contains("outputs") ? new Broker() : null;
                Tape tape = new Tape(BUYS, parts.contains("load") ? 5_000 : WATCHED)) {
            if (broker != null) {
                settings.addAll(withOutputs(broker));
            }
            if (!parts.equals(List.of("start"))) {
                practise(tape);
            }
            if (parts.stream().anyMatch(RACES::contains)) {
                report(race(tape, settings));
            }
            for (Setting setting : idlers) {
                QuietMinute.report(setting.name(), setting.who(), setting.tuning(), tape, RATE);
            }
        }
        if (parts.contains("start")) {
            StartUp.report();
        }
    }

    private static List<Setting> withOutputs(Broker broker) {
        return List.of(
                new Setting(BARE, Tuning.of(Map.of("JOURNAL", "off"))),
                new Setting("harrier, recording", new Tuning(Map.of(), true, false)),
                new Setting(
                        "harrier, page, Kafka",
                        new Tuning(Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.address), false, true)));
    }

    private static Setting overTls() throws IOException, GeneralSecurityException {
        TestAuthority authority = new TestAuthority();
        Path trusted = Subject.log().resolveSibling("trusted.jks");
        authority.writeTrustStore(trusted);
        return new Setting(
                "harrier, TLS",
                Who.HARRIER,
                () -> new GrpcStage(authority.issue("localhost")),
                RATE,
                WATCHED,
                Tuning.of(Map.of("HARRIER_JAVA_OPTS", "-Djavax.net.ssl.trustStore=" + trusted.getFileName())));
    }

    /** So that this process's own code is compiled, its RPC node's included, before it keeps time for anyone. */
    private static void practise(Tape tape) throws Exception {
        for (int i = 0; i < 2; i++) {
            try (Round practice = new Round(Who.HARRIER, tape, new GrpcStage(null), BUYS, WATCHED, Tuning.NONE, true)) {
                practice.launch();
                practice.play(Duration.ofSeconds(3), 5 * RATE, BUYS);
            }
        }
    }

    /** Rounds alternate, so that a machine whose speed drifts is fair to all. */
    private static Map<String, Figures> race(Tape tape, List<Setting> settings) throws Exception {
        Map<String, Figures> figures = new LinkedHashMap<>();
        for (int i = 1; i <= ROUNDS; i++) {
            for (Setting setting : settings) {
                try (Round round = new Round(
                        setting.who(), tape, setting.stage().call(), BUYS, setting.watched(), setting.tuning(), true)) {
                    round.launch();
                    round.play(BUYING, setting.rate(), BUYS);
                    round.subject.cpuNanos();
                    long count = round.play(STREAMING, setting.rate(), 0);
                    double cpu = round.subject.cpuNanos() / 1e3 / count;
                    Figures soFar = figures.computeIfAbsent(setting.name(), name -> new Figures());
                    soFar.add(round.latencies(), cpu, round.subject.peakMegabytes());
                    System.err.printf(Locale.ROOT, "after round %d: %-20s %s%n", i, setting.name(), soFar);
                }
            }
        }
        return figures;
    }

    private static void report(Map<String, Figures> figures) {
        figures.forEach((name, its) -> System.out.printf(Locale.ROOT, "%-20s %s%n", name, its));
        Figures harrier = requireNonNull(figures.get("harrier"));
        Figures peer = figures.get("peer");
        Figures floor = figures.get("floor");
        if (peer != null && floor != null) {
            System.out.printf(
                    Locale.ROOT,
                    "Peer over Harrier: median %.1fx, P99 %.1fx, first buy %.1fx, CPU %.1fx, memory %.2fx%n",
                    peer.median() / harrier.median(),
                    peer.p99() / harrier.p99(),
                    peer.first() / harrier.first(),
                    peer.cpu() / harrier.cpu(),
                    peer.peakMegabytes() / harrier.peakMegabytes());
            System.out.printf(
                    Locale.ROOT,
                    "Harrier's median over the floor's: %.2fx. Its first buy over its median: %.1fx%n",
                    harrier.median() / floor.median(),
                    harrier.first() / harrier.median());
        }
        Figures bare = figures.get(BARE);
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
