package dev.harrier.benchmarks;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How long the quickest commands take, against a JVM that does nothing. That JVM is this class's {@code main}. */
public final class StartUp {
    private static final int RUNS = 15;

    private StartUp() {}

    public static void main(String[] args) {}

    static void report() throws IOException, InterruptedException {
        String harrier = Prerequisites.root().resolve("harrier").toString();
        List<List<String>> commands = List.of(
                SniperProcess.java(
                        StartUp.class.getName(),
                        SniperProcess.log().resolveSibling("benchmarks.jar").toString()),
                List.of(harrier, "--version"),
                List.of(harrier, "bron", "--help"));
        List<List<Double>> millis = Stream.<List<Double>>generate(ArrayList::new)
                .limit(commands.size())
                .toList();
        for (int run = 0; run < RUNS; run++) {
            for (int i = 0; i < commands.size(); i++) {
                long start = System.nanoTime();
                if (new ProcessBuilder(commands.get(i))
                                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                .start()
                                .waitFor()
                        != 0) {
                    throw new IllegalStateException(commands.get(i) + " failed");
                }
                millis.get(i).add((System.nanoTime() - start) / 1e6);
            }
        }
        double bare = RoundStats.percentile(millis.get(0), 0.5);
        for (int i = 1; i < commands.size(); i++) {
            double median = RoundStats.percentile(millis.get(i), 0.5);
            System.out.printf(
                    Locale.ROOT,
                    "harrier %-12s %4.0f ms, %.1fx a bare JVM's %.0f ms%n",
                    String.join(" ", commands.get(i).subList(1, commands.get(i).size())),
                    median,
                    median / bare,
                    bare);
        }
    }
}
