package dev.harrier.streams.geyser.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Dialer;
import dev.harrier.transport.internal.Reply;
import io.grpc.Status;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.codec.http2.Http2Connection;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2FrameWriter;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2Settings;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code Subscribe}, on a connection of its own. It sits straight on Netty's HTTP/2 codec, which
 * measures faster than grpc-java's channel and shares the dialer with the other clients. It offers no
 * compression, which would cost time at both ends. For the stream's loop only.
 */
public final class GrpcCall extends Http2FrameAdapter implements DataShortcut.Listener {
    /** Called on the loop. Nothing follows {@link #onClose}. */
    public interface Observer {
        void onHeaders();

        /** The bytes are valid only during the call. */
        void onMessage(byte[] bytes, int length);

        /** @param status with a cause if it is the connection that failed, and not the server that said so */
        void onClose(Status status);

        /** The server is shutting the connection down in good order, as before a restart. Nothing follows. */
        void onGoAway();
    }
    /** As the providers' own clients have it. */
    private static final int WINDOW_BYTES = 4 << 20;

    /** Only the benchmark that compares the two ways turns it off. */
    private static final boolean SHORTCUT = !Boolean.getBoolean("harrier.http2.codecOnly");

    private final Dialer dialer;
    private final GeyserEndpoint endpoint;
    private final Observer observer;
    private final Deframer deframer;
    private final List<SubscribeRequest> unsent = new ArrayList<>();
    private final Http2ConnectionHandler http2 = new Http2ConnectionHandlerBuilder()
            .server(false)
            .frameListener(this)
            .initialSettings(Http2Settings.defaultSettings().pushEnabled(false).initialWindowSize(WINDOW_BYTES))
            .gracefulShutdownTimeoutMillis(0)
            .build();

    private boolean over;
    private CompletableFuture<Channel> dialing = new CompletableFuture<>();
    private @Nullable ChannelHandlerContext context;
    private int stream;
    private boolean answered;
    /** Bytes that came by the shortcut, and that the server has not had credit for yet. */
    private int uncredited;

    public GrpcCall(Dialer dialer, GeyserEndpoint endpoint, Observer observer) {
        this.dialer = dialer;
        this.endpoint = endpoint;
        this.observer = observer;
        this.deframer = new Deframer(endpoint.maxMessageBytes());
    }

    public void start() {
        dialing = dialer.dial(endpoint.url());
        dialing.thenAccept(this::open).exceptionally(thrown -> {
            close(Status.UNAVAILABLE.withCause(thrown));
            return null;
        });
    }

    public void send(SubscribeRequest request) {
        ChannelHandlerContext open = context;
        if (open == null) {
            unsent.add(request);
        } else {
            http2.encoder().writeData(open, stream, Deframer.frame(request.toByteArray()), 0, false, open.newPromise());
            open.channel().flush();
        }
    }

    void cancel() {
        over = true;
        if (!dialing.cancel(false)) {
            dialing.thenAccept(Channel::close);
        }
    }

    private void open(Channel channel) {
        if (SHORTCUT) {
            channel.pipeline().addLast(new DataShortcut(this));
        }
        channel.pipeline().addLast(http2, new ChannelInboundHandlerAdapter() {
            @Override
            public void channelInactive(ChannelHandlerContext closed) {
                close(Status.UNAVAILABLE.withCause(new IOException(
                        answered
                                ? "the connection closed"
                                : "the connection closed without an answer; is this a Geyser endpoint?")));
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext broken, Throwable cause) {
                close(Status.UNAVAILABLE.withCause(cause));
            }
        });
        ChannelHandlerContext open = channel.pipeline().context(http2);
        Http2Connection connection = http2.connection();
        try {
            connection
                    .local()
                    .flowController()
                    .incrementWindowSize(
                            connection.connectionStream(), WINDOW_BYTES - Http2CodecUtil.DEFAULT_WINDOW_SIZE);
        } catch (Http2Exception e) {
            throw new IllegalStateException(e);
        }
        stream = connection.local().incrementAndGetNextStreamId();
        http2.encoder().writeHeaders(open, stream, headers(), 0, false, open.newPromise());
        context = open;
        unsent.forEach(this::send);
    }

