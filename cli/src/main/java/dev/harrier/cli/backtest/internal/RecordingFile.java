package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.ProgressInputStream;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.cli.settings.internal.CreatorFilters;
import dev.harrier.cli.settings.internal.Setting;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.SettingReader;
import dev.harrier.cli.settings.internal.StrategySettings;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.RecordingReader;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A recording that the user has named, and the settings that it is played with. */
final class RecordingFile {
    /** What a command does with it. */
    interface Use<T> {
        T apply(RecordingReader recording) throws IOException;
    }

    private final Console console;
    private final SettingFlags flags;
    private final String typed;
    private final String shown;
    private final Set<String> told = new HashSet<>();

    // A sweep asks for many strategies, and a file of settings or creators may be a pipe, which can be read only once.
    private final CreatorFilters creators;
    private @Nullable SettingSources unswept;

    RecordingFile(Console console, SettingFlags flags, String typed) {
        this.console = console;
        this.flags = flags;
        this.typed = typed;
        this.creators = new CreatorFilters(console);
        this.shown = typed.equals("-") ? "stdin" : TextFiles.shown(typed);
    }

    /** @param progress whether to show a bar, which would get in the way of other lines on a terminal */
    <T> T read(boolean progress, BooleanSupplier wanted, Use<T> use) {
        T result;
        boolean whole;
        try (InputStream in = open(progress);
                RecordingReader recording = new RecordingReader(in)) {
            result = use.apply(recording);
            whole = recording.isWhole();
        } catch (IOException e) {
            throw CommandFailure.failed("cannot read " + shown + ": " + TextFiles.reason(e) + ".");
        }
        if (!whole && wanted.getAsBoolean()) {
            console.warn(
                    shown + " is cut off, as when a run is killed or still going. It was played as far as it goes.");
        }
        return result;
    }

    /**
     * The recorded settings, under the flags and the environment.
     *
     * @param swept values that count as flags
     */
    EngineSettings strategy(Header header, Map<String, String> swept) {
        if (unswept == null) {
            unswept = flags.over(console, header.settings());
        }
        SettingSources sources = unswept.withFlags(swept);
        Setting.checkSpelling(sources);
        SettingReader reader = new SettingReader(sources);
        SniperBuilder checker = Sniper.builder();
        BigDecimal solUsd = reader.read(Setting.SOL_PRICE_USD, Parse::dollars, checker::solPriceUsd);
        StrategySettings settings = new StrategySettings(console, reader, checker, creators, false);
        if (told.add("notices")) {
            sources.report(console);
        }
        sources.failOnFaults();
        for (List<String> row : reader.rows()) {
            // A flag is typed on purpose, but a variable may have been exported long ago.
            if (row.get(2).startsWith("environment")
                    && !row.get(1).equals(header.settings().get(row.get(0)))
                    && told.add(row.get(0))) {
                console.err().line(row.get(0) + " is " + row.get(1) + ", from the environment.");
            }
        }
        if (settings.rules().horizon() > header.follow().toMillis() && told.add("follow")) {
            console.warn("the windows are longer than the " + Durations.format(header.follow())
                    + " for which each coin was recorded, so its last trades are missing");
        }
        return new EngineSettings(settings.rules(), settings.order(), solUsd);
    }

    private InputStream open(boolean progress) throws IOException {
        if (typed.equals("-")) {
            return console.in();
        }
        Path file = console.path(typed);
        try {
            InputStream in = TextFiles.open(file);
            return progress ? new ProgressInputStream(in, Files.size(file), console.err(), System::nanoTime) : in;
        } catch (IOException e) {
            throw CommandFailure.usage("cannot read " + shown + ": " + e.getMessage() + ".");
        }
    }
}
