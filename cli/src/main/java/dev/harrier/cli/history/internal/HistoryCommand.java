package dev.harrier.cli.history.internal;

import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.outputs.journal.internal.CoinSearch;
import dev.harrier.outputs.journal.internal.CoinTimeline;
import dev.harrier.outputs.journal.internal.JournalListener;
import dev.harrier.outputs.journal.internal.JournalReader;
import dev.harrier.transport.internal.Printable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "List the journal's buys, or tell one coin's timeline and why it was not bought.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer =
                "%nExamples:%n  harrier history --since 2h%n  harrier history --run last --csv > buys.csv%n  harrier history LLAMA")
public final class HistoryCommand implements Callable<Integer> {
    private static final Pattern MINT_START = Pattern.compile("[1-9A-HJ-NP-Za-km-z]{4,44}");
    private static final int MAX_CHOICES = 10;

    private final Console console;
    private final LocalTimes times = new LocalTimes(ZoneId.systemDefault());
    private final Set<Long> shownRuns = new HashSet<>();

    @Parameters(
            arity = "0..1",
            paramLabel = "COIN",
            description = "A coin's symbol, name or mint, or the start of its mint.")
    private @Nullable String mint;

    @Option(names = "--mint", paramLabel = "MINT", description = "The same, as a flag.")
    private @Nullable String mintFlag;

    @Option(names = "--since", paramLabel = "TIME", description = "From this time, or this long ago: 2026-12-21, 2h.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "Before this time.")
    private @Nullable String until;

    @Option(names = "--run", paramLabel = "N", description = "Only this run: its number, or last.")
    private @Nullable String run;

    @Option(names = "--runs", description = "List the runs instead.")
    boolean runs;

    @Option(names = "--positions", description = "List the paper positions instead, with their profit.")
    boolean positions;

    @Option(names = "--json", description = "Print JSON, an object a line.")
    boolean json;

    @Option(names = "--csv", description = "Print the list as CSV.")
    boolean csv;

    @Option(names = "--journal", paramLabel = "FILE", description = "The journal; by default that of snipe.")
    String journal = "";

    @Option(names = "--env-file", paramLabel = "FILE", description = "Read JOURNAL from this instead of .env.")
    private @Nullable String envFile;

    public HistoryCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        String coin = mint == null ? mintFlag : mint;
        refuseIf(json && csv, "give --json or --csv, not both.");
        refuseIf(runs && (csv || coin != null), "--runs goes with neither --csv nor a mint.");
        refuseIf(positions && (runs || coin != null), "--positions goes with neither --runs nor a mint.");
        refuseIf(mint != null && mintFlag != null, "give one mint, not two.");
        refuseIf(coin != null && TextFiles.strip(coin).isEmpty(), "expected a coin's symbol, name or mint.");
        refuseIf(run != null && !run.matches("\\d{1,18}|last"), "--run: expected a run's number, or last.");
        Instant from = times.parse("--since", since, Instant.now());
        Instant to = times.parse("--until", until, Instant.now());
        refuseIf(from != null && to != null && !from.isBefore(to), "--since must be before --until.");
        try (JournalReader reader = JournalReader.open(file())) {
            JournalReader.Scope scope = new JournalReader.Scope(from, to, runNumber(reader));
            if (runs) {
                listRuns(new RunList(reader.runs(scope), reader.buyCounts()));
            } else if (positions) {
                PositionList list = new PositionList(reader.positions(scope));
                list.print(console.out(), format(), times);
                tell(list.total());
                list.positions()
                        .forEach(position -> shownRuns.add(position.path("run").asLong()));
            } else if (coin != null) {
                showTimelines(reader, reader.timelines(find(reader, TextFiles.strip(coin), scope), scope));
            } else {
                BuyList list = buyList();
                reader.buys(scope, list.andThen(buy -> shownRuns.add(buy.run().id())));
                finish(list);
                PositionList paper = new PositionList(json || csv ? List.of() : reader.positions(scope));
                paper.positions()
                        .forEach(position -> shownRuns.add(position.path("run").asLong()));
                if (!paper.positions().isEmpty()) {
                    tell(paper.total() + " --positions lists them.");
                }
            }
            nameSimulatedRuns(reader);
            return 0;
        } catch (OutputException e) {
            throw CommandFailure.failed(String.valueOf(e.getMessage()));
        }
    }

    private void nameSimulatedRuns(JournalReader reader) throws OutputException {
        List<String> simulated = reader.runs(JournalReader.Scope.ALL).stream()
                .filter(past -> past.isSimulated() && shownRuns.contains(past.id()))
                .map(past -> Long.toString(past.id()))
                .toList();
        if (!simulated.isEmpty()) {
            console.err()
                    .line("The market was simulated in " + (simulated.size() == 1 ? "run " : "runs ")
                            + String.join(", ", simulated) + ": those coins and profits are not real.");
        }
    }

