package dev.harrier.outputs.journal;

import dev.harrier.outputs.journal.internal.JournalListener;
import dev.harrier.sniper.SniperBuilder;
import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Keeps one sniper's run in a SQLite file, which {@code harrier history} reads. Any thread may close it. */
public final class Journal implements AutoCloseable {
    private final Optional<JournalListener> listener;

    private Journal(Optional<JournalListener> listener) {
        this.listener = listener;
    }

    /**
     * Adds a listener to a sniper that has not started, and a filter that skips the coins that earlier runs in this file
     * bought. A file that cannot be used is a warning, and never stops the sniper.
     *
     * @param file created if need be. Several snipers may share it
     * @param settings stored with the run as they are given, so mask their secrets
     * @param warnings takes sentences for a person, on the caller's thread or the journal's
     */
    public static Journal attach(
            SniperBuilder sniper, Path file, Map<String, String> settings, Consumer<String> warnings) {
        Optional<JournalListener> listener =
                JournalListener.open(file, new LinkedHashMap<>(settings), Clock.systemUTC(), warnings);
        listener.ifPresent(open -> open.attach(sniper));
        return new Journal(listener);
    }

    /** Writes the events that still wait, for a few seconds at most. Close the sniper first. */
    @Override
    public void close() {
        listener.ifPresent(JournalListener::close);
    }
}
