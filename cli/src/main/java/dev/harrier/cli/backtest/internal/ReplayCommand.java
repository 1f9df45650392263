package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.TakesSettings;
import dev.harrier.cli.sniper.internal.JsonView;
import dev.harrier.cli.sniper.internal.Notices;
import dev.harrier.cli.sniper.internal.TerminalView;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.recording.internal.Playback;
import dev.harrier.sniper.recording.internal.RecordingReader;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = {
            "Run the sniper on a recording, with no network and no key. Transactions are unsigned.",
            "The recorded settings apply. Flags and the environment override them, and an empty flag clears one."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample:%n  harrier replay monday.jsonl.gz --min-buyers 10")
public final class ReplayCommand extends TakesSettings {

    @Parameters(paramLabel = "FILE", description = "A file made with --record, or - for stdin.")
    String file = "";

    @Option(names = "--json", description = "Print events as JSON, one a line.")
    boolean json;

    private boolean labelled;

    public ReplayCommand(Console console) {
        super(console, SettingFlags.ofStrategy());
    }

    @Override
    public Integer call() {
        CompletableFuture<?> stopped = console.stopRequest(null);
        BooleanSupplier wanted = () -> !stopped.isDone();
        JsonView lines = new JsonView(console.out());
        Consumer<SniperEvent> view = json ? lines : new TerminalView(console.out(), ZoneId.systemDefault());
        Notices notices = new Notices(console);
        try (RecordingFile source =
                new RecordingFile(console, file, !console.out().isTerminal())) {
            EngineSettings settings = new PlaybackSettings(console, flags, source.header()).read(Map.of(), false);
            try {
                source.read(recording -> Playback.replay(
                        recording,
                        settings,
                        true,
                        event -> label(recording, event, view, notices),
                        source.withProgress(wanted)));
            } finally {
                lines.flush();
            }
            if (wanted.getAsBoolean()) {
                source.warnIfCutOff();
            }
        }
        return 0;
    }

    private void label(RecordingReader recording, SniperEvent event, Consumer<SniperEvent> view, Notices notices) {
        if (!labelled && recording.isSimulated()) {
            labelled = true;
            console.err().line(console.err().style().bold(Results.SIMULATED));
        }
        view.accept(event);
        notices.accept(event);
    }
}
