package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.report.internal.ReportFile;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.TakesSettings;
import dev.harrier.sniper.backtest.internal.Backtest;
import dev.harrier.sniper.backtest.internal.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backtest",
        description = {
            "Trade on paper against a recording, and report what came of it.",
            "With none of the three exits given, they are 50%%, 25%% and 5m. Settings are as for replay."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer =
                "%nExample:%n  harrier backtest monday.jsonl.gz --stop-loss 20%% --sweep TAKE_PROFIT=30,60,100 --sweep MIN_BUYERS=0,10")
public final class BacktestCommand extends TakesSettings {

    @Parameters(paramLabel = "FILE", description = "A file made with --record, or - for stdin.")
    String file = "";

    @Option(names = "--delay-slots", paramLabel = "N", description = "Slots from a decision to its trade (1).")
    String delaySlots = "";

    @Option(names = "--take-profit", paramLabel = "P", description = "Sell at this gain: 50%%, or 2x for 100%%.")
    String takeProfit = "";

    @Option(names = "--stop-loss", paramLabel = "P", description = "Sell at this loss: 25%%.")
    String stopLoss = "";

    @Option(names = "--max-hold", paramLabel = "D", description = "Sell after this long: 90s, 5m.")
    String maxHold = "";

    @Option(
            names = "--sweep",
            paramLabel = "NAME=a,b,c",
            description = "Compare values of a setting or of a flag above. Repeatable.")
    List<String> sweeps = new ArrayList<>();

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a page, with the equity curve.")
    @Nullable
    String report;

    @Option(names = "--json", description = "Print each trade and each result as JSON, one a line.")
    boolean json;

    public BacktestCommand(Console console) {
        super(console, SettingFlags.ofStrategy());
    }

    @Override
    public Integer call() {
        List<Map<String, String>> variants = Sweep.variants(sweeps);
        Exits exits = new Exits(delaySlots, takeProfit, stopLoss, maxHold);
        ReportFile page = report == null ? null : new ReportFile(console, report).apartFrom(console.path(file));
        CompletableFuture<?> stopped = console.stopRequest(null);
        BooleanSupplier wanted = () -> !stopped.isDone();
        RecordingFile source = new RecordingFile(console, flags, file);
        Backtest backtest = source.read(true, wanted, recording -> {
            List<Plan> plans = variants.stream()
                    .map(swept -> exits.plan(source.strategy(recording.header(), swept), swept))
                    .toList();
            return Backtest.run(recording, plans, wanted);
        });
        if (stopped.isDone()) {
            console.warn("stopped early, so the figures cover only the start of the recording");
        }
        Findings findings = new Findings(backtest, variants);
        if (json) {
            JsonReport.print(findings, console);
        } else {
            TextReport.print(findings, console.out());
        }
        if (page != null) {
            page.write(HtmlReport.of(findings));
        }
        return 0;
    }
}
