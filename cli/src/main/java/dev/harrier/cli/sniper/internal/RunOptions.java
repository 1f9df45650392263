package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.outputs.dashboard.Dashboard;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code snipe} and {@code demo} share: how a sniper's events are shown, and when it stops. */
final class RunOptions {

    @Option(names = "--json", description = "Print events as JSON, one a line.")
    boolean json;

    @Option(names = "--duration", paramLabel = "D", description = "Stop after this long: 90s, 5m, 1h.")
    @Nullable
    Duration duration;

    @Mixin
    RecordOptions recording = new RecordOptions();

    @Option(
            names = "--dashboard",
            paramLabel = "PORT",
            description = "Serve a live page, /metrics and /health on 127.0.0.1; 0 picks a free port.")
    @Nullable
    String dashboardPort;

    /** Whether the dashboard is to say that the market is not real. */
    boolean simulated;

    /** @throws SniperException if the sniper stops by itself */
    void untilStopped(Console console, SniperBuilder builder, @Nullable Duration byDefault)
            throws InterruptedException {
        CompletableFuture<?> signalled = console.stopRequest(null);
        Consumer<SniperEvent> data =
                json ? new JsonView(console.out()) : new TerminalView(console.out(), ZoneId.systemDefault());
        Notices notices = new Notices(console);
        // A demo's time counts from ready, so that a slow start does not cut it short.
        CompletableFuture<Boolean> ready = new CompletableFuture<>();
        Duration limit = duration == null ? byDefault : duration;
        if (simulated) {
            builder.listener(event -> {
                if (event instanceof SniperEvent.Ready) {
                    ready.complete(true);
                }
            });
        }
        // Stderr has a listener of its own, so that a reader that stalls stdout cannot hide that it has.
        try (Dashboard dashboard = dashboard(console, builder);
                Sniper sniper = recording.start(console, builder.listener(data).listener(notices))) {
            CompletableFuture<?> timeUp = simulated
                    ? ready.completeOnTimeout(false, 30, TimeUnit.SECONDS)
                            .thenCompose(began -> console.stopRequest(limit))
                    : console.stopRequest(limit);
            CompletableFuture.anyOf(signalled, timeUp)
                    .thenRunAsync(sniper::close, task -> new Thread(task, "harrier-close").start());
            sniper.await();
        }
        if (!notices.wasReady()) {
            throw CommandFailure.failed("the run ended before it was ready" + notices.lastProblem() + ".");
        }
    }

    /** Null unless one is asked for. It comes before the sniper, so that a port in use costs no connection. */
    private @Nullable Dashboard dashboard(Console console, SniperBuilder builder) {
        if (dashboardPort == null) {
            return null;
        }
        int port = dashboardPort.matches("\\d{1,5}") ? Integer.parseInt(dashboardPort) : -1;

        try {
            Dashboard dashboard = Dashboard.attach(builder, port, simulated);
            console.err().line("Dashboard: " + dashboard.url());
            return dashboard;
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage("--dashboard expects a port from 1 to 65535, or 0 for any free one.");
        } catch (IOException e) {
            throw CommandFailure.usage("cannot serve the dashboard on port " + port + ": " + e.getMessage()
                    + ". Choose another port, or --dashboard 0 for any free one.");
        }
    }
}
