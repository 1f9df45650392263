package dev.harrier.simulator.internal.rpc;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.simulator.internal.network.ServerContext;
import dev.harrier.simulator.internal.network.StreamConnection;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** One WebSocket and its subscriptions, which the ledger's lock guards. */
final class Session extends StreamConnection implements Ledger.Listener {
    private static final int MAX_SUBSCRIPTIONS = 10_000;
    private static final int CLOSE_PATIENCE_SECONDS = 30;

    private record Subscription(String kind, JsonNode params, Topic topic) {}

    private final ServerContext serverContext;
    private final Channel channel;
    private final LongSupplier ids;
    private final BiConsumer<String, JsonNode> observer;
    private final Map<Long, Subscription> subscriptions = new LinkedHashMap<>();
    private final AtomicLong unsentBytes = new AtomicLong();
    private volatile boolean subscribed;
    private boolean closed;

    Session(ServerContext serverContext, Channel channel, LongSupplier ids, BiConsumer<String, JsonNode> observer) {
        super(serverContext.hooks().network());
        this.serverContext = serverContext;
        this.channel = channel;
        this.ids = ids;
        this.observer = observer;
    }

    /** Returns the handler of the socket's whole messages. */
    ChannelHandler start() {
        serverContext.hooks().addFaultHandler(channel);
        serverContext.hooks().opened(this);
        serverContext.ledger().listen(this);
        channel.closeFuture().addListener(done -> release());
        return new SimpleChannelInboundHandler<WebSocketFrame>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
                byte[] payload = ByteBufUtil.getBytes(frame.content());
                if (frame instanceof PingWebSocketFrame) {
                    write(PongWebSocketFrame::new, payload);
                } else if (frame instanceof CloseWebSocketFrame) {
                    end();
                } else if (!(frame instanceof PongWebSocketFrame)) {
                    receive(Json.parse(payload));
                }
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                context.close();
            }
        };
    }

    private void receive(JsonNode request) {
        // The lock is held until the reply is queued, so that no notification can overtake its id.
        synchronized (serverContext.ledger()) {
            JsonNode reply = Json.answer(request, this::call);
            if (!request.isObject() || request.has("id")) {
                write(Json.bytes(reply));
            }
            subscribed = subscriptions.values().stream().anyMatch(one -> Topics.DATA_KINDS.contains(one.kind()));
        }
    }

    private JsonNode call(String method, JsonNode params) {
        observer.accept(method, params);
        for (String kind : Topics.KINDS) {
            if (method.equals(kind + "Subscribe")) {
                return LongNode.valueOf(subscribe(kind, params));
            }
            if (method.equals(kind + "Unsubscribe")) {
                long id = params.path(0).isIntegralNumber() ? params.path(0).asLong() : -1;
                Subscription subscription = subscriptions.get(id);
                if (subscription == null || !subscription.kind().equals(kind)) {
                    throw new RpcError(RpcError.INVALID_PARAMS, "Invalid subscription id.");
                }
                subscriptions.remove(id);
                return BooleanNode.TRUE;
            }
        }
        throw RpcError.unknownMethod();
    }

    private long subscribe(String kind, JsonNode params) {
        for (Map.Entry<Long, Subscription> entry : subscriptions.entrySet()) {
            if (entry.getValue().kind().equals(kind)
                    && entry.getValue().params().equals(params)) {
                return entry.getKey();
            }
        }
        if (subscriptions.size() == MAX_SUBSCRIPTIONS
                || serverContext
                        .hooks()
                        .refusesMentions(params.at("/0/mentions/0").asText())) {
            throw new RpcError(-32603, "Subscription refused. Node subscription limit reached");
        }
        Subscription subscription = new Subscription(kind, params, Topics.open(kind, params));
        long id = ids.getAsLong();
        subscriptions.put(id, subscription);
        return id;
    }

    @Override
    public void processed(Update update) {
        forEachTopic((topic, out) -> topic.processed(update, out));
    }

    @Override
    public void finished(Block block, long next) {
        forEachTopic((topic, out) -> topic.finished(block, next, out));
        flush();
    }

    private void forEachTopic(BiConsumer<Topic, Consumer<JsonNode>> action) {
        subscriptions.forEach((id, subscription) -> {
            try {
                action.accept(subscription.topic(), result -> notify(subscription.kind(), id, result));
            } catch (MalformedDataException e) {
                // A broken transaction was published for Geyser's readers. It has no JSON form.
            }
        });
        subscriptions.values().removeIf(subscription -> subscription.topic().ended());
    }

    private void notify(String kind, long id, JsonNode result) {
        ObjectNode notification = Json.object().put("jsonrpc", "2.0").put("method", kind + "Notification");
        notification.putObject("params").<ObjectNode>set("result", result).put("subscription", id);
        send(Json.bytes(notification));
    }

    @Override
    protected boolean subscribed() {
        return subscribed;
    }

    @Override
    protected void write(byte[] message) {
        write(TextWebSocketFrame::new, message);
    }

    /** Always by way of the event loop's queue, which keeps the order among threads. */
    private synchronized void write(Function<ByteBuf, WebSocketFrame> frame, byte[] payload) {
        if (unsentBytes.get() > serverContext.hooks().network().lagBytes()) {
            lag();
        } else if (!closed) {
            unsentBytes.addAndGet(payload.length);
            channel.eventLoop()
                    .execute(() -> channel.writeAndFlush(frame.apply(Unpooled.wrappedBuffer(payload)))
                            .addListener(sent -> unsentBytes.addAndGet(-payload.length)));
        }
    }

    @Override
    protected void end() {
        close(WebSocketCloseStatus.NORMAL_CLOSURE, "");
    }

    @Override
    protected void lag() {
        close(WebSocketCloseStatus.INTERNAL_SERVER_ERROR, "lagged to send an update");
    }

    private synchronized void close(WebSocketCloseStatus status, String reason) {
        if (!closed) {
            release();
            channel.eventLoop()
                    .execute(() -> channel.writeAndFlush(new CloseWebSocketFrame(status, reason))
                            .addListener(ChannelFutureListener.CLOSE));
            channel.eventLoop().schedule(() -> channel.close(), CLOSE_PATIENCE_SECONDS, SECONDS);
        }
    }

    private synchronized void release() {
        closed = true;
        serverContext.ledger().forget(this);
        serverContext.hooks().closed(this);
    }
}
