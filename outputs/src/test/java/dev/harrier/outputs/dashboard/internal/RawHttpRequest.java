package dev.harrier.outputs.dashboard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One request over a plain socket, which unlike an HTTP client lets a test choose every header. */
final class RawHttpRequest implements AutoCloseable {
    private final Socket socket = new Socket();
    private final BufferedReader in;
    private final List<String> head = new ArrayList<>();
    private String body = "";

    /** Reads no further than the head of the response. */
    RawHttpRequest(DashboardServer dashboard, String... requestLines) throws IOException {
        socket.setReceiveBufferSize(4_096);
        socket.setSoTimeout(60_000);
        socket.connect(
                new InetSocketAddress(dashboard.url().getHost(), dashboard.url().getPort()));
        socket.getOutputStream().write((String.join("\r\n", requestLines) + "\r\n\r\n").getBytes(UTF_8));
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        in.lines().takeWhile(line -> !line.isEmpty()).forEach(head::add);
    }

    static RawHttpRequest full(DashboardServer dashboard, String... requestLines) throws IOException {
        try (RawHttpRequest request = new RawHttpRequest(dashboard, requestLines)) {
            request.body = request.in.lines().map(line -> line + "\n").collect(Collectors.joining());
            return request;
        }
    }

    static RawHttpRequest get(DashboardServer dashboard, String path) throws IOException {
        return full(
                dashboard,
                "GET " + path + " HTTP/1.1",
                "Host: " + dashboard.url().getAuthority());
    }

    static RawHttpRequest stream(DashboardServer dashboard) throws IOException {
        return new RawHttpRequest(dashboard, "GET /page/events HTTP/1.1", "Host: localhost");
    }

    int status() {
        return Integer.parseInt(head.get(0).split(" ")[1]);
    }

    List<String> head() {
        return head;
    }

    String body() {
        return body;
    }

    /** The updates that are still to come. */
    Stream<String> frames() {
        return in.lines().filter(line -> line.startsWith("data: ")).map(line -> line.substring("data: ".length()));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
