package dev.harrier.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Two subjects that are both running, and take turns at the stream. A shared machine's speed drifts by more than a tenth from one round to the next, but not between turns. */
record SpeedPair(Subject variant, Subject reference) {
    /** Each is half a second, which is too short a silence to count as a late feed. */
    private static final int TURNS = 20;

    private static final int STREAMING_TURNS = 6;

    void report(PreparedTransactions prepared) throws Exception {
        List<Subject> subjects = List.of(variant, reference);
        List<RoundStats> stats = List.of(new RoundStats(), new RoundStats());
        List<String> ratios = new ArrayList<>();
        for (int i = 0; i < Subject.ROUNDS; i++) {
            try (BenchmarkRound first = variant.start(prepared);
                    BenchmarkRound second = reference.start(prepared)) {
                List<BenchmarkRound> rounds = List.of(first, second);
                rounds.forEach(BenchmarkRound::launch);
                long[] trades = new long[2];
                for (int turn = 0; turn < 2 * (TURNS + STREAMING_TURNS); turn++) {
                    if (turn == 2 * TURNS) {
                        first.sniper.cpuNanos();
                        second.sniper.cpuNanos();
                        trades = new long[2];
                    }
                    trades[turn % 2] += rounds.get(turn % 2)
                            .play(
                                    Subject.BUYING.dividedBy(TURNS),
                                    subjects.get(turn % 2).rate(),
                                    turn < 2 * TURNS ? Subject.BUYS / TURNS : 0);
                }
                double[] cpu = {first.sniper.cpuNanos() / 1e3 / trades[0], second.sniper.cpuNanos() / 1e3 / trades[1]};
                double[] medians = new double[2];
                for (int side = 0; side < 2; side++) {
                    List<Double> latencies = rounds.get(side).latencies();
                    stats.get(side)
                            .add(latencies, cpu[side], rounds.get(side).sniper.peakMegabytes());
                    medians[side] = RoundStats.percentile(latencies, 0.5);
                }
                ratios.add(String.format(Locale.ROOT, "%.2f", medians[0] / medians[1]));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%-20s %s%n%-20s %s%n  ratio: median %.2f (by round: %s), CPU %.2f%n",
                variant.name(),
                stats.get(0),
                reference.name(),
                stats.get(1),
                stats.get(0).median() / stats.get(1).median(),
                String.join(", ", ratios),
                stats.get(0).cpu() / stats.get(1).cpu());
    }
}
