package dev.harrier.cli.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.harrier.transport.ServiceException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A command's streams, environment and folder, and the request to stop. Safe on any thread. */
public final class Console {
    private final InputStream in;
    private final LineWriter out;
    private final LineWriter err;
    private final Map<String, String> environment;
    private final Path folder;
    private final boolean interactive;
    private final CompletableFuture<Boolean> stopRequested = new CompletableFuture<>();
    private volatile boolean stopsByItself;
    private volatile @Nullable String writeFailure;

    /** @param terminals the digits of the streams that are terminals: 0 for stdin, 1 for stdout, 2 for stderr */
    public Console(
            InputStream in,
            OutputStream out,
            OutputStream err,
            Map<String, String> environment,
            Path folder,
            String terminals) {
        boolean colour = environment.getOrDefault("NO_COLOR", "").isEmpty() && !"dumb".equals(environment.get("TERM"));
        this.in = in;
        this.out = new LineWriter(out, terminals.contains("1"), colour, this::onStdoutFailure);
        this.err = new LineWriter(err, terminals.contains("2"), colour, ignored -> {});
        this.environment = environment;
        this.folder = folder;
        this.interactive = terminals.contains("0");
    }

    public static Console ofProcess() {
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                System.getenv(),
                Path.of("").toAbsolutePath(),
                System.getProperty("harrier.terminals", ""));
        console.out.watchStdoutPipe();
        return console;
    }

    public InputStream in() {
        return in;
    }

    /** Whether stdin is a terminal. */
    public boolean isInteractive() {
        return interactive;
    }

    /** For data. */
    public LineWriter out() {
        return out;
    }

    /** For everything else. */
    public LineWriter err() {
        return err;
    }

    public Map<String, String> environment() {
        return environment;
    }

    /** A path as the user typed it: relative to the working folder, or to the home folder after {@code ~/}. */
    public Path path(String typed) {
        return typed.startsWith("~/")
                ? Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), typed.substring(2))
                : folder.resolve(typed);
    }

    public void stop() {
        stopRequested.complete(true);
    }

    /**
     * Completes on Ctrl-C, SIGTERM or a closed pipe. A command that asks for it gets time to finish; any other just ends.
     *
     * @param limit after which it completes anyway, or null
     */
    public CompletableFuture<?> stopRequest(@Nullable Duration limit) {
        stopsByItself = true;
        return limit == null
                ? stopRequested.copy()
                : stopRequested.copy().completeOnTimeout(true, limit.toMillis(), MILLISECONDS);
    }

    public boolean stopsByItself() {
        return stopsByItself;
    }

    public void warn(String message) {
        err.line(err.style().yellow("warning: ") + message);
    }

    public void error(CommandFailure failure, boolean stackTrace) {
        err.line(err.style().red("harrier: ") + failure.getMessage());
        if (stackTrace) {
            // Only our own messages are known to be free of secrets.
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                err.line(
                        cause instanceof ServiceException
                                ? cause.toString()
                                : cause.getClass().getName());
                Arrays.stream(cause.getStackTrace()).forEach(frame -> err.line("\tat " + frame));
            }
        }
    }

    /** A command's exit code, unless its output was lost. */
    public int exitCode(int ofCommand) {
        if (writeFailure != null) {
            throw CommandFailure.failed("cannot write to stdout: " + writeFailure);
        }
        return ofCommand;
    }

    /** A reader that has had enough, such as {@code head}, is no failure. A full disk is. */
    private void onStdoutFailure(IOException cause) {
        if (String.valueOf(cause.getMessage()).contains("space") || Files.isRegularFile(Path.of("/dev/stdout"))) {
            writeFailure = cause.getMessage();
        }
        stop();
    }
}
