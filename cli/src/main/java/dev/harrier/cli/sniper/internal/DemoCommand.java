package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = {
            "Run the real sniper against a simulated market. Needs no settings and no network.",
            "It ends by itself; with --dashboard it runs until Ctrl-C."
        },
        footer = "%nExample:%n  harrier demo --seed 7 --json%n  harrier demo --dashboard 8080")
public final class DemoCommand implements Callable<Integer> {
    private static final Duration LENGTH = Duration.ofSeconds(22);

    private final Console console;

    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Which market to play (1).")
    long seed = 1;

    @Option(names = "--chaos", description = "Break the feed every few seconds, and watch the sniper recover.")
    boolean chaos;

    public DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws InterruptedException {
        console.err()
                .line(console.err()
                        .style()
                        .bold("This market is simulated, on this machine. No coin, wallet or price here is real."));
        console.err()
                .line(
                        "Launches gather for 4 s, are then monitored for 10 s, and are bought at a market cap of $8,000.\n");
        try (Simulator simulator = Simulator.start(new Simulator.Options().seed(seed))) {
            if (chaos) {
                simulator.chaos(
                        fault -> console.err().line(console.err().style().cyan("chaos: " + fault)));
            }
            SniperBuilder sniper = Sniper.builder()
                    .feed("simulator", simulator.geyserUrl(), null)
                    .rpcUrl(simulator.rpcUrl())
                    .priceUrl(simulator.priceUrl(), null)
                    .buyer(Keypair.generate())
                    .marketCapBasis(MarketCapBasis.PRICE)
                    .collectionWindow(Duration.ofSeconds(4))
                    .monitoringWindow(Duration.ofSeconds(10))
                    .listener(event -> {
                        if (event instanceof SniperEvent.Ready) {
                            simulator.play();
                        }
                    });
            run.simulated = true;
            run.untilStopped(console, sniper, run.dashboardPort == null ? LENGTH : null);
        }
        return 0;
    }
}
