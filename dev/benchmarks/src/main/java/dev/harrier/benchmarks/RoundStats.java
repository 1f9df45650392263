package dev.harrier.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What one sniper did in one setting, over all its rounds. */
final class RoundStats {
    private final List<Double> latencies = new ArrayList<>();
    private final List<Double> firsts = new ArrayList<>();
    private final List<Double> cpu = new ArrayList<>();
    private double peakMegabytes;

    void add(List<Double> micros, double cpuMicrosPerTransaction, double megabytes) {
        latencies.addAll(micros);
        firsts.add(micros.get(0));
        cpu.add(cpuMicrosPerTransaction);
        peakMegabytes = Math.max(peakMegabytes, megabytes);
    }

    double median() {
        return percentile(latencies, 0.5);
    }

    double p99() {
        return percentile(latencies, 0.99);
    }

    /** The median of the rounds' first buys. */
    double first() {
        return percentile(firsts, 0.5);
    }

    double cpu() {
        return percentile(cpu, 0.5);
    }

    double peakMegabytes() {
        return peakMegabytes;
    }

    static double percentile(List<Double> values, double share) {
        return values.stream().sorted().toList().get((int) (values.size() * share));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "median %6.0f µs  P99 %6.0f µs  first %6.0f µs  CPU %5.1f µs/tx  peak %4.0f MB  (%d buys)",
                median(),
                p99(),
                first(),
                cpu(),
                peakMegabytes,
                latencies.size());
    }
}
