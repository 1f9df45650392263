package dev.harrier.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** A CONNECT proxy that wants Basic credentials. Whatever host is asked for, it connects to that port on loopback. */
public final class TestProxy implements AutoCloseable {
    private final ServerSocket listener;
    private final ExecutorService threads = Executors.newCachedThreadPool(new DefaultThreadFactory("test-proxy", true));
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private final String authorization;

    /** @param credentials {@code user:password} */
    public TestProxy(String credentials) throws IOException {
        authorization = "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
        listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                sockets.add(client);
                threads.submit(() -> serve(client));
            }
        });
    }

    /** @param userInfo percent-encoded {@code user:password}, or empty */
    public URI url(String userInfo) {
        return URI.create(
                "http://" + (userInfo.isEmpty() ? "" : userInfo + "@") + "127.0.0.1:" + listener.getLocalPort());
    }

    /** Each {@code host:port} that was asked for, granted or not. */
    public List<String> asked() {
        return List.copyOf(asked);
    }

    private boolean serve(Socket client) throws IOException {
        try (client) {
            List<String> head = readHead(client.getInputStream()).lines().toList();
            String target = head.get(0).split(" ")[1];
            asked.add(target);
            if (head.stream()
                    .noneMatch(line -> line.matches("(?i:proxy-authorization): " + Pattern.quote(authorization)))) {
                return answer(
                        client, "407 Proxy Authentication Required\r\nProxy-Authenticate: Basic\r\nContent-Length: 0");
            }
            try (Socket server = new Socket(
                    InetAddress.getLoopbackAddress(), URI.create("//" + target).getPort())) {
                answer(client, "200 Connection established");
                threads.submit(() -> relay(client, server));
                return relay(server, client);
            } catch (ConnectException e) {
                return answer(client, "502 Bad Gateway\r\nContent-Length: 0");
            }
        }
    }

    private static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private static boolean answer(Socket client, String status) throws IOException {
        client.getOutputStream().write(("HTTP/1.1 " + status + "\r\n\r\n").getBytes(UTF_8));
        return true;
    }

    private static boolean relay(Socket from, Socket to) throws IOException {
        try (to) {
            from.getInputStream().transferTo(to.getOutputStream());
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }
}
