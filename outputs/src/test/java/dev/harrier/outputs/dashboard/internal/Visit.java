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
final class Visit implements AutoCloseable {
    private final Socket socket = new Socket();
    private final BufferedReader in;
    private final List<String> head = new ArrayList<>();
    private String body = "";

    /** Reads no further than the head of the response. */
    Visit(Dashboard dashboard, String... requestLines) throws IOException {
        socket.setReceiveBufferSize(4_096);
        socket.setSoTimeout(60_000);
        socket.connect(
                new InetSocketAddress(dashboard.url().getHost(), dashboard.url().getPort()));
        socket.getOutputStream().write((String.join("\r\n", requestLines) + "\r\n\r\n").getBytes(UTF_8));
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        in.lines().takeWhile(line -> !line.isEmpty()).forEach(head::add);
    }

    static Visit whole(Dashboard dashboard, String... requestLines) throws IOException {
        try (Visit visit = new Visit(dashboard, requestLines)) {
            visit.body = visit.in.lines().map(line -> line + "\n").collect(Collectors.joining());
            return visit;
        }
    }

    static Visit get(Dashboard dashboard, String path) throws IOException {
        return whole(
                dashboard,
                "GET " + path + " HTTP/1.1",
                "Host: " + dashboard.url().getAuthority());
    }

    static Visit stream(Dashboard dashboard) throws IOException {
        return new Visit(dashboard, "GET /page/events HTTP/1.1", "Host: localhost");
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

    /** The frames that are still to come. */
    Stream<String> frames() {
        return in.lines().filter(line -> line.startsWith("data: ")).map(line -> line.substring("data: ".length()));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
