package dev.harrier.benchmarks;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Real buys are minutes apart. After one early buy, each of these follows a minute of ignored trades. */
final class IdleLatency {
    private static final int BUYS = Integer.getInteger("quietBuys", 3);
    private static final Duration QUIET = Duration.ofSeconds(Integer.getInteger("quiet", 60));

    private IdleLatency() {}

    static void report(
            String name, SniperProcess.Program program, HarrierOptions options, PreparedTransactions prepared, int rate)
            throws Exception {
        try (BenchmarkRound round =
                new BenchmarkRound(program, prepared, new GrpcFeedServer(null), 1 + BUYS, 0, options, true)) {
            round.launch();
            round.play(Duration.ofSeconds(1), rate, 1);
            for (int i = 0; i < BUYS; i++) {
                round.play(QUIET.minusSeconds(1), rate, 0);
                round.play(Duration.ofSeconds(1), rate, 1);
            }
            List<Double> micros = round.latencies().subList(1, 1 + BUYS);
            System.out.printf(
                    Locale.ROOT,
                    "%-20s after %d s of ignored trades: median %.0f µs of %s%n",
                    name,
                    QUIET.toSeconds(),
                    RoundStats.percentile(micros, 0.5),
                    micros.stream().map(Math::round).toList());
        }
    }
}
