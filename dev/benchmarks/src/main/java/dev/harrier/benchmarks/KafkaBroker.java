package dev.harrier.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A Kafka broker in a process of its own. It stands for another machine, so it gets only the CPU that is left over. */
final class KafkaBroker implements AutoCloseable {
    final String address;
    private final Process process;

    KafkaBroker() throws IOException, InterruptedException {
        int port = freePort();
        address = "127.0.0.1:" + port;
        Path folder = SniperProcess.scratchFolder();
        String config = Files.writeString(
                        folder.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@127.0.0.1:%2$d
                controller.listener.names=CONTROLLER
                listeners=PLAINTEXT://%1$s,CONTROLLER://127.0.0.1:%2$d
                log.dirs=%3$s
                """.formatted(address, freePort(), folder.resolve("data")))
                .toString();
        start("kafka.tools.StorageTool", "format", "--config", config, "--cluster-id=AAAAAAAAQACAAAAAAAAAAQ")
                .waitFor();
        process = start("kafka.Kafka", config);
        while (!listens(port)) {
            if (!process.isAlive()) {
                throw new IllegalStateException("the broker ended; see " + SniperProcess.log());
            }
            LockSupport.parkNanos(200_000_000);
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static Process start(String main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("chrt", "--idle", "0"));
        command.addAll(SniperProcess.java(main, System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return builder.redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(SniperProcess.log().toFile()))
                .start();
    }

    private static boolean listens(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
