package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.core.solana.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Addresses as a comma list, or as the path of a file with one a line. No fault quotes them: one may be a key. */
final class AddressList {
    /** About 90,000 addresses. */
    private static final int MAX_FILE_BYTES = 4 << 20;

    private static final Pattern SEPARATOR = Pattern.compile("[,;\"'\\s\\p{Z}\\p{Cf}]+");

    private AddressList() {}

    /** @throws IllegalArgumentException with what is expected */
    static Set<Address> read(Console console, String text) {
        Set<Address> addresses = new LinkedHashSet<>();
        Path file = file(console, text);
        if (file == null) {
            add(text, addresses, place -> "entry " + place);
            return addresses;
        }
        try {
            List<String> lines = TextFiles.text(TextFiles.bytes(file, MAX_FILE_BYTES))
                    .lines()
                    .toList();
            for (int i = 0; i < lines.size(); i++) {
                String line = "line " + (i + 1) + " of the file";
                add(lines.get(i).replaceFirst("#.*", ""), addresses, place -> line);
            }
            return addresses;
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "expected addresses with commas between, or the path of a file of them: " + e.getMessage());
        }
    }

    /** Null if the text is a list. */
    private static @Nullable Path file(Console console, String text) {
        try {
            Path file = console.path(text);
            boolean looksLikeList = text.contains(",") || text.matches("\\w{30,}[^/.]*");
            return looksLikeList && !Files.exists(file) ? null : file;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    private static void add(String text, Set<Address> addresses, IntFunction<String> where) {
        List<String> words =
                SEPARATOR.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
        for (int i = 0; i < words.size(); i++) {
            try {
                addresses.add(Address.of(TextFiles.requireDecoded(words.get(i))));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(where.apply(i + 1) + " is not an address: " + e.getMessage());
            }
        }
    }
}
