package dev.harrier.fuzz;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What Jazzer calls. */
public final class Fuzzer {
    private static @Nullable FuzzTarget target;

    private Fuzzer() {}

    /** Takes the target's name, and the folder of its corpus, which it sows. */
    public static void fuzzerInitialize(String[] args) throws IOException {
        target = FuzzTarget.valueOf(args[0].toUpperCase(Locale.ROOT));
        List<byte[]> seeds = Seeds.of(target);
        for (int i = 0; i < seeds.size(); i++) {
            target.check(seeds.get(i));
            Files.write(Path.of(args[1], "seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        requireNonNull(target).check(input);
    }
}
