package dev.harrier.transport.internal;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpContentDecompressor;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpStatusClass;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.TooLongHttpContentException;
import java.net.URI;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/**
 * An HTTP/1.1 client that keeps connections alive. It follows no redirects, which could carry a key to another host,
 * and repeats nothing. Call it from any thread; results complete on its loop, or fail with a {@link ServiceException}.
 */
public final class Http {
    private static final int MAX_BODY_BYTES = 16 << 20;
    private static final int MAX_IDLE_PER_SERVER = 8;

    /** @param timeout for the whole exchange, connecting included */
    public record Request(String method, URI url, Map<String, String> headers, byte[] body, Duration timeout) {
        @Override
        public String toString() {
            return method + " " + Redactor.url(url);
        }
    }

    private final Loop loop;
    private final Dialer dialer;
    private final Map<String, Deque<Channel>> idle = new HashMap<>();

    public Http(Loop loop, Network network) {
        this.loop = loop;
        this.dialer = new Dialer(loop, network);
    }

    public Loop loop() {
        return loop;
    }

    public CompletableFuture<Reply> send(Request request) {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        loop.run(() -> start(request, reply));
        return reply.exceptionally(thrown -> {
            throw Failures.of(thrown, new Redactor(request.url()));
        });
    }

    private void start(Request request, CompletableFuture<Reply> reply) {
        URI url = request.url();
        Deque<Channel> pool = idle.computeIfAbsent(
                url.getScheme() + url.getHost() + ":" + url.getPort(), server -> new ArrayDeque<>());
        pool.removeIf(channel -> !channel.isActive());
        CompletableFuture<Channel> dialing =
                pool.isEmpty() ? dialer.dial(url) : CompletableFuture.completedFuture(pool.pop());
        Future<?> deadline = loop.schedule(
                request.timeout(),
                () -> reply.completeExceptionally(new ServiceException(
                        Kind.UNAVAILABLE,
                        "no answer within " + request.timeout().toMillis() / 1000.0 + " s")));
        reply.whenComplete((answer, thrown) -> {
            deadline.cancel(false);
            dialing.cancel(false);
        });
        dialing.thenAccept(channel -> Connection.on(channel, pool).exchange(channel, request, reply))
                .exceptionally(thrown -> {
                    reply.completeExceptionally(thrown);
                    return null;
                });
    }

    /** One socket, with at most one request in flight. */
    private static final class Connection extends SimpleChannelInboundHandler<FullHttpResponse> {
        private final Deque<Channel> pool;
        private CompletableFuture<Reply> pending = new CompletableFuture<>();

        private Connection(Deque<Channel> pool) {
            this.pool = pool;
        }

        static Connection on(Channel channel, Deque<Channel> pool) {
            Connection connection = channel.pipeline().get(Connection.class);
            if (connection == null) {
                connection = new Connection(pool);
                channel.pipeline()
                        .addLast(
                                new HttpClientCodec(),
                                new HttpContentDecompressor(0),
                                new HttpObjectAggregator(MAX_BODY_BYTES),
                                connection);
            }
            return connection;
        }

        void exchange(Channel channel, Request request, CompletableFuture<Reply> reply) {
            pending = reply;
            reply.whenComplete((answer, thrown) -> {
                if (thrown != null) {
                    channel.close();
                }
            });
            FullHttpRequest message = new DefaultFullHttpRequest(
                    HttpVersion.HTTP_1_1,
                    HttpMethod.valueOf(request.method()),
                    Urls.target(request.url()),
                    Unpooled.wrappedBuffer(request.body()));
            message.headers().set(Urls.headers(request.url())).set(HttpHeaderNames.ACCEPT_ENCODING, "gzip");
            request.headers().forEach(message.headers()::set);
            if (request.body().length > 0 || !request.method().equals("GET")) {
                HttpUtil.setContentLength(message, request.body().length);
            }
            channel.writeAndFlush(message).addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
            CompletableFuture<Reply> reply = pending;
            if (response.decoderResult().isFailure()) {
                exceptionCaught(
                        context, new ServiceException(Kind.UNAVAILABLE, "the answer is not HTTP, or was cut short"));
            } else if (response.status().codeClass() != HttpStatusClass.INFORMATIONAL) {
                if (!reply.isDone() && HttpUtil.isKeepAlive(response) && pool.size() < MAX_IDLE_PER_SERVER) {
                    pool.push(context.channel());
                    reply.complete(Reply.of(response));
                } else {
                    reply.complete(Reply.of(response));
                    context.close();
                }
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            pending.completeExceptionally(new ClosedChannelException());
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            pending.completeExceptionally(
                    cause instanceof TooLongHttpContentException
                            ? new ServiceException(
                                    Kind.TOO_LARGE, "the answer is larger than " + (MAX_BODY_BYTES >> 20) + " MiB")
                            : cause);
            context.close();
        }
    }
}
