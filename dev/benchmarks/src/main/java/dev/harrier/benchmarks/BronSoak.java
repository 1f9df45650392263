package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.BronVectors;
import dev.harrier.testkit.Peer;
import dev.harrier.testkit.Prerequisites;
import dev.harrier.transport.internal.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * Pushes updates through {@code harrier bron tx subscribe}, in a process of its own, and prints its resident memory at
 * each tenth. Every update is a new transaction, which is the worst case for what the stream remembers. Linux only.
 */
public final class BronSoak {
    /** Updates that the server sends before it waits for the network to take them. */
    private static final int BURST = 100;

    private BronSoak() {}

    /** Takes the number of updates; by default a million. */
    public static void main(String[] args) throws IOException, InterruptedException {
        int updates = args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000;
        if (updates < 10) {
            throw new IllegalArgumentException("expected at least 10 updates");
        }
        Path folder = Files.createTempDirectory("bron-soak");
        try (BronServer server = new BronServer()) {
            Process subscriber = subscribe(server, folder);
            try {
                Thread pusher = new Thread(() -> push(server, updates), "pusher");
                pusher.setDaemon(true);
                pusher.setUncaughtExceptionHandler((thread, failure) -> subscriber.destroy());
                pusher.start();
                read(subscriber, updates);
            } finally {
                subscriber.destroyForcibly();
            }
        } finally {
            Files.delete(folder);
        }
    }

    private static Process subscribe(BronServer server, Path folder) throws IOException {
        String launcher = Prerequisites.root().resolve("harrier").toString();
        ProcessBuilder command = new ProcessBuilder(launcher, "bron", "tx", "subscribe", "--no-history");
        command.environment().keySet().removeIf(name -> name.startsWith("BRON_"));
        command.environment()
                .putAll(Map.of(
                        "BRON_CONFIG", folder.resolve("none.yaml").toString(),
                        "BRON_BASE_URL", server.url().toString(),
                        "BRON_WORKSPACE_ID", BronServer.WORKSPACE,
                        "BRON_API_KEY", BronVectors.privateJwk()));
        return command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }

    private static void push(BronServer server, int updates) {
        Peer peer = server.subscribers().next().peer();
        long start = System.currentTimeMillis();
        for (int i = 1; i <= updates; i++) {
            var sent = peer.send(BronServer.frame(BronServer.transaction("tx" + i, "signed", start + i)));
            if (i % BURST == 0) {
                sent.syncUninterruptibly();
            }
        }
    }

    private static void read(Process subscriber, int updates) throws IOException, InterruptedException {
        BufferedReader lines = subscriber.inputReader(UTF_8);
        long[] residentKib = new long[11];
        int tenth = 1;
        System.out.printf("%10s %14s%n", "updates", "resident MiB");
        for (int i = 1; i <= updates; i++) {
            String line = lines.readLine();
            if (line == null
                    || !Json.readOrMissing(line).path("transactionId").asText().equals("tx" + i)) {
                throw new IllegalStateException("expected tx" + i + ", and got " + line);
            }
            if (i == (long) updates * tenth / 10) {
                residentKib[tenth] = residentKib(subscriber);
                System.out.printf(Locale.ROOT, "%10d %14.1f%n", i, residentKib[tenth++] / 1024.0);
            }
        }
        subscriber.toHandle().destroy();
        if (lines.readLine() != null || !subscriber.waitFor(60, SECONDS) || subscriber.exitValue() != 0) {
            throw new IllegalStateException("it printed a line too many, or did not end cleanly");
        }
        System.out.printf(
                Locale.ROOT,
                "Each of %d updates arrived once, in order. Resident memory, last tenth / second tenth: %.2f%n",
                updates,
                (double) residentKib[10] / residentKib[2]);
    }

    /** The launcher replaces itself with the JVM, so the process is the JVM's. */
    private static long residentKib(Process process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .map(line -> Long.valueOf(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
