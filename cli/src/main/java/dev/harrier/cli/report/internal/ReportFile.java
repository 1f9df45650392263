package dev.harrier.cli.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** The file that a flag such as {@code --report} names. It is checked before a long run, and written after. */
public final class ReportFile {

    private final Console console;
    private final String shown;
    private final Path file;

    /** The page of {@code --report}. */
    public ReportFile(Console console, String typed) {
        this(console, "--report", typed, Page::isOne);
    }

    /**
     * @param isEarlier whether a file that begins with this text is an earlier report of the same kind
     * @throws CommandFailure if it cannot be written, or holds anything else
     */
    public ReportFile(Console console, String flag, String typed, Predicate<String> isEarlier) {
        this.console = console;
        this.shown = TextFiles.shown(typed);
        this.file = console.path(typed).toAbsolutePath();
        Path folder = file.getParent();
        boolean writable = Files.exists(file)
                ? Files.isWritable(file) && !Files.isDirectory(file)
                : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
        if (!writable) {
            throw CommandFailure.usage(flag + " expects a file that can be written, in a folder that exists: " + shown);
        }
        if (Files.isRegularFile(file) && holdsSomethingElse(isEarlier)) {
            throw CommandFailure.usage(flag + " would overwrite " + shown
                    + ", which is not one of Harrier's reports. Give it a name of its own.");
        }
    }

    private boolean holdsSomethingElse(Predicate<String> isEarlier) {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(1_000), UTF_8);
            return !start.isEmpty() && !isEarlier.test(start);
        } catch (IOException e) {
            return true;
        }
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
