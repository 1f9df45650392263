package dev.harrier.cli.bron.internal;

import dev.harrier.bron.BronException;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.transport.ServiceException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;

/** Failures in the words and with the exit codes of Bron's CLI. */
final class BronErrors {
    static final int KEY_REFUSED = 3;

    private BronErrors() {}

    /** Makes a value's refusal into a command's, under the name that the user knows the value by. */
    static <T> T checking(String prefix, Supplier<T> check) {
        try {
            return check.get();
        } catch (IllegalArgumentException e) {
            throw CommandFailure.failed(prefix + e.getMessage());
        }
    }

    /** Prints the failure, and returns the exit code. */
    static int report(Console console, RuntimeException thrown, boolean debug) {
        CommandFailure failure = CommandFailure.of(thrown);
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        LineWriter err = console.err();
        err.line(err.style().red("error: ") + failure.getMessage());
        if (cause instanceof BronException refusal) {
            err.line("  status: " + refusal.status());
            err.line("  code:   " + refusal.code());
            refusal.correlationId().ifPresent(id -> err.line("  id:     " + id));
            return thrown instanceof CommandFailure ? failure.exitCode() : exitCode(refusal.status());
        }
        if (debug && !(cause instanceof ServiceException || cause instanceof CommandFailure)) {
            Arrays.stream(cause.getStackTrace()).forEach(frame -> err.line("\tat " + frame));
        }
        return failure.exitCode();
    }

    private static int exitCode(int status) {
        return switch (status) {
            case 401, 403 -> KEY_REFUSED;
            case 404, 410 -> 4;
            case 400, 422 -> 5;
            case 409 -> 6;
            case 429 -> 7;
            default -> status >= 500 ? 8 : CommandFailure.FAILED;
        };
    }
}
