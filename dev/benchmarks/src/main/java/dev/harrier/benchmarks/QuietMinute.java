package dev.harrier.benchmarks;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Real buys are minutes apart. After one early buy, each of these follows a minute of ignored trades. */
final class QuietMinute {
    private static final int BUYS = Integer.getInteger("quietBuys", 3);
    private static final Duration QUIET = Duration.ofSeconds(Integer.getInteger("quiet", 60));

    private QuietMinute() {}

    static void report(String name, Subject.Who who, Tuning tuning, Tape tape, int rate) throws Exception {
        try (Round round = new Round(who, tape, new GrpcStage(null), 1 + BUYS, 0, tuning, true)) {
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
                    Figures.percentile(micros, 0.5),
                    micros.stream().map(Math::round).toList());
        }
    }
}
