package dev.harrier.benchmarks;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.recording.internal.Entry;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.RecordingWriter;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/** How fast {@code replay} and {@code backtest} get through a quarter of an hour and an hour of market, and in what memory. */
public final class ReplaySpeed {
    private static final int TRADES_PER_SECOND = 1_000;
    private static final long START = 1_800_000_000_000L;
    /** Trades go to young coins: this is their mean age in seconds, and one is launched each second. */
    private static final double MEAN_AGE = 60;

    private final Random random = new Random(1);
    private final List<CreateEvent> coins = new ArrayList<>();
    private final List<Reserves> curves = new ArrayList<>();

    private ReplaySpeed() {}

    public static void main(String[] args) throws Exception {
        for (int minutes : args.length > 0 ? List.of(Integer.parseInt(args[0])) : List.of(15, 60)) {
            Path file = SniperProcess.log().resolveSibling("market.jsonl.gz");
            Files.deleteIfExists(file);
            new ReplaySpeed().write(file, minutes * 60);
            System.out.printf(Locale.ROOT, "%d minutes, %.0f MB%n", minutes, Files.size(file) / 1e6);
            time(minutes, "replay", file.toString(), "--json");
            time(minutes, "backtest", file.toString());
            time(
                    minutes,
                    "backtest",
                    file.toString(),
                    "--sweep",
                    "TAKE_PROFIT=20,50,100,200",
                    "--sweep",
                    "STOP_LOSS=10,20,30,50",
                    "--sweep",
                    "MAX_HOLD=30s,1m,2m,5m",
                    "--sweep",
                    "MIN_BUYERS=0,10,20,50");
            Files.delete(file);
        }
    }

    private static void time(int minutes, String... args) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(Prerequisites.root().resolve("harrier").toString()));
        command.addAll(List.of(args));
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(SniperProcess.log().toFile()))
                .start();
        double peak = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            try {
                peak = SniperProcess.megabytes(process, "VmHWM");
            } catch (IOException | NumberFormatException justEnded) {
                // The last reading stands.
            }
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(args[0] + " failed; see " + SniperProcess.log());
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "  %-22s %5.1f s, %.0f times as fast as it ran, peak %.0f MB%n",
                args[0] + (args.length > 3 ? ", 256 settings" : ""),
                seconds,
                minutes * 60 / seconds,
                peak);
    }

    private void write(Path file, int seconds) throws IOException {
        BuySettings order = new BuySettings(address(), null, BuySettings.DEFAULT.budget(), 500, 100_000, false);
        try (RecordingWriter out = RecordingWriter.create(
                file, Header.of(START, Duration.ofMinutes(10), new EngineSettings(EntryRules.DEFAULT, order, null)))) {
            for (Input input : List.of(
                    Input.Price.pinned(BigDecimal.valueOf(150)),
                    DecisionBenchmark.fees(),
                    new Input.Subscribed(List.of("feed")))) {
                out.write(new Entry(START, input, List.of()));
            }
            for (long i = 0; i < (long) seconds * TRADES_PER_SECOND; i++) {
                long at = START + i * 1_000 / TRADES_PER_SECOND;
                long slot = 400_000_000 + (at - START) / 200;
                if (i % TRADES_PER_SECOND == 0) {
                    out.write(new Entry(at, new Input.Blockhash(address(), slot), List.of()));
                    out.write(seen(at, slot, i, launch(at)));
                }
                out.write(seen(at, slot, i + 1, trade()));
            }
            out.finish();
        }
    }

    private Entry seen(long at, long slot, long index, PumpEvent event) {
        ChainPosition position = ChainPosition.ofTransaction(slot, index % 1_000_000, random.nextLong());
        ObservedTransaction observed = new ObservedTransaction(
                "laserstream", position, () -> address() + "" + address(), List.of(event), true);
        return new Entry(at, new Input.Transactions(List.of(observed)), List.of());
    }

    private CreateEvent launch(long at) {
        coins.add(Samples.launch("Coin " + coins.size(), address(), address(), address(), at / 1_000));
        curves.add(Reserves.STANDARD);
        return coins.get(coins.size() - 1);
    }

    /** A random walk, each step by a wallet never seen before. */
    private TradeEvent trade() {
        int age = (int) Math.min(590, -MEAN_AGE * Math.log(1 - random.nextDouble()));
        int coin = Math.max(0, coins.size() - 1 - age);
        Reserves before = curves.get(coin);
        long sold = Reserves.STANDARD.realToken() - before.realToken();
        long tokens = Math.max(-sold, Math.min(before.realToken() - 1, (long) (random.nextGaussian() * 1e13)));
        Reserves after = Reserves.STANDARD.without(sold + tokens);
        curves.set(coin, after);
        CreateEvent launch = coins.get(coin);
        long lamports = Math.abs(after.virtualQuote() - before.virtualQuote());
        return TradeEvent.brief(
                launch.mint(), address(), tokens > 0, lamports, Math.abs(tokens), after, launch.creator());
    }

    private Address address() {
        byte[] bytes = new byte[Address.LENGTH];
        random.nextBytes(bytes);
        return Address.of(bytes);
    }
}
