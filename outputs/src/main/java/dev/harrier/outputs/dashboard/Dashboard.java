package dev.harrier.outputs.dashboard;

import dev.harrier.outputs.dashboard.internal.DashboardServer;
import dev.harrier.sniper.SniperBuilder;
import java.io.IOException;
import java.net.URI;

/** Serves one sniper's live page, {@code /metrics} and {@code /health} on 127.0.0.1. For any thread. */
public final class Dashboard implements AutoCloseable {
    private final DashboardServer server;

    private Dashboard(DashboardServer server) {
        this.server = server;
    }

    /**
     * Starts to serve, and adds a listener to a sniper that has not started.
     *
     * @param port 0 for any free one
     * @param simulated whether the page is to say that the market is not real. It finds that out by itself
     *     for Harrier's simulator, at the first launch
     * @throws IOException if the port is in use or not allowed
     * @throws IllegalArgumentException if the port is not from 0 to 65535
     */
    public static Dashboard attach(SniperBuilder sniper, int port, boolean simulated) throws IOException {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("expected a port from 1 to 65535, or 0 for any free one");
        }
        DashboardServer server = DashboardServer.start(port, simulated);
        sniper.listener(server.listener());
        return new Dashboard(server);
    }

    /** The page's address. It ends in a slash. */
    public URI url() {
        return server.url();
    }

    /** Sends open pages the last changes, and frees the port. Close the sniper first. */
    @Override
    public void close() {
        server.close();
    }
}
