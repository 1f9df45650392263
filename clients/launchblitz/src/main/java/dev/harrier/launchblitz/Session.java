package dev.harrier.launchblitz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.ReconnectingWebSocket;
import io.netty.buffer.ByteBuf;
import java.net.URI;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** LaunchBlitz's protocol on the socket: {@code connected}, the pings, and when requests may go. On the loop only. */
final class Session implements ReconnectingWebSocket.Listener {
    /** Told on the loop. */
    interface Callbacks {
        void onMessage(String message);

        void onStatus(ConnectionStatus status);

        void onRoundTrip(Duration roundTrip);

        /** Whether the listeners are so far behind that no more answers should be asked for. */
        boolean isBehind();
    }

    private static final Duration PING_INTERVAL = Duration.ofSeconds(5);
    private static final Duration RECHECK = Duration.ofMillis(10);

    private final Loop loop;
    private final ResponseMatcher matcher;
    private final Duration connectTimeout;
    private final Callbacks callbacks;
    private final ReconnectPolicy reconnectPolicy = new ReconnectPolicy();
    private final RequestTracker requests = new RequestTracker();
    private final ReconnectingWebSocket socket;
    private State state = State.CONNECTING;
    /** The deadline for {@code connected}, and after it the next ping. */
    private @Nullable Future<?> timer;

    private OptionalLong pingedAt = OptionalLong.empty();
    private boolean rechecking;

    Session(
            Loop loop,
            URI url,
            Network network,
            ResponseMatcher matcher,
            Duration connectTimeout,
            Callbacks callbacks) {
        this.loop = loop;
        this.matcher = matcher;
        this.connectTimeout = connectTimeout;
        this.callbacks = callbacks;
        this.socket = new ReconnectingWebSocket(loop, url, network, reconnectPolicy, this);
    }

    ReconnectingWebSocket socket() {
        return socket;
    }

    void send(RequestTracker.Request request) {
        requests.add(request);
        flush();
    }

    private void flush() {
        if (state == State.CLOSED || state == State.FAILED) {
            requests.discardQueued("the connection ended first");
        }
        while (state == State.CONNECTED && requests.hasQueued() && socket.isWritable() && !callbacks.isBehind()) {
            requests.sendNext(socket::send, loop.nanoTime());
        }
        if (state == State.CONNECTED && requests.hasQueued() && !rechecking) {
            rechecking = true;
            loop.schedule(RECHECK, () -> {
                rechecking = false;
                flush();
            });
        }
    }

    @Override
    public void onOpen() {
        timer = loop.schedule(
                connectTimeout,
                () -> socket.fail(ReconnectPolicy.invalidKey(
                        "the server did not say \"connected\" within " + connectTimeout.toMillis() / 1000.0 + " s")));
    }

    @Override
    public void onMessage(ByteBuf frame) {
        String message = frame.toString(UTF_8);
        switch (message) {
            case "connected" -> socket.confirm();
            case "ping" -> socket.send("pong");
            case "pong" -> {
                pingedAt.ifPresent(then -> callbacks.onRoundTrip(Duration.ofNanos(loop.nanoTime() - then)));
                pingedAt = OptionalLong.empty();
            }
            default -> {
                requests.answered(matcher.settledBy(message), message);
                callbacks.onMessage(message);
            }
        }
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        state = status.state();
        pingedAt = OptionalLong.empty();
        if (timer != null) {
            timer.cancel(false);
        }
        callbacks.onStatus(status);
        switch (state) {
            case CONNECTING -> {}
            case CONNECTED -> reconnectPolicy.connected();
            case RECONNECTING, FAILED -> requests.dropped(String.valueOf(status.cause()));
            case CLOSED -> requests.closed();
        }
        flush();
        if (state == State.CONNECTED) {
            ping();
        }
    }

    /** One at a time, since a pong does not say which ping it answers. */
    private void ping() {
        timer = loop.schedule(PING_INTERVAL, this::ping);
        requests.expire(loop.nanoTime());
        if (pingedAt.isEmpty()) {
            pingedAt = OptionalLong.of(loop.nanoTime());
            socket.send("ping");
        }
    }
}
