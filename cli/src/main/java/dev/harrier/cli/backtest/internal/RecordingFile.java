package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.RecordingReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** A recording that the user has named, open at its start. Each method fails with a {@link CommandFailure} that names it. */
final class RecordingFile implements AutoCloseable {
    /** What a command does with it. */
    interface Use {
        void accept(RecordingReader recording) throws IOException;
    }

    static final String STDIN = "-";

    private final Console console;
    private final String shown;
    private final RecordingReader reader;
    private ProgressBar bar;

    /** @param progress whether to show a bar, which would get in the way of other lines on a terminal */
    RecordingFile(Console console, String typed, boolean progress) {
        this.console = console;
        this.shown = typed.equals(STDIN) ? "stdin" : TextFiles.shown(typed);
        bar = new ProgressBar(console.err(), 0);
        InputStream in = typed.equals(STDIN) ? console.in() : open(console.path(typed), progress);
        try {
            reader = new RecordingReader(in);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    Header header() {
        return reader.header();
    }

    void read(Use use) {
        try {
            use.accept(reader);
        } catch (IOException e) {
            throw unreadable(e);
        } finally {
            bar.erase();
        }
    }

    /** The same condition, which also moves the bar each time that a playback asks it. */
    BooleanSupplier withProgress(BooleanSupplier wanted) {
        return () -> {
            bar.advance(reader.bytesPlayed());
            return wanted.getAsBoolean();
        };
    }

    /** Call it when the end has been reached. */
    void warnIfCutOff() {
        if (!reader.isWhole()) {
            console.warn(
                    shown + " is cut off, as when a run is killed or still going. It was played as far as it goes.");
        }
    }

    @Override
    public void close() {
        read(RecordingReader::close);
    }

    private InputStream open(Path file, boolean progress) {
        try {
            InputStream in = TextFiles.open(file);
            bar = new ProgressBar(console.err(), progress ? Files.size(file) : 0);
            return in;
        } catch (IOException e) {
            throw CommandFailure.usage("cannot read " + shown + ": " + e.getMessage() + ".");
        }
    }

    private CommandFailure unreadable(IOException e) {
        return CommandFailure.failed("cannot read " + shown + ": " + TextFiles.reason(e) + ".");
    }
}
