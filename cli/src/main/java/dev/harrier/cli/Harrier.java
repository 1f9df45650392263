package dev.harrier.cli;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** The {@code harrier} command. It takes over the process, so it is for the main thread alone. */
public final class Harrier {
    /** How long a command has to finish after Ctrl-C, in case nobody reads what it writes. */
    private static final long GRACE_SECONDS = 8;

    private Harrier() {}

    /** Runs a command, and exits with its code. */
    public static void main(String[] args) {
        // gRPC and Netty log to java.util.logging. This leaves it without handlers: what matters is reported in our
        // words.
        System.getProperties().putIfAbsent("java.util.logging.config.class", Object.class.getName());
        Console console = Console.ofProcess();
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        AtomicBoolean broken = new AtomicBoolean();
        // Java's own report would be a stack trace, with a message that may quote a key.
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            if (!broken.getAndSet(true)) {
                console.error(CommandFailure.of(thrown), List.of(args).contains("--debug"));
                System.exit(CommandFailure.FAILED);
            }
        });
        // Ctrl-C and SIGTERM ask the command to stop. Its own exit code stands, where the JVM's would be 130 or 143.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            console.stop();
            int code = exitCode.completeOnTimeout(0, console.stopsByItself() ? GRACE_SECONDS : 0, SECONDS)
                    .join();
            Runtime.getRuntime().halt(broken.get() ? CommandFailure.FAILED : code);
        }));
        try {
            exitCode.complete(Commands.run(console, args));
        } finally {
            exitCode.complete(1);
        }
        System.exit(exitCode.join());
    }
}
