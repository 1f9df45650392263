package dev.harrier.cli.internal;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Printable;
import dev.harrier.transport.internal.Redactor;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Ends a command. Its message names the cause and the remedy, and holds no secret. */
public final class CommandFailure extends RuntimeException {
    public static final int FAILED = 1;
    public static final int USAGE = 2;

    private static final long serialVersionUID = 1;

    private final int exitCode;

    public CommandFailure(int exitCode, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exitCode = exitCode;
    }

    /** Something went wrong while running. */
    public static CommandFailure failed(String message) {
        return new CommandFailure(FAILED, message, null);
    }

    /** The command line or the settings are wrong. */
    public static CommandFailure usage(String message) {
        return new CommandFailure(USAGE, message, null);
    }

    /** Whatever a command threw, as its user should see it. */
    public static CommandFailure of(Throwable thrown) {
        Throwable cause = Failures.unwrap(thrown);
        if (cause instanceof CommandFailure failure) {
            return failure;
        }
        if (cause instanceof OutOfMemoryError || Failures.OUT_OF_MEMORY.equals(cause.getMessage())) {
            return failed(Failures.OUT_OF_MEMORY + " in HARRIER_JAVA_OPTS");
        }
        if (cause instanceof ParameterException wrong) {
            return usage(describe(wrong) + "\nSee "
                    + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        }
        return cause instanceof ServiceException
                ? new CommandFailure(FAILED, String.valueOf(cause.getMessage()), cause)
                : new CommandFailure(
                        FAILED, "unexpected " + cause.getClass().getSimpleName() + "; --debug shows where", cause);
    }

    /** An argument that nobody expected may be a key, so only plain words and the names of options are quoted. */
    private static String describe(ParameterException wrong) {
        if (!(wrong instanceof CommandLine.UnmatchedArgumentException unmatched)) {
            String message = String.valueOf(wrong.getMessage());
            String value = wrong.getValue();
            return Printable.of(
                            value == null || Parse.isQuotable(value) ? message : message.replace(value, Redactor.MASK))
                    .replaceAll("'(--[\\w-]+)=[^']*'", "'$1'");
        }
        String first = unmatched.getUnmatched().isEmpty()
                ? ""
                : unmatched.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
        if (first.matches("--[a-z-]*(key|keypair|token|secret|webhook-url)")) {
            return "there is no " + first + ": secrets have no flag. Put it in the environment or in .env.";
        }
        String hint = suggestion(first, wrong.getCommandLine().getCommandSpec())
                .map(near -> " Did you mean " + near + "?")
                .orElse("");
        if (first.matches("--?[a-zA-Z][\\w-]{0,40}")) {
            return "unknown option " + first + "." + hint;
        }
        boolean command = !wrong.getCommandLine().getSubcommands().isEmpty();
        return command && first.matches("[a-zA-Z][a-z-]{0,19}")
                ? "unknown command " + first + "." + hint
                : "one argument too many.";
    }

    /** A name that is a slip away from what was typed, or else the shortest that starts with it. */
    private static Optional<String> suggestion(String typed, CommandSpec command) {
        boolean option = typed.startsWith("-");
        String word = typed.toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("^--?", "");
        List<String> known = option
                ? command.optionsMap().keySet().stream()
                        .filter(name -> name.startsWith("--"))
                        .map(name -> name.substring(2))
                        .toList()
                : List.copyOf(command.subcommands().keySet());
        return Spelling.nearest(word, known)
                .or(() -> known.stream()
                        .filter(name -> word.length() >= 3 && name.startsWith(word))
                        .min(Comparator.comparingInt(String::length)))
                .map(name -> option ? "--" + name : name);
    }

    public int exitCode() {
        return exitCode;
    }
}
