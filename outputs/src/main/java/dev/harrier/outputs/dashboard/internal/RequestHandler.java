package dev.harrier.outputs.dashboard.internal;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.outputs.metrics.internal.Metrics;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One connection: it answers one request and closes, or becomes an event stream. */
final class RequestHandler extends SimpleChannelInboundHandler<HttpObject> {
    /** What there is to serve. Asked on the dashboard's loop. */
    interface Routes {
        PageFiles files();

        SseClients clients();

        String metrics();

        /** Null if the run is healthy. */
        @Nullable
        String problem();

        List<String> lateness();
    }

    /** For a request to come and its answer to be taken. */
    private static final long TIMEOUT_SECONDS = 10;
    /**
     * A web page can point its own name at 127.0.0.1, but cannot choose its Host header. Any port will do, since a
     * tunnel may change it.
     */
    private static final Pattern OWN_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'; trusted-types 'none'";

    private final Routes routes;
    private boolean answered;
    private boolean streaming;

    RequestHandler(Routes routes) {
        this.routes = routes;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        Future<?> deadline = context.executor()
                .schedule(
                        () -> {
                            if (!streaming) {
                                context.close();
                            }
                        },
                        TIMEOUT_SECONDS,
                        SECONDS);
        context.channel().closeFuture().addListener(closed -> deadline.cancel(false));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
        if (!answered && message instanceof HttpRequest request) {
            answered = true;
            HttpResponse response = answer(request);
            ChannelFuture written = context.writeAndFlush(secured(response));
            if (response instanceof FullHttpResponse || request.method().equals(HttpMethod.HEAD)) {
                written.addListener(ChannelFutureListener.CLOSE);
            } else {
                streaming = true;
                routes.clients().add(context.channel());
            }
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private HttpResponse answer(HttpRequest request) {
        if (request.decoderResult().isFailure()) {
            return text(BAD_REQUEST, "That is not an HTTP request, or its headers are too long.");
        }
        String host = request.headers().get(HttpHeaderNames.HOST, "");
        String origin = request.headers().get(HttpHeaderNames.ORIGIN, "http://" + host);
        if (!OWN_HOST.matcher(host).matches() || !origin.equalsIgnoreCase("http://" + host)) {
            return text(FORBIDDEN, "The dashboard answers only as 127.0.0.1 or localhost, and to no other site.");
        }
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            HttpResponse refusal = text(METHOD_NOT_ALLOWED, "The dashboard is read-only.");
            refusal.headers().set(HttpHeaderNames.ALLOW, "GET, HEAD");
            return refusal;
        }
        String path = new QueryStringDecoder(request.uri()).rawPath();
        return switch (path) {
            case "/metrics" -> full(OK, Metrics.CONTENT_TYPE, routes.metrics().getBytes(UTF_8));
            case "/health" -> health();
            case "/page/events" -> events();
            default -> file(path);
        };
    }

    private HttpResponse health() {
        String problem = routes.problem();
        String first = problem == null ? "ok" : problem;
        String subject = first.replaceFirst("\\d+ s .*", "");
        Stream<String> more = routes.lateness().stream().filter(line -> !line.startsWith(subject));
        return text(
                problem == null ? OK : SERVICE_UNAVAILABLE,
                Stream.concat(Stream.of(first), more).collect(Collectors.joining("\n")));
    }

    private HttpResponse events() {
        if (routes.clients().isFull()) {
            return text(SERVICE_UNAVAILABLE, SseClients.MAX + " pages are open already.");
        }
        HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, OK);
        head.headers().set(HttpHeaderNames.CONTENT_TYPE, "text/event-stream");
        HttpUtil.setTransferEncodingChunked(head, true);
        return head;
    }

    private HttpResponse file(String path) {
        PageFiles.Content file = routes.files().at(path);
        return file == null
                ? text(NOT_FOUND, "There is /, /metrics and /health.")
                : full(OK, file.type(), file.bytes());
    }

    private static HttpResponse text(HttpResponseStatus status, String line) {
        return full(status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
    }

    private static HttpResponse full(HttpResponseStatus status, String type, byte[] body) {
        HttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
        response.headers().set(HttpHeaderNames.CONTENT_TYPE, type).setInt(HttpHeaderNames.CONTENT_LENGTH, body.length);
        return response;
    }

    private static HttpResponse secured(HttpResponse response) {
        response.headers()
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
                .set("x-content-type-options", "nosniff")
                .set("cross-origin-resource-policy", "same-origin")
                .set("referrer-policy", "no-referrer");
        return response;
    }
}
