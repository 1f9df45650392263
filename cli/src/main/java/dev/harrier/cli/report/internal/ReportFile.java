package dev.harrier.cli.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file that {@code --report} names. It is checked before a long run, and written after. */
public final class ReportFile {

    private final Console console;
    private final String shown;
    private final Path file;

    /** @throws CommandFailure if it cannot be written */
    public ReportFile(Console console, String typed) {
        this.console = console;
        this.shown = TextFiles.shown(typed);
        this.file = console.path(typed).toAbsolutePath();
        Path folder = file.getParent();
        boolean writable = Files.exists(file)
                ? Files.isWritable(file) && !Files.isDirectory(file)
                : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
        if (!writable) {
            throw CommandFailure.usage(
                    "--report expects a file that can be written, in a folder that exists: " + shown);
        }
    }

    /** Refuses the file that the command reads. */
    public ReportFile apartFrom(Path input) {
        try {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw CommandFailure.usage("--report would overwrite " + shown + ". Give it a name of its own.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public void write(String page) {
        try {
            Files.write(file, page.getBytes(UTF_8));
        } catch (IOException e) {
            throw CommandFailure.failed("cannot write " + shown + ": " + TextFiles.reason(e));
        }
        console.err().line("The report is in " + shown);
    }
}
