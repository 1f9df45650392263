package dev.harrier.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Where the time goes from a trade to its signed buy, in the round that {@link SpeedComparison} plays. Both processes read one clock. */
final class StageTimes {
    private StageTimes() {}

    static void report(PreparedTransactions prepared) throws Exception {
        Map<String, List<Double>> stages = new LinkedHashMap<>();
        for (int i = 0; i < Subject.ROUNDS; i++) {
            Path file = SniperProcess.scratchFolder().resolve("stages.txt");
            String agent = "-javaagent:benchmarks.jar="
                    + SniperProcess.log().resolveSibling("").relativize(file);
            List<BenchmarkRound.Timed> buys;
            try (BenchmarkRound round = Subject.HARRIER
                    .with("timed", Map.of("HARRIER_JAVA_OPTS", agent))
                    .start(prepared)) {
                round.launch();
                round.play(Subject.BUYING, Subject.RATE, Subject.BUYS);
                buys = round.timed();
            }
            NavigableMap<Long, long[]> byWakeUp = new TreeMap<>();
            for (String line : Files.readAllLines(file)) {
                long[] ends = Arrays.stream(line.split(" "))
                        .mapToLong(Long::parseLong)
                        .toArray();
                byWakeUp.put(ends[0], ends);
            }
            for (BenchmarkRound.Timed buy : buys) {
                // There is none if the loop was awake already.
                byWakeUp.subMap(buy.sentAt(), buy.arrivedAt()).values().stream()
                        .limit(1)
                        .forEach(ends -> add(stages, buy, ends));
            }
        }
        if (stages.isEmpty()) {
            throw new IllegalStateException(
                    "no buy went through the stages in order: does each name a method that is called?");
        }
        stages.forEach((name, micros) -> System.out.printf(
                Locale.ROOT,
                "%-56s median %5.1f µs  P99 %6.1f µs  (%d buys)%n",
                name,
                RoundStats.percentile(micros, 0.5),
                RoundStats.percentile(micros, 0.99),
                micros.size()));
    }

    private static void add(Map<String, List<Double>> stages, BenchmarkRound.Timed buy, long[] ends) {
        if (IntStream.range(1, ends.length).anyMatch(stage -> ends[stage] < ends[stage - 1])) {
            return;
        }
        long before = buy.sentAt();
        int column = 0;
        for (Stage stage : Stage.values()) {
            add(stages, stage.description, ends[column] - before);
            before = ends[column++];
        }
        add(stages, "The line is written, and its reader wakes", buy.arrivedAt() - before);
        add(stages, "From the wake-up to the write", before - ends[0]);
        add(stages, "All", buy.arrivedAt() - buy.sentAt());
    }

    private static void add(Map<String, List<Double>> stages, String name, long nanos) {
        stages.computeIfAbsent(name, first -> new ArrayList<>()).add(nanos / 1e3);
    }
}
