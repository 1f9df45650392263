package dev.harrier.benchmarks;

import dev.harrier.testkit.Browser;
import java.io.IOException;
import java.util.List;

/**
 * A dashboard, open in headless Chromium. Drawing without a graphics card would take the cores that the sniper runs on,
 * so the browser gets only the CPU that is left over.
 */
final class DashboardBrowser implements AutoCloseable {
    private final Browser browser = new Browser();

    /** Returns when the page shows the feed, and so is reading the event stream. */
    DashboardBrowser(int port) throws IOException {
        browser.call("goto", "http://127.0.0.1:" + port + "/");
        browser.call("waitForSelector", "text=stage");
        for (ProcessHandle process : ProcessHandle.current().descendants().toList()) {
            if (process.info().command().orElse("").contains("chrom")) {
                new ProcessBuilder("chrt", "--all-tasks", "--idle", "--pid", "0", Long.toString(process.pid()))
                        .start()
                        .onExit()
                        .join();
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (browser) {
            List<String> problems = browser.problems();
            if (!problems.isEmpty()) {
                throw new IllegalStateException("the dashboard's page complained: " + problems);
            }
        }
    }
}
