package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that record a run. */
final class RecordOptions {
    private static final Duration USUAL_FOLLOW = Duration.ofMinutes(10);

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Record the market for replay and backtest; .gz compresses.")
    @Nullable
    String file;

    @Option(names = "--record-follow", paramLabel = "D", description = "Record each coin's trades for this long (10m).")
    @Nullable
    Duration follow;

    /** Starts the sniper, with the recording if one is asked for. */
    Sniper start(Console console, SniperBuilder builder) {
        if (file == null) {
            if (follow != null) {
                throw CommandFailure.usage("--record-follow needs --record FILE.");
            }
            return builder.start();
        }
        if (file.equals("-")) {
            throw CommandFailure.usage("--record expects a file, since stdout carries the events.");
        }
        try {
            builder.record(console.path(file), Objects.requireNonNullElse(follow, USUAL_FOLLOW));
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage("--record-follow: " + e.getMessage() + ".");
        }
        try {
            return builder.start();
        } catch (UncheckedIOException e) {
            throw CommandFailure.usage("cannot record to " + TextFiles.shown(file) + ": "
                    + (e.getCause() instanceof FileAlreadyExistsException
                            ? "it exists. Choose another name, or remove it"
                            : TextFiles.reason(Objects.requireNonNull(e.getCause()))
                                    .replace("such file", "such folder"))
                    + ".");
        }
    }
}
