package dev.harrier.cli;

import dev.harrier.cli.internal.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the archive's completion script, for bash and zsh. Only the build runs it. */
final class Completion {
    private Completion() {}

    /** Takes the file to write. */
    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), AutoComplete.bash("harrier", Commands.parser(Console.ofProcess())));
    }
}
