package dev.harrier.simulator;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;

/** One WebSocket, read with the JDK's client. */
final class SocketReader implements WebSocket.Listener, AutoCloseable {
    final BlockingQueue<JsonNode> notifications = new LinkedBlockingQueue<>();
    /** The close code, or -1 if the connection broke. */
    final CompletableFuture<Integer> closed = new CompletableFuture<>();

    final CompletableFuture<ByteBuffer> pong = new CompletableFuture<>();
    final WebSocket socket;
    volatile boolean stalled;
    private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();
    private final StringBuilder text = new StringBuilder();

    SocketReader(URI url) {
        this(Rpc.HTTP, url);
    }

    SocketReader(HttpClient http, URI url) {
        socket = http.newWebSocketBuilder().buildAsync(url, this).join();
    }

    JsonNode call(String method, String params) throws InterruptedException {
        socket.sendText(Rpc.request(method, params), true).join();
        return requireNonNull(replies.poll(60, SECONDS));
    }

    long subscribe(String kind, String params) throws InterruptedException {
        JsonNode reply = call(kind + "Subscribe", params);
        assertThat(reply.get("error")).isNull();
        return reply.get("result").asLong();
    }

    /** The results of all the notifications sent so far: a reply marks their end. */
    List<JsonNode> drain() throws InterruptedException {
        call("marker", "");
        List<JsonNode> all = new ArrayList<>();
        notifications.drainTo(all);
        return all.stream()
                .map(notification -> notification.at("/params/result"))
                .toList();
    }

    @Override
    public CompletionStage<?> onText(WebSocket webSocket, CharSequence part, boolean last) {
        text.append(part);
        if (last) {
            try {
                JsonNode message = Rpc.JSON.readTree(text.toString());
                (message.has("method") ? notifications : replies).add(message);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            text.setLength(0);
        }
        if (!stalled) {
            webSocket.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onPong(WebSocket webSocket, ByteBuffer message) {
        pong.complete(message);
        webSocket.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket webSocket, int code, String reason) {
        closed.complete(code == 1006 ? -1 : code);
        return null;
    }

    @Override
    public void onError(WebSocket webSocket, Throwable error) {
        closed.complete(-1);
    }

    @Override
    public void close() {
        socket.abort();
    }
}
