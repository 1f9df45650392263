package dev.harrier.benchmarks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.latency.internal.Endpoint;
import dev.harrier.latency.internal.FeedComparison;
import dev.harrier.latency.internal.FeedEvent;
import dev.harrier.latency.internal.LatencyLab;
import dev.harrier.latency.internal.Measurement;
import dev.harrier.latency.internal.NumberFormats;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.RaceConfig;
import dev.harrier.latency.internal.Verdict;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.streams.Commitment;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/**
 * What the latency lab recovers from simulated feeds of known delay, jitter and loss, and how its memory grows. The
 * argument is the size in percent.
 */
public final class LatencyAccuracy {
    private static final Duration JITTER = Duration.ofMillis(1);
    private static final long PAUSE_NANOS = 4_000_000;
    private static final int TRADES_PER_SLOT = 50;

    private LatencyAccuracy() {}

    public static void main(String[] args) throws InterruptedException {
        if (args.length > 1 || (args.length == 1 && !args[0].matches("[1-9]\\d{0,2}"))) {
            System.err.println("Expected a size in percent, from 1 to 999.");
            System.exit(2);
        }
        int percent = args.length == 0 ? 100 : Integer.parseInt(args[0]);
        long samples = 30L * percent;
        Duration warmUp = Duration.ofSeconds(percent < 100 ? 1 : 4);

        FeedComparison handicap =
                race(Duration.ofMillis(1), 0, samples, warmUp).pairs().get(0);
        long recovered = -handicap.differences().all().median();
        report(
                "1 ms handicap",
                NumberFormats.millis(recovered) + " ms (target: within 0.2 ms)",
                Math.abs(recovered - 1_000) <= 200);

        Race lossy = race(Duration.ZERO, 0.02, samples, warmUp);
        double loss = lossy.share(lossy.feeds().get(1).missed());
        double chance = 3 * Math.sqrt(0.02 * 0.98 / (double) lossy.messages());
        report(
                "2% loss",
                "%s of %s, and %s missed by the sound feed (chance allows 2%% ± %s)"
                        .formatted(
                                NumberFormats.percent(loss),
                                lossy.messages(),
                                lossy.feeds().get(0).missed(),
                                NumberFormats.percent(chance)),
                Math.abs(loss - 0.02) <= chance && lossy.feeds().get(0).missed() == 0);

        Verdict twins = Verdict.of(race(Duration.ZERO, 0, samples, warmUp));
        report("identical feeds", twins.text(), twins.winner() == null);

        memory(100_000L * percent);
    }

    /** Both feeds are 2 to 3 ms late, and the second has the faults besides. */
    private static Race race(Duration handicap, double loss, long samples, Duration warmUp)
            throws InterruptedException {
        ScheduledExecutorService trader = Executors.newSingleThreadScheduledExecutor();
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            Provider second = simulator.addProvider();
            simulator.provider().delay(Duration.ofMillis(2), JITTER);
            second.delay(handicap.plusMillis(2), JITTER);
            second.loss(loss);
            Market market = simulator.market();
            Address mint = market.launch("Pace", "PACE", CoinType.STANDARD);
            AtomicLong trades = new AtomicLong();
            trader.scheduleWithFixedDelay(
                    () -> {
                        market.buy(mint, 100_000);
                        if (trades.incrementAndGet() % TRADES_PER_SLOT == 0) {
                            market.nextSlot();
                        }
                    },
                    0,
                    PAUSE_NANOS,
                    NANOSECONDS);
            LatencyLab lab = new LatencyLab(
                    feeds(simulator.geyserUrl(), second.geyserUrl()),
                    plan(warmUp, samples),
                    new LatencyLab.Observer() {});
            return lab.run(null, new CompletableFuture<>()).race();
        } finally {
            trader.shutdownNow();
        }
    }

    /** The race alone, with no sockets: 5,000 messages a second, of which one feed loses 2%. */
    private static void memory(long samples) {
        URI unused = URI.create("http://127.0.0.1");
        Race race = new Race(feeds(unused, unused), plan(Duration.ZERO, Long.MAX_VALUE), sample -> {});
        SplittableRandom random = new SplittableRandom(1);
        List<Long> heap = new ArrayList<>();
        for (long i = 1; i <= samples; i++) {
            String key = Long.toString(i);
            for (int feed = random.nextInt(50) == 0 ? 1 : 0; feed < 2; feed++) {
                race.accept(new FeedEvent.Arrival(feed, i * 200_000 + random.nextLong(5_000_000), key, i / 1_000, 0));
            }
            if (i % (samples / 10) == 0) {
                System.gc();
                heap.add(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
        }
        report(
                "memory",
                "heap at each tenth of " + Amounts.count(race.samples(), "sample") + ": "
                        + heap.stream().map(Amounts::bytes).collect(Collectors.joining(", "))
                        + " (target: the last within 25% of the second)",
                heap.get(9) <= heap.get(1) * 5 / 4);
    }

    private static List<Endpoint> feeds(URI first, URI second) {
        return List.of(new Endpoint("first", first, null), new Endpoint("second", second, null));
    }

    private static RaceConfig plan(Duration warmUp, long samples) {
        return new RaceConfig(
                Measurement.TRANSACTION,
                List.of(Pump.PROGRAM.toString()),
                Commitment.PROCESSED,
                warmUp,
                Duration.ofSeconds(1),
                samples);
    }

    private static void report(String what, String found, boolean met) {
        System.out.printf("%-16s %-7s %s%n", what, met ? "met" : "MISSED", found);
    }
}
