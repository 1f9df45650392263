package dev.harrier.simulator.internal.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.simulator.internal.network.ServerContext;
import dev.harrier.simulator.internal.program.Bank;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Serves JSON-RPC, its WebSocket and the SOL price on one loopback port. Safe on any thread. */
public final class WebServer implements AutoCloseable {
    private static final String PRICE_PATH = "/api/v3/simple/price";
    private static final int MAX_REQUEST_BYTES = 1 << 20;

    private final ServerContext serverContext;
    private final RpcMethods methods;
    private final DoubleSupplier solUsd;
    private final BiConsumer<String, JsonNode> observer;
    private final Channel listening;
    private final int port;
    /** As long as Helius's, and never the same on two connections. */
    private final AtomicLong subscriptionIds = new AtomicLong(4_700_000_000_000_000L);

    /** @param observer told the method and params of every call */
    public WebServer(
            ServerContext serverContext,
            int port,
            Bank bank,
            DoubleSupplier solUsd,
            BiConsumer<String, JsonNode> observer)
            throws IOException {
        this.serverContext = serverContext;
        this.methods = new RpcMethods(serverContext.ledger(), bank, solUsd);
        this.solUsd = solUsd;
        this.observer = observer;
        SslContext tls = serverContext.tls() == null
                ? null
                : serverContext.tls().server().build();
        ChannelFuture bound = new ServerBootstrap()
                .group(serverContext.loop())
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (tls != null) {
                            channel.pipeline().addLast(tls.newHandler(channel.alloc()));
                        }
                        channel.pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new HttpObjectAggregator(MAX_REQUEST_BYTES),
                                        new Requests());
                    }
                })
                .bind(ServerContext.loopback(port))
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException("Failed to bind to port " + port, bound.cause());
        }
        listening = bound.channel();
        this.port = ((InetSocketAddress) listening.localAddress()).getPort();
    }

    public URI rpcUrl() {
        return serverContext.url("http", port, keyQuery());
    }

    public URI webSocketUrl() {
        return serverContext.url("ws", port, keyQuery());
    }

    public URI priceUrl() {
        return serverContext.url(
                "http", port, PRICE_PATH + "?ids=solana&vs_currencies=usd&include_last_updated_at=true");
    }

    private String keyQuery() {
        return serverContext.token() == null ? "/" : "/?api-key=" + URLEncoder.encode(serverContext.token(), UTF_8);
    }

    @Override
    public void close() {
        listening.close();
    }

    private final class Requests extends SimpleChannelInboundHandler<FullHttpRequest> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
            FullHttpResponse response = respond(context, request);
            if (response != null) {
                HttpUtil.setContentLength(response, response.content().readableBytes());
                ChannelFuture sent = context.writeAndFlush(response);
                if (!HttpUtil.isKeepAlive(request) || request.decoderResult().isFailure()) {
                    sent.addListener(ChannelFutureListener.CLOSE);
                }
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }

    /** Null once the connection has become a WebSocket. */
    private @Nullable FullHttpResponse respond(ChannelHandlerContext context, FullHttpRequest request) {
        if (request.decoderResult().isFailure()) {
            return plain(HttpResponseStatus.BAD_REQUEST);
        }
        QueryStringDecoder target = new QueryStringDecoder(request.uri());
        if (target.path().equals(PRICE_PATH)) {
            return json(price(target));
        }
        if (!serverContext.admits(parameter(target, "api-key"))) {
            return plain(HttpResponseStatus.UNAUTHORIZED);
        }
        JsonNode body = Json.parse(ByteBufUtil.getBytes(request.content()));
        boolean failing = false;
        for (JsonNode call : body.isArray() ? body : List.of(body)) {
            if (call.path("method").isTextual()) {
                observer.accept(call.path("method").asText(), call.path("params"));
                failing |= serverContext.hooks().fails(call.path("method").asText());
            }
        }
        if (serverContext.hooks().limitsRequest()) {
            FullHttpResponse response = plain(HttpResponseStatus.TOO_MANY_REQUESTS);
            response.headers()
                    .setInt(HttpHeaderNames.RETRY_AFTER, serverContext.hooks().retryAfterSeconds());
            return response;
        }
        if (request.headers().containsValue(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)) {
            return upgrade(context, request);
        }
        if (!request.method().equals(HttpMethod.POST)) {
            return plain(HttpResponseStatus.METHOD_NOT_ALLOWED);
        }
        return failing ? plain(HttpResponseStatus.SERVICE_UNAVAILABLE) : json(Json.answer(body, this::call));
    }

    private JsonNode call(String method, JsonNode params) {
        JsonNode result = methods.call(method, params);
        while (result instanceof ArrayNode page
                && page.size() > serverContext.hooks().longestPage()) {
            page.remove(page.size() - 1);
        }
        return result;
    }

    private @Nullable FullHttpResponse upgrade(ChannelHandlerContext context, FullHttpRequest request) {
        if (serverContext.hooks().isDown()) {
            return plain(HttpResponseStatus.SERVICE_UNAVAILABLE);
        }
        Session session = new Session(serverContext, context.channel(), subscriptionIds::incrementAndGet, observer);
        context.pipeline().addLast(new WebSocketFrameAggregator(MAX_REQUEST_BYTES), session.start());
        new WebSocketServerHandshaker13(webSocketUrl().toString(), null, true, MAX_REQUEST_BYTES)
                .handshake(context.channel(), request);
        return null;
    }

    private JsonNode price(QueryStringDecoder target) {
        ObjectNode prices = Json.object();
        if (List.of(parameter(target, "ids").split(",")).contains("solana")) {
            ObjectNode solana = prices.putObject("solana").put("usd", solUsd.getAsDouble());
            if (parameter(target, "include_last_updated_at").equals("true")) {
                solana.put("last_updated_at", serverContext.ledger().now().getEpochSecond());
            }
        }
        return prices;
    }

    private static String parameter(QueryStringDecoder target, String name) {
        return target.parameters().getOrDefault(name, List.of("")).get(0);
    }

    private static FullHttpResponse json(JsonNode body) {
        return response(HttpResponseStatus.OK, "application/json", Json.bytes(body));
    }

    private static FullHttpResponse plain(HttpResponseStatus status) {
        return response(status, "text/plain", status.reasonPhrase().getBytes(UTF_8));
    }

    private static FullHttpResponse response(HttpResponseStatus status, String type, byte[] body) {
        FullHttpResponse response =
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
        response.headers().set(HttpHeaderNames.CONTENT_TYPE, type);
        return response;
    }
}