    private Path file() {
        SettingSources sources = new SettingSources(console, Map.of("JOURNAL", journal), envFile);
        sources.report(console);
        SettingSources.Value setting = sources.find("JOURNAL");
        Path usual = JournalLocation.byDefault(console);
        Path file;
        try {
            file = setting == null
                    ? usual
                    : JournalLocation.parse(console, setting.text())
                            .orElseThrow(() ->
                                    CommandFailure.usage(setting + " is off. Name a journal with --journal FILE."));
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage(setting + ": " + e.getMessage());
        }
        if (Files.notExists(file)) {
            String none = "there is no journal at " + Printable.of(file.toString()) + "; harrier snipe starts one.";
            if (!file.equals(usual)) {
                throw CommandFailure.failed(none);
            }
            console.warn(none);
        }
        return file;
    }

    private @Nullable Long runNumber(JournalReader reader) throws OutputException {
        if (run == null) {
            return null;
        }
        return reader.run(run.equals("last") ? null : Long.valueOf(run))
                .orElseThrow(
                        () -> CommandFailure.failed("the journal has no such run. harrier history --runs lists them."))
                .id();
    }

    /** A mint, or its start, comes before a name. Of coins that share a name, one that alone was bought is meant. */
    private String find(JournalReader reader, String typed, JournalReader.Scope scope) throws OutputException {
        List<String> mints = MINT_START.matcher(typed).matches() ? reader.mints(typed) : List.of();
        if (!mints.isEmpty()) {
            refuseIf(
                    mints.size() > 1 && !mints.contains(typed),
                    "several mints start like that:\n  " + String.join("\n  ", mints));
            return mints.get(0);
        }
        List<CoinSearch.Coin> coins = CoinSearch.find(reader, typed, scope);
        if (coins.isEmpty()) {
            throw CommandFailure.failed(
                    scope.equals(JournalReader.Scope.ALL)
                            ? "the journal has no such coin. Either no run saw its launch, or it was not bought and is over "
                                    + JournalListener.RETENTION.toDays() + " days old."
                            : "the journal has no such coin in that time or run.");
        }
        if (coins.size() > 1) {
            refuseIf(
                    !coins.get(0).bought() || coins.get(1).bought(),
                    coins.size() + " coins are named like that. Ask for one by its mint:" + choices(coins));
            console.err()
                    .line(coins.size() + " coins are named like that, and the one that was bought is shown:"
                            + choices(coins));
        }
        return coins.get(0).mint();
    }

    private String choices(List<CoinSearch.Coin> coins) {
        List<List<String>> rows = coins.stream()
                .limit(MAX_CHOICES)
                .map(coin -> List.of(
                        times.show(coin.launched()),
                        Printable.of(coin.mint()),
                        coin.bought() ? "bought" : "-",
                        Printable.of(coin.name(), 32) + " (" + Printable.of(coin.symbol(), 13) + ")"))
                .toList();
        return "\n  " + String.join("\n  ", Columns.table(rows));
    }

    private void listRuns(RunList list) {
        if (json) {
            list.json(console.out());
        } else {
            list.table(console.out(), times);
        }
    }

    private void showTimelines(JournalReader reader, List<CoinTimeline> timelines) throws OutputException {
        timelines.forEach(timeline -> shownRuns.add(timeline.run().id()));
        if (csv) {
            BuyList list = buyList();
            timelines.stream().filter(timeline -> timeline.has("buy")).forEach(list);
            finish(list);
            return;
        }
        if (timelines.isEmpty()) {
            console.err().line("The journal has that coin, but not in that time or run.");
        }
        TimelineView view = new TimelineView(console.out(), times);
        for (int i = 0; i < timelines.size(); i++) {
            CoinTimeline timeline = timelines.get(i);
            if (json) {
                view.json(timeline, reader.withGapsAndWarnings(timeline));
            } else {
                console.out().print(i == 0 ? "" : "\n");
                view.text(timeline, reader.withGapsAndWarnings(timeline));
            }
        }
    }

    private BuyList buyList() {
        return new BuyList(console.out(), format(), times);
    }

    private BuyList.Format format() {
        return json ? BuyList.Format.JSON : csv ? BuyList.Format.CSV : BuyList.Format.TABLE;
    }

    private void finish(BuyList list) {
        tell(list.finish());
    }

    private void tell(String total) {
        if (!json && !csv) {
            console.err().line(total);
        }
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw CommandFailure.usage(message);
        }
    }
}
