package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.core.solana.internal.Span;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A sniper under test, as a process of its own. Linux only, since its use of CPU and memory is read from /proc. */
final class SniperProcess implements AutoCloseable {
    /** The JDK reads more than this through a buffer that it allocates each time. */
    private static final int READ_SIZE = 8_192;

    private static final byte[] READY = "{\"type\":\"ready\"".getBytes(UTF_8);
    private static final byte[] LAUNCH = "{\"type\":\"launch\"".getBytes(UTF_8);

    /** @param arrivedAt by {@link System#nanoTime} */
    record Line(long arrivedAt, String text) {}

    enum Program {
        HARRIER,
        /** Another checkout of Harrier, which {@code -Dbaseline} names. */
        BASELINE,
        RUST,
        /** On the official Node SDKs. */
        PEER,
        /** Harrier as a library, with a listener that prints each buy. */
        LIBRARY,
        /** Programs that only spot the marked trade: on a bare socket, and on a gRPC client. */
        FLOOR,
        GRPC_FLOOR;

        boolean signs() {
            return this != FLOOR && this != GRPC_FLOOR;
        }

        List<String> command() {
            Path root = Prerequisites.root();
            return switch (this) {
                case HARRIER -> List.of(root.resolve("harrier").toString(), "snipe", "--json");
                case BASELINE ->
                    List.of(Path.of(System.getProperty("baseline"), "harrier").toString(), "snipe", "--json");
                case PEER ->
                    List.of(
                            "node",
                            "--no-deprecation",
                            root.resolve("dev/benchmarks/peer.js").toString());
                case RUST -> List.of(RustPeer.binary().toString());
                case LIBRARY -> tuned(LibraryBot.class);
                case GRPC_FLOOR -> tuned(MinimalGrpcClient.class);
                case FLOOR -> java(MinimalClient.class.getName(), System.getProperty("java.class.path"));
            };
        }
    }

    final Queue<Line> buys = new ConcurrentLinkedQueue<>();
    final AtomicInteger launches = new AtomicInteger();
    /** How the lines that are timed begin. */
    private final byte[] timed;

    private final Process process;
    private final @Nullable DashboardBrowser viewer;
    private final Map<String, Long> cpuByThread = new HashMap<>();
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();

    /** @param readsOn false to stop reading its output after {@code ready} */
    SniperProcess(Program program, Map<String, String> settings, HarrierOptions options, boolean readsOn)
            throws IOException {
        timed = ("{\"type\":\"" + (options.sells() ? "sell" : "buy") + '"').getBytes(UTF_8);
        Path scratch = scratchFolder();
        int dashboard = KafkaBroker.freePort();
        List<String> command = new ArrayList<>(program.command());
        if (options.recorded()) {
            command.add("--record=" + scratch.resolve("market.jsonl.gz"));
        }
        if (options.watched()) {
            command.add("--dashboard=" + dashboard);
        }
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Prerequisites.root().resolve("dev/benchmarks/target").toFile());
        builder.environment().keySet().retainAll(Set.of("PATH", "HOME", "JAVA_HOME", "HARRIER_JAVA_OPTS"));
        builder.environment().put("XDG_DATA_HOME", scratch.toString()); // a new journal, which knows of no buy
        builder.environment().putAll(settings);
        builder.environment().putAll(options.settings());
        builder.environment()
                .put(
                        "NODE_PATH",
                        Prerequisites.root()
                                .resolve("dev/testkit/node/node_modules")
                                .toString());
        process = builder.redirectError(ProcessBuilder.Redirect.appendTo(log().toFile()))
                .start();
        Thread reader = new Thread(() -> read(readsOn), "subject-output");
        reader.setDaemon(true);
        reader.start();
        process.onExit()
                .thenRun(
                        () -> ready.completeExceptionally(new IllegalStateException(program + " ended; see " + log())));
        ready.orTimeout(300, SECONDS).join();
        viewer = options.watched() ? new DashboardBrowser(dashboard) : null;
    }

    static Path scratchFolder() throws IOException {
        return Files.createTempDirectory(Files.createDirectories(log().resolveSibling("scratch")), null);
    }

    /** A class of ours in a JVM like the launcher's. */
    private static List<String> tuned(Class<?> main) {
        List<String> command = new ArrayList<>(java(main.getName(), System.getProperty("java.class.path")));
        command.addAll(
                1,
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-XX:Tier3BackEdgeThreshold=1000",
                        "-XX:+UseSerialGC",
                        "-Xms40m",
                        "-Xmn6m",
                        "-XX:Tier3LoadFeedback=100000",
                        "-XX:TieredCompileTaskTimeout=60000",
                        "-Dharrier.launcher=true",
                        "-Dio.netty.leakDetection.level=disabled"));
        return command;
    }

    /** A class of ours in a JVM that is given no options. */
    static List<String> java(String main, String classPath) {
        return List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", classPath, main);
    }

    static Path log() {
        return Prerequisites.root().resolve("dev/benchmarks/target/stderr.log");
    }

    private void read(boolean readsOn) {
        byte[] buffer = new byte[1 << 20];
        Span line = new Span();
        InputStream out = process.getInputStream();
        try {
            for (int kept = 0, count;
                    (readsOn || !ready.isDone()) && (count = out.read(buffer, kept, READ_SIZE)) > 0; ) {
                long now = System.nanoTime();
                int start = 0;
                for (int i = kept; i < kept + count; i++) {
                    if (buffer[i] == '\n') {
                        take(line.set(buffer, start, i - start), now);
                        start = i + 1;
                    }
                }
                kept += count - start;
                System.arraycopy(buffer, start, buffer, 0, kept);
            }
        } catch (IOException e) {
            ready.completeExceptionally(e);
        }
    }

    private void take(Span line, long now) {
        if (line.startsWith(timed)) {
            buys.add(new Line(now, new String(line.toBytes(), UTF_8)));
        } else if (line.startsWith(LAUNCH)) {
            launches.incrementAndGet();
        } else if (line.startsWith(READY)) {
            ready.complete(true);
        }
    }

    /** Time on a CPU since the last call, by all its threads. */
    long cpuNanos() throws IOException {
        long total = 0;
        try (DirectoryStream<Path> threads =
                Files.newDirectoryStream(Path.of("/proc", Long.toString(process.pid()), "task"))) {
            for (Path thread : threads) {
                try {
                    long soFar = Long.parseLong(
                            Files.readString(thread.resolve("schedstat")).split(" ")[0]);
                    total += soFar - Objects.requireNonNullElse(cpuByThread.put(thread.toString(), soFar), 0L);
                } catch (IOException ended) {
                    // What it did since the last call is lost with it.
                }
            }
        }
        return total;
    }

    double residentMegabytes() throws IOException {
        return megabytes(process, "VmRSS");
    }

    double peakMegabytes() throws IOException {
        return megabytes(process, "VmHWM");
    }

    static double megabytes(Process process, String field) throws IOException {
        String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"));
        return Long.parseLong(status.replaceFirst("(?s).*" + field + ":\\s*(\\d+).*", "$1")) * 1024 / 1e6;
    }

    @Override
    public void close() throws IOException {
        try {
            if (viewer != null) {
                viewer.close();
            }
        } finally {
            process.toHandle().destroy();
            process.onExit().completeOnTimeout(process, 10, SECONDS).join().destroyForcibly();
        }
    }
}
