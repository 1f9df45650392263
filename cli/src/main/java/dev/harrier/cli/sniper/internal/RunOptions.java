package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code snipe} and {@code demo} share: how a sniper's events are shown, and when it stops. */
final class RunOptions {
    @Option(names = "--json", description = "Print events as JSON, one a line.")
    boolean json;

    @Option(names = "--duration", paramLabel = "D", description = "Stop after this long: 90s, 5m, 1h.")
    @Nullable
    Duration duration;

    /** @throws SniperException if the sniper stops by itself */
    void untilStopped(Console console, SniperBuilder builder, @Nullable Duration byDefault)
            throws InterruptedException {
        CompletableFuture<?> signalled = console.stopRequest(null);
        Consumer<SniperEvent> data =
                json ? new JsonView(console.out()) : new TerminalView(console.out(), ZoneId.systemDefault());
        Notices notices = new Notices(console);
        // Stderr has a listener of its own, so that a reader that stalls stdout cannot hide that it has.
        try (Sniper sniper = builder.listener(data).listener(notices).start()) {
            Duration limit = duration == null ? byDefault : duration;
            CompletableFuture.anyOf(signalled, console.stopRequest(limit))
                    .thenRunAsync(sniper::close, task -> new Thread(task, "harrier-close").start());
            sniper.await();
        }
    }
}
