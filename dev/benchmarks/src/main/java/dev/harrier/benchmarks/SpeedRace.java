package dev.harrier.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Subjects that run one at a time, in alternating rounds, so that none disturbs another's slowest buys. */
final class SpeedRace {
    private SpeedRace() {}

    static void report(PreparedTransactions prepared, List<Subject> subjects) throws Exception {
        Map<String, RoundStats> figures = new LinkedHashMap<>();
        for (int i = 1; i <= Subject.ROUNDS; i++) {
            for (Subject subject : subjects) {
                try (BenchmarkRound round = subject.start(prepared)) {
                    round.launch();
                    round.play(Subject.BUYING, subject.rate(), Subject.BUYS);
                    round.sniper.cpuNanos();
                    long count = round.play(Subject.STREAMING, subject.rate(), 0);
                    double cpu = round.sniper.cpuNanos() / 1e3 / count;
                    RoundStats soFar = figures.computeIfAbsent(subject.name(), name -> new RoundStats());
                    soFar.add(round.latencies(), cpu, round.sniper.peakMegabytes());
                    System.err.printf(Locale.ROOT, "after round %d: %-20s %s%n", i, subject.name(), soFar);
                }
            }
        }
        figures.forEach((name, its) -> System.out.printf(Locale.ROOT, "%-20s %s%n", name, its));
        figures.forEach((name, peer) -> {
            RoundStats ours = figures.get(name.replaceFirst("^(rust|node)", "harrier"));
            if (ours != null && !name.startsWith("harrier") && !name.equals("floor")) {
                System.out.printf(
                        Locale.ROOT,
                        "Harrier over %s: median %.2f, P99 %.2f, first buy %.2f, CPU %.2f%n",
                        name,
                        ours.median() / peer.median(),
                        ours.p99() / peer.p99(),
                        ours.first() / peer.first(),
                        ours.cpu() / peer.cpu());
            }
        });
    }
}
