package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.settings.internal.CreatorFilters;
import dev.harrier.cli.settings.internal.PaperSettings;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.SettingReader;
import dev.harrier.cli.settings.internal.StrategySettings;
import dev.harrier.cli.settings.internal.TakesSettings;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = {
            "Run the real sniper against a simulated market. Needs no settings and no network.",
            "It ends by itself; with --dashboard it runs until Ctrl-C.",
            "It takes the flags of the rules, filters and exits, and reads neither the environment nor .env."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer =
                "%nExample:%n  harrier demo --seed 7 --json%n  harrier demo --max-bundle-bought 5%%%n  harrier demo --dashboard 8080")
public final class DemoCommand extends TakesSettings {
    private static final Duration LENGTH = Duration.ofSeconds(25);

    private static final Map<String, String> SETTINGS = Map.of(
            "COLLECTION_WINDOW_SECS", "0",
            "MARKET_CAP_BASIS", "price",
            "SKIP_MAYHEM", "true",
            "PAPER", "true");

    /** With these, the simulator's plot comes to a win and a loss before the end. */
    private static final Map<String, String> USUAL_EXITS = Map.of("TAKE_PROFIT", "30%", "STOP_LOSS", "20%");

    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Which market to play (1).")
    long seed = 1;

    @Option(names = "--chaos", description = "Break the feed every few seconds, and watch the sniper recover.")
    boolean chaos;

    public DemoCommand(Console console) {
        super(console, SettingFlags.ofDemo());
    }

    @Override
    public Integer call() throws InterruptedException {
        SniperBuilder sniper = Sniper.builder();
        SettingSources sources = sources();
        StrategySettings strategy =
                new StrategySettings(console, new SettingReader(sources), sniper, new CreatorFilters(console), false);
        sources.report(console);
        introduce(strategy);
        try (Simulator simulator = Simulator.start(new Simulator.Options().seed(seed))) {
            if (chaos) {
                simulator.chaos(
                        fault -> console.err().line(console.err().style().cyan("chaos: " + fault)));
            }
            sniper.feed("simulator", simulator.geyserUrl(), null)
                    .rpcUrl(simulator.rpcUrl())
                    .priceUrl(simulator.priceUrl(), null)
                    .buyer(Keypair.generate())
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

    /** An exit that is given replaces the demo's own, which would otherwise sell first. */
    private SettingSources sources() {
        SettingSources given = flags.alone("demo", Map.of());
        Map<String, String> settings = new HashMap<>(SETTINGS);
        if (PaperSettings.EXITS.stream().allMatch(exit -> given.find(exit.name()) == null)) {
            settings.putAll(USUAL_EXITS);
        }
        return flags.alone("demo", settings);
    }

    private void introduce(StrategySettings strategy) {
        LineWriter err = console.err();
        err.line(
                err.style()
                        .bold(
                                "This market is simulated, on this machine. No coin, wallet or price here is real, and profit on it means nothing."));
        err.line("Buys at " + Amounts.usd(strategy.rules().minMarketCapUsd().doubleValue())
                + (strategy.paper().enabled()
                        ? " on paper, and " + ExitText.of(strategy.paper().paper())
                        : "") + ".");
        err.line(
                "One coin is a rug. --max-bundle-bought 5%, --max-creator-launches 0 and --skip-copycats each keep it out.\n");
    }
}
