package dev.harrier.benchmarks;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the JMH benchmarks with JMH's own arguments, and prints the two ratios that the fast path is held to. */
public final class Microbenchmarks {
    private Microbenchmarks() {}

    public static void main(String[] args) throws CommandLineOptionException, RunnerException {
        Map<String, Double> scores = new HashMap<>();
        Runner runner = new Runner(new OptionsBuilder()
                .parent(new CommandLineOptions(args))
                .shouldFailOnError(true)
                .build());
        for (RunResult result : runner.run()) {
            scores.put(
                    result.getPrimaryResult().getLabel(),
                    result.getPrimaryResult().getScore());
        }
        System.out.println();
        printRatio(
                scores.get("generatedParse"),
                scores.get("walkAndScan"),
                "The walk and scan are %.1f times as fast as the generated parse (aim: 5 or more).%n");
        printRatio(
                scores.get("tradeToSignedBuy"),
                scores.get("jdk"),
                "A crossing trade becomes a signed buy in %.3f of one JDK signature (aim: below 0.1).%n");
    }

    /** Prints nothing if the arguments left either benchmark out. */
    private static void printRatio(@Nullable Double dividend, @Nullable Double divisor, String sentence) {
        if (dividend != null && divisor != null) {
            System.out.printf(Locale.ROOT, sentence, dividend / divisor);
        }
    }
}
