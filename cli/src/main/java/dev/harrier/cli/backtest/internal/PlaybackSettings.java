package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.settings.internal.CreatorFilters;
import dev.harrier.cli.settings.internal.PaperSettings;
import dev.harrier.cli.settings.internal.Setting;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.SettingReader;
import dev.harrier.cli.settings.internal.StrategySettings;
import dev.harrier.outputs.journal.internal.JournalListener;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.transport.internal.Printable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The settings that a recording is played with: the recorded ones, under the flags and the environment. */
final class PlaybackSettings {
    private final Console console;
    private final Header header;
    private final Set<String> told = new HashSet<>();
    // A sweep asks for many strategies, and a file of settings or creators may be a pipe, which can be read only once.
    private final CreatorFilters creators;
    private final SettingSources unswept;

    PlaybackSettings(Console console, SettingFlags flags, Header header) {
        this.console = console;
        this.header = header;
        this.creators = new CreatorFilters(console);
        this.unswept = flags.over(console, header.settings());
    }

    /**
     * @param swept values that count as flags
     * @param paper whether to trade on paper whatever {@code PAPER} says
     */
    EngineSettings read(Map<String, String> swept, boolean paper) {
        Map<String, String> flags = new HashMap<>(swept);
        // An exit that a sweep leaves empty is off. It does not bring the usual ones back.
        PaperSettings.EXITS.forEach(exit -> flags.replace(exit.name(), "", "off"));
        SettingSources sources = unswept.withFlags(flags);
        Setting.checkSpelling(sources);
        SettingReader reader = new SettingReader(sources);
        SniperBuilder checker = Sniper.builder();
        BigDecimal solUsd = reader.read(Setting.SOL_PRICE_USD, Parse::dollars, checker::solPriceUsd);
        StrategySettings given = new StrategySettings(console, reader, checker, creators, false);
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
        EngineSettings settings = new EngineSettings(
                given.rules(),
                given.order(),
                solUsd,
                paper || given.paper().enabled() ? given.paper().paper() : null);
        check(settings, header);
        return settings;
    }

    /** Warns of what a recording cannot answer under these settings. */
    void check(EngineSettings settings, Header recorded) {
        if (settings.rules().horizon() > recorded.follow().toMillis() && told.add("follow")) {
            console.warn("the windows are longer than the " + Durations.format(recorded.follow())
                    + " for which each coin was recorded, so its last trades are missing");
        }
        for (String filter : recorded.ownFilters()) {
            if (!filter.equals(JournalListener.FILTER)
                    && (settings.solUsd() != null || !recorded.hasRulesOf(settings))
                    && told.add("filter " + filter)) {
                console.warn(
                        "the recorded run had a filter of its own, " + Printable.of(filter, 40)
                                + ", which cannot be asked here. With changed settings it passes every coin that it was not asked about at that very moment");
            }
        }
    }
}
