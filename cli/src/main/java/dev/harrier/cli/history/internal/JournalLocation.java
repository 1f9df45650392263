package dev.harrier.cli.history.internal;

import dev.harrier.cli.internal.Console;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the journal is. */
public final class JournalLocation {
    private JournalLocation() {}

    /** Under {@code XDG_DATA_HOME}, which counts only if it is absolute, as its specification says. */
    public static Path byDefault(Console console) {
        String home = console.environment().getOrDefault("XDG_DATA_HOME", "");
        return console.path((Path.of(home).isAbsolute() ? home : "~/.local/share") + "/harrier/journal.db");
    }

    /**
     * What a value of {@code JOURNAL} means: a file, or none.
     *
     * @throws IllegalArgumentException with what is expected
     */
    public static Optional<Path> parse(Console console, String text) {
        if (text.matches("(?i)off|false|no|none|null|disabled?|0")) {
            return Optional.empty();
        }
        Path file = text.matches("(?i)on|true|yes|enabled?|1") ? byDefault(console) : console.path(text);
        if (text.endsWith("/") || Files.isDirectory(file)) {
            throw new IllegalArgumentException("expected a file, or off, but not a folder");
        }
        return Optional.of(file);
    }
}