    private Http2Headers headers() {
        URI url = endpoint.url();
        Http2Headers headers = new DefaultHttp2Headers()
                .method("POST")
                .scheme(url.getScheme())
                .authority(url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort()))
                .path("/geyser.Geyser/Subscribe")
                .set("content-type", "application/grpc")
                .set("te", "trailers")
                .set("user-agent", "harrier");
        String authorization = endpoint.authorization();
        if (authorization != null) {
            headers.set("authorization", authorization);
        }
        String token = endpoint.token();
        return token == null || token.isEmpty() ? headers : headers.set("x-token", token);
    }

    @Override
    public void onHeadersRead(
            ChannelHandlerContext ctx,
            int id,
            Http2Headers headers,
            int dependency,
            short weight,
            boolean exclusive,
            int padding,
            boolean last) {
        CharSequence code = headers.get("grpc-status");
        if (code != null) {
            int number = code.toString().matches("\\d{1,2}")
                    ? Integer.parseInt(code.toString())
                    : Status.Code.UNKNOWN.value();
            close(Status.fromCodeValue(number)
                    .withDescription(
                            percentDecoded(headers.get("grpc-message", "").toString())));
        } else if (answered) {
            close(Status.INTERNAL.withDescription("the stream ended without a status"));
        } else if (last
                || !"200".contentEquals(Objects.requireNonNullElse(headers.status(), ""))
                || !headers.get("content-type", "").toString().startsWith("application/grpc")) {
            close(Status.UNAVAILABLE.withCause(notGrpc(headers)));
        } else if (!over) {
            answered = true;
            observer.onHeaders();
        }
    }

    /** A proxy in front of the server answers in plain HTTP. */
    private ServiceException notGrpc(Http2Headers headers) {
        String status = String.valueOf(headers.status());
        HttpHeaders retryAfter =
                new DefaultHttpHeaders().set(HttpHeaderNames.RETRY_AFTER, headers.get(HttpHeaderNames.RETRY_AFTER, ""));
        int code = status.matches("\\d{3}") ? Integer.parseInt(status) : 0;
        return new Reply(
                        code, code == 200 || code == 404 ? "(is this a Geyser endpoint?)" : "", retryAfter, new byte[0])
                .failure(endpoint.redactor());
    }

    private static String percentDecoded(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }

    @Override
    public int onDataRead(ChannelHandlerContext ctx, int id, ByteBuf data, int padding, boolean last) {
        int size = data.readableBytes() + padding;
        take(data);
        if (last) {
            close(Status.INTERNAL.withDescription("the stream ended without a status"));
        }
        return size;
    }

    @Override
    public boolean isOpen(int id) {
        return answered && id == stream;
    }

    @Override
    public void onData(ByteBuf data) {
        uncredited += data.readableBytes();
        take(data);
        ChannelHandlerContext open = context;
        // The codec holds back up to half of the window for the frames that it has seen, so this must be less.
        if (uncredited >= WINDOW_BYTES / 4 && open != null && !over) {
            Http2FrameWriter frames = http2.encoder().frameWriter();
            frames.writeWindowUpdate(open, Http2CodecUtil.CONNECTION_STREAM_ID, uncredited, open.newPromise());
            frames.writeWindowUpdate(open, stream, uncredited, open.newPromise());
            open.flush();
            uncredited = 0;
        }
    }

    private void take(ByteBuf data) {
        try {
            while (!over && deframer.next(data)) {
                observer.onMessage(deframer.bytes(), deframer.length());
            }
        } catch (ServiceException | OutOfMemoryError e) {
            close(Status.UNAVAILABLE.withCause(e));
        }
    }

    @Override
    public void onRstStreamRead(ChannelHandlerContext ctx, int id, long errorCode) {
        close(Status.INTERNAL.withDescription("the server reset the stream (HTTP/2 error " + errorCode + ")"));
    }

    @Override
    public void onGoAwayRead(ChannelHandlerContext ctx, int lastStream, long errorCode, ByteBuf debugData) {
        if (errorCode != Http2Error.NO_ERROR.code()) {
            Status status =
                    errorCode == Http2Error.ENHANCE_YOUR_CALM.code() ? Status.RESOURCE_EXHAUSTED : Status.UNAVAILABLE;
            close(status.withDescription("GOAWAY with HTTP/2 error " + errorCode + " " + debugData.toString(UTF_8)));
        } else if (!over) {
            cancel();
            observer.onGoAway();
        }
    }

    private void close(Status status) {
        if (!over) {
            cancel();
            observer.onClose(status);
        }
    }
}
