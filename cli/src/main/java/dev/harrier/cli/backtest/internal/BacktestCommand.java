package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.report.internal.ReportFile;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.TakesSettings;
import dev.harrier.sniper.backtest.internal.Backtest;
import dev.harrier.sniper.backtest.internal.Holdout;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.Quartile;
import dev.harrier.sniper.engine.internal.EngineSettings;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backtest",
        description = {
            "Trade on paper against recordings, and report what came of it.",
            "With no exit given or recorded, they are 50%%, 25%% and 5m. Settings are as for replay."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer =
                "%nExample:%n  harrier backtest monday.jsonl.gz --stop-loss 20%% --sweep TAKE_PROFIT=30,60,100 --sweep MIN_BUYERS=0,10")
public final class BacktestCommand extends TakesSettings {

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files made with --record, or - for stdin.")
    List<String> files = new ArrayList<>();

    @Option(names = "--sweep", paramLabel = "NAME=a,b,c", description = "Compare values of a setting. Repeatable.")
    List<String> sweeps = new ArrayList<>();

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a page, with the equity curve.")
    @Nullable
    String report;

    @Option(names = "--signals", description = "Also show the results by quartile of each signal.")
    boolean signals;

    @Option(
            names = "--csv",
            paramLabel = "FILE.csv",
            description = "Also write a row for each decision, with its signals and outcome.")
    @Nullable
    String csv;

    @Option(names = "--json", description = "Print each trade and each result as JSON, one a line.")
    boolean json;

    private BooleanSupplier wanted = () -> true;

    public BacktestCommand(Console console) {
        super(console, SettingFlags.ofStrategy());
    }

    @Override
    public Integer call() {
        List<Map<String, String>> variants = Sweep.variants(sweeps);
        ReportFile page = report == null ? null : new ReportFile(console, report);
        ReportFile table = csv == null ? null : new ReportFile(console, "--csv", csv, DecisionsCsv::isOne);
        if (csv != null
                && report != null
                && console.path(csv).normalize().equals(console.path(report).normalize())) {
            throw CommandFailure.usage("--csv and --report name the same file. Give each its own.");
        }
        if (Collections.frequency(files, RecordingFile.STDIN) > 1) {
            throw CommandFailure.usage("stdin can be read only once.");
        }
        CompletableFuture<?> stopped = console.stopRequest(null);
        wanted = () -> !stopped.isDone();
        Results results = sweeps.isEmpty() ? single(variants) : sweep(variants);
        if (stopped.isDone()) {
            console.warn("stopped early, so the figures cover only the start of the recording");
        }
        if (json) {
            JsonReport.print(results, console);
        } else {
            TextReport.print(results, console.out());
        }
        if (page != null) {
            page.write(HtmlReport.of(results));
        }
        if (table != null) {
            table.write(DecisionsCsv.of(results));
        }
        return 0;
    }

    private Results single(List<Map<String, String>> variants) {
        Backtest backtest = play(true, recordings -> {
            Backtest.Plan plan = plans(recordings, variants).get(0);
            return Stream.concat(Stream.of(plan), plan.comparisons().stream()).toList();
        });
        List<Outcome> outcomes = backtest.outcomes();
        return new Results(
                backtest.coverage(),
                variants,
                outcomes.subList(0, 1),
                null,
                outcomes.subList(1, outcomes.size()),
                quartiles(outcomes.get(0)),
                backtest.symbols());
    }

    /** The choice is known only at the end, so comparing it takes a second pass, which a pipe does not allow. */
    private Results sweep(List<Map<String, String>> variants) {
        Backtest backtest = play(true, recordings -> plans(recordings, variants));
        List<Outcome> outcomes = backtest.outcomes();
        Holdout holdout = Holdout.of(outcomes, backtest::launchTime);
        boolean again = wanted.getAsBoolean()
                && files.stream()
                        .allMatch(file -> !file.equals(RecordingFile.STDIN) && Files.isRegularFile(console.path(file)));
        List<Outcome> compared = again
                ? play(
                                false,
                                recordings ->
                                        outcomes.get(holdout.chosen()).plan().comparisons())
                        .outcomes()
                : List.of();
        return new Results(
                backtest.coverage(),
                variants,
                outcomes,
                holdout,
                compared,
                quartiles(outcomes.get(holdout.chosen())),
                backtest.symbols());
    }

    private List<Quartile> quartiles(Outcome chosen) {
        return signals ? Quartile.of(chosen.decisions()) : List.of();
    }

    /** The earliest recording's settings apply to all. */
    private List<Backtest.Plan> plans(List<RecordingFile> recordings, List<Map<String, String>> variants) {
        PlaybackSettings settings =
                new PlaybackSettings(console, flags, recordings.get(0).header());
        if (recordings.stream()
                        .map(recording -> recording.header().settings())
                        .distinct()
                        .count()
                > 1) {
            console.warn("the recordings were made with different settings. Those of the earliest apply to all");
        }
        List<EngineSettings> all =
                variants.stream().map(swept -> settings.read(swept, true)).toList();
        recordings.stream().skip(1).forEach(recording -> all.forEach(each -> settings.check(each, recording.header())));
        return all.stream().map(each -> new Backtest.Plan(each, true)).toList();
    }

    private Backtest play(boolean first, Function<List<RecordingFile>, List<Backtest.Plan>> plans) {
        List<RecordingFile> recordings = new ArrayList<>();
        try {
            files.forEach(file -> recordings.add(new RecordingFile(console, file, true)));
            recordings.sort(
                    Comparator.comparingLong(recording -> recording.header().at()));
            Backtest backtest = new Backtest(plans.apply(recordings));
            if (first && csv != null) {
                backtest.keepSkips();
            }
            for (RecordingFile recording : recordings) {
                recording.read(reader -> backtest.play(reader, recording.withProgress(wanted)));
                recording.close();
                if (first && wanted.getAsBoolean()) {
                    recording.warnIfCutOff();
                }
            }
            return backtest;
        } finally {
            recordings.forEach(RecordingFile::close);
        }
    }
}
