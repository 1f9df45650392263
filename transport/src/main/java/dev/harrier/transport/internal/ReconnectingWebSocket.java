package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshaker;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshakerFactory;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketVersion;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A WebSocket that comes back by itself. It knows no vendor: the caller's policy sets the heartbeat and the waits, and
 * the caller says when the server has accepted it, by {@link #confirm}. Its own methods are for the loop only.
 */
public final class ReconnectingWebSocket extends Reconnecting {
    /** Called on the loop. An exception from {@code onOpen} or {@code onMessage} ends the socket for good. */
    public interface Listener {
        /** A connection is open, and has none of the last one's state. */
        void onOpen();

        /** A whole text or binary message. The buffer is the socket's, and valid only during the call. */
        void onMessage(ByteBuf message);

        void onStatus(ConnectionStatus status);

        default void onDial() {}

        /** The heartbeat has been sent. */
        default void onPing() {}

        default void onPong() {}
    }

    private static final int HANDSHAKE_SECONDS = 10;
    private static final int NO_STATUS = 1005;
    private static final int ABNORMAL = 1006;

    private final URI url;
    private final Dialer dialer;
    private final Redactor redactor;
    private final WebSocketPolicy policy;
    private final Listener listener;
    private @Nullable Connection current;
    private boolean paused;

    public ReconnectingWebSocket(Loop loop, URI url, Network network, WebSocketPolicy policy, Listener listener) {
        super(loop, listener::onStatus);
        this.url = Urls.require(url, "wss", "ws");
        this.dialer = new Dialer(loop, network);
        this.redactor = new Redactor(url);
        this.policy = policy;
        this.listener = listener;
    }

    /** Removes the URL's secrets from what the server said. */
    public Redactor redactor() {
        return redactor;
    }

    /** Sends a text message. Returns false, having sent nothing, unless a connection is open. */
    public boolean send(String text) {
        return send(text.getBytes(UTF_8));
    }

    /** As {@link #send(String)}, byte for byte. */
    public boolean send(byte[] utf8) {
        return current != null && current.write(new TextWebSocketFrame(Unpooled.wrappedBuffer(utf8)));
    }

    /** Whether the connection is open and keeping up with what is sent. */
    public boolean isWritable() {
        return current != null && current.open != null && current.open.isWritable();
    }

    /** Backpressure: stops or resumes reading. Messages already read still arrive. A pause is not held against the server. */
    public void pauseReading(boolean pause) {
        paused = pause;
        if (current != null && current.open != null) {
            current.open.config().setAutoRead(!pause);
        }
    }

    /** Gives the current connection up, as if it had failed in this way. */
    public void drop(ServiceException failure) {
        if (current != null) {
            current.lost(failure, ABNORMAL);
        }
    }

    @Override
    protected void dial() {
        listener.onDial();
        Connection connection = new Connection();
        current = connection;
        connection.dialing.thenAccept(connection::upgrade).exceptionally(thrown -> {
            connection.lost(Failures.of(thrown, redactor), 0);
            return null;
        });
    }

    @Override
    protected void hangUp() {
        Connection connection = current;
        current = null;
        if (connection != null && !connection.dialing.cancel(false)) {
            connection.dialing.thenAccept(Channel::close);
        }
    }

    @Override
    protected CompletableFuture<?> leave() {
        Channel channel = current == null ? null : current.open;
        if (channel == null) {
            return super.leave();
        }
        current = null;
        // Closing with unread data resets the connection, and the server may lose our last messages. So read on
        // until it answers the close frame.
        CompletableFuture<Boolean> left = new CompletableFuture<>();
        channel.config().setAutoRead(true);
        channel.writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE));
        channel.closeFuture().addListener(closed -> left.complete(true));
        channel.eventLoop().schedule(() -> channel.close(), 1, SECONDS);
        return left;
    }

    @Override
    protected void tick() {
        if (current != null) {
            current.tick();
        }
    }

    private final class Connection extends SimpleChannelInboundHandler<Object> {
        private final CompletableFuture<Channel> dialing = dialer.dial(url);
        private final WebSocketClientHandshaker handshaker = WebSocketClientHandshakerFactory.newHandshaker(
                url,
                WebSocketVersion.V13,
                null,
                false,
                Urls.headers(url),
                policy.maxMessageBytes(),
                true,
                false,
                -1,
                false,
                false);
        private @Nullable Channel open;
        private long openedAt;
        private int seconds;
        private int silentSeconds;

        void upgrade(Channel channel) {
            channel.pipeline().addLast(new ChannelDuplexHandler() {
                /** A decoder asks for more while it holds part of a message, which would read on through a pause. */
                @Override
                public void read(ChannelHandlerContext context) {
                    if (channel.config().isAutoRead()) {
                        context.read();
                    }
                }

                /** Bytes count as life, so that one long message on a slow link is not mistaken for silence. */
                @Override
                public void channelRead(ChannelHandlerContext context, Object bytes) {
                    silentSeconds = 0;
                    context.fireChannelRead(bytes);
                }
            });
            channel.pipeline()
                    .addLast(
                            new HttpClientCodec(),
                            new HttpObjectAggregator(1 << 20),
                            new Fragments(policy.maxMessageBytes()),
                            this);
            handshaker.handshake(channel).addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, Object message) {
            if (message instanceof CloseWebSocketFrame close) {
                int code = close.statusCode() < 0 ? NO_STATUS : close.statusCode();
                String reason = close.reasonText().isEmpty() ? "" : ": " + redactor.scrub(close.reasonText());
                if (equals(current)) {
                    context.writeAndFlush(close.retain());
                }
                lost(
                        new ServiceException(Kind.UNAVAILABLE, "the server closed the socket (" + code + reason + ")"),
                        code);
                context.close();
            } else if (equals(current)) {
                read(context, message);
            }
        }

        private void read(ChannelHandlerContext context, Object message) {
            if (message instanceof FullHttpResponse response) {
                opened(context.channel(), response);
            } else if (message instanceof PingWebSocketFrame ping) {
                write(new PongWebSocketFrame(ping.content().retain()));
            } else if (message instanceof PongWebSocketFrame) {
                listener.onPong();
            } else if (message instanceof WebSocketFrame frame) {
                try {
                    listener.onMessage(frame.content());
                } catch (RuntimeException e) {
                    fail(e);
                }
            }
        }

        private void opened(Channel channel, FullHttpResponse response) {
            if (response.decoderResult().isFailure()) {
                lost(
                        new ServiceException(Kind.UNAVAILABLE, "the answer is not HTTP; is this a WebSocket endpoint?"),
                        0);
            } else if (!response.status().equals(HttpResponseStatus.SWITCHING_PROTOCOLS)) {
                lost(Reply.of(response).failure(redactor), 0);
            } else {
                handshaker.finishHandshake(channel, response);
                open = channel;
                openedAt = loop.nanoTime();
                seconds = 0;
                channel.config().setAutoRead(!paused);
                try {
                    listener.onOpen();
                } catch (RuntimeException e) {
                    fail(e);
                }
            }
        }

        boolean write(WebSocketFrame frame) {
            if (open == null || !open.isActive()) {
                frame.release();
                return false;
            }
            open.writeAndFlush(frame);
            return true;
        }

        void tick() {
            WebSocketPolicy.Heartbeat heartbeat = policy.heartbeat();
            seconds++;
            if (open == null) {
                if (seconds >= HANDSHAKE_SECONDS) {
                    lost(new ServiceException(Kind.UNAVAILABLE, "no handshake within " + HANDSHAKE_SECONDS + " s"), 0);
                }
            } else if (!paused && ++silentSeconds > heartbeat.deadline().toSeconds()) {
                lost(
                        new ServiceException(
                                Kind.UNAVAILABLE,
                                "the link is dead: nothing arrived for "
                                        + heartbeat.deadline().toSeconds() + " s"),
                        ABNORMAL);
            } else if (seconds % heartbeat.interval().toSeconds() == 0) {
                write(heartbeat.text() == null ? new PingWebSocketFrame() : new TextWebSocketFrame(heartbeat.text()));
                listener.onPing();
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            lost(new ServiceException(Kind.UNAVAILABLE, "the connection closed"), ABNORMAL);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            boolean tooLarge = open != null
                    && (cause instanceof TooLongFrameException
                            || (cause instanceof CorruptedWebSocketFrameException corrupt
                                    && corrupt.closeStatus().equals(WebSocketCloseStatus.MESSAGE_TOO_BIG)));
            lost(
                    tooLarge
                            ? new ServiceException(
                                    Kind.TOO_LARGE,
                                    "a message is larger than the limit of " + policy.maxMessageBytes()
                                            + " bytes; subscribe to less")
                            : Failures.of(cause, redactor),
                    ABNORMAL);
            context.close();
        }

        void lost(ServiceException cause, int closeCode) {
            if (!equals(current)) {
                return;
            }
            ServiceException failure = policy.interpret(cause);
            if (!worthRetrying(failure) && !policy.persistsAfter(failure)) {
                fail(failure);
                return;
            }
            Duration lived = open == null ? Duration.ZERO : Duration.ofNanos(loop.nanoTime() - openedAt);
            try {
                retry(
                        failure.getMessage(),
                        policy.delayAfter(new WebSocketPolicy.Drop(failure, open == null ? 0 : closeCode, lived)));
            } catch (ServiceException givenUp) {
                fail(givenUp);
            }
        }
    }
}
