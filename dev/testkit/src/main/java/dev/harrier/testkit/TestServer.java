package dev.harrier.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameEncoder;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** An HTTP and WebSocket server on loopback that does what a test tells it. Handlers run on its one thread. */
public final class TestServer implements AutoCloseable {
    private static final int MAX_BYTES = 64 << 20;

    /** @param target the path and query as they were sent */
    public record Request(String method, String target, HttpHeaders headers, String body) {}

    public record Response(int status, Map<String, String> headers, byte[] body) {
        /** Leaves the client waiting. */
        public static final Response SILENCE = of(-1, "");
        /** Closes the connection without a word. */
        public static final Response HANG_UP = of(-2, "");
        /** Accepts an upgrade. */
        public static final Response UPGRADE = of(101, "");

        /** With status 101, the body is a short first message, which travels in the same packet. */
        public static Response of(int status, String body) {
            return new Response(status, Map.of(), body.getBytes(UTF_8));
        }

        public Response with(String header, String value) {
            Map<String, String> more = new HashMap<>(headers);
            more.put(header, value);
            return new Response(status, more, body);
        }
    }

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("test-server", true), NioIoHandler.newFactory());
    private final Inbox<Request> requests = new Inbox<>();
    private final Inbox<Peer> peers = new Inbox<>();
    private final AtomicInteger connections = new AtomicInteger();
    private final boolean secure;
    private final int port;
    private volatile Function<Request, Response> onRequest = request -> Response.of(404, "");
    private volatile Function<Request, Response> onUpgrade = request -> Response.UPGRADE;
    private volatile BiConsumer<Peer, String> onText = (peer, text) -> {};

    public TestServer() {
        this(null);
    }

    /** @param identity its certificate for TLS, or null for none */
    public TestServer(TestAuthority.@Nullable Server identity) {
        secure = identity != null;
        Channel listener = new ServerBootstrap()
                .group(group)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) throws SSLException {
                        connections.incrementAndGet();
                        if (identity != null) {
                            channel.pipeline()
                                    .addLast(SslContextBuilder.forServer(identity.key(), identity.certificate())
                                            .build()
                                            .newHandler(channel.alloc()));
                        }
                        channel.pipeline()
                                .addLast(new HttpServerCodec(), new HttpObjectAggregator(MAX_BYTES), new Connection());
                    }
                })
                .bind(InetAddress.getLoopbackAddress(), 0)
                .syncUninterruptibly()
                .channel();
        port = ((InetSocketAddress) listener.localAddress()).getPort();
    }

    public int port() {
        return port;
    }

    /** With TLS the host is {@code localhost}, and otherwise {@code 127.0.0.1}. */
    public URI http(String target) {
        return URI.create((secure ? "https://localhost:" : "http://127.0.0.1:") + port + target);
    }

    public URI ws(String target) {
        return URI.create(http(target).toString().replaceFirst("http", "ws"));
    }

    public void onRequest(Function<Request, Response> handler) {
        onRequest = handler;
    }

    public void onUpgrade(Function<Request, Response> handler) {
        onUpgrade = handler;
    }

    public void onText(BiConsumer<Peer, String> handler) {
        onText = handler;
    }

    /** Plain requests, without upgrades. */
    public Inbox<Request> requests() {
        return requests;
    }

    public Inbox<Peer> peers() {
        return peers;
    }

    /** How many TCP connections it has accepted. */
    public int connections() {
        return connections.get();
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, SECONDS).syncUninterruptibly();
    }

    private final class Connection extends SimpleChannelInboundHandler<Object> {
        private @Nullable Peer peer;

        @Override
        protected void channelRead0(ChannelHandlerContext context, Object message) throws GeneralSecurityException {
            if (message instanceof WebSocketFrame frame) {
                requireNonNull(peer).read(frame, onText);
            } else if (message instanceof FullHttpRequest http) {
                Request request = new Request(
                        http.method().name(),
                        http.uri(),
                        http.headers(),
                        http.content().toString(UTF_8));
                boolean upgrade = http.headers().contains(HttpHeaderNames.UPGRADE);
                if (!upgrade) {
                    requests.accept(request);
                }
                Response response = (upgrade ? onUpgrade : onRequest).apply(request);
                if (response.status() == Response.HANG_UP.status()) {
                    context.close();
                } else if (response.status() == Response.UPGRADE.status()) {
                    accept(context, request, response.body());
                } else if (response.status() != Response.SILENCE.status()) {
                    answer(context, response);
                }
            }
        }

        private void answer(ChannelHandlerContext context, Response response) {
            FullHttpResponse http = new DefaultFullHttpResponse(
                    HttpVersion.HTTP_1_1,
                    HttpResponseStatus.valueOf(response.status()),
                    Unpooled.wrappedBuffer(response.body()));
            HttpUtil.setContentLength(http, response.body().length);
            response.headers().forEach(http.headers()::set);
            ChannelFuture written = context.writeAndFlush(http);
            if (!HttpUtil.isKeepAlive(http)) {
                written.addListener(ChannelFutureListener.CLOSE);
            }
        }

        /** By hand, as RFC 6455 has it, so that the answer and a first message are one write. */
        private void accept(ChannelHandlerContext context, Request request, byte[] greeting)
                throws GeneralSecurityException {
            String challenge = request.headers().get("Sec-WebSocket-Key") + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
            String proof = Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-1").digest(challenge.getBytes(UTF_8)));
            ByteBuf answer = Unpooled.buffer();
            answer.writeCharSequence(
                    "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                            + "Sec-WebSocket-Accept: " + proof + "\r\n\r\n",
                    UTF_8);
            if (greeting.length > 0) {
                answer.writeByte(0x81).writeByte(greeting.length).writeBytes(greeting);
            }
            ChannelPipeline pipeline = context.pipeline();
            pipeline.remove(HttpObjectAggregator.class);
            pipeline.replace(HttpServerCodec.class, "decoder", new WebSocket13FrameDecoder(true, false, MAX_BYTES));
            pipeline.addBefore(context.name(), "encoder", new WebSocket13FrameEncoder(false));
            context.writeAndFlush(answer);
            peer = new Peer(context.channel(), request);
            peers.accept(peer);
        }

        /** Clients that refuse a certificate or reset a connection are part of many tests. */
        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (!(cause instanceof IOException || cause instanceof DecoderException)) {
                context.fireExceptionCaught(cause);
            }
            context.close();
        }
    }
}
