package dev.harrier.cli;

import static java.util.Objects.requireNonNull;

import dev.harrier.cli.bron.internal.BronModel;
import dev.harrier.cli.internal.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the archive's completion script, for bash and zsh. Only the build runs it. */
final class Completion {
    private Completion() {}

    /** Takes the file to write. */
    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), script(Console.ofProcess()));
    }

    /** For {@code harrier}, and for the launcher's other name, {@code bron}. */
    static String script(Console console) {
        CommandLine harrier = Commands.parser(console);
        BronModel.describe(requireNonNull(harrier.getSubcommands().get("bron")));
        CommandLine bron =
                BronModel.describe(new CommandLine(CommandSpec.create().name("bron")));
        // Picocli writes numbers in the locale's digits, which a shell may not read.
        Locale usual = Locale.getDefault(Locale.Category.FORMAT);
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        try {
            return AutoComplete.bash("harrier", harrier) + AutoComplete.bash("bron", bron);
        } finally {
            Locale.setDefault(Locale.Category.FORMAT, usual);
        }
    }
}
