package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;

/** Reads a dashboard's event stream, as an open page does, until the sniper ends. */
final class Viewer {
    private Viewer() {}

    static void watch(int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.getOutputStream().write("GET /page/events HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
        String status = new String(socket.getInputStream().readNBytes(12), UTF_8);
        if (!status.endsWith("200")) {
            throw new IOException("the dashboard answered " + status);
        }
        Thread reader = new Thread(() -> {
            try (socket) {
                socket.getInputStream().transferTo(OutputStream.nullOutputStream());
            } catch (IOException sniperEnded) {
                // That is how it ends.
            }
        });
        reader.setDaemon(true);
        reader.start();
    }
}
