package dev.harrier.simulator.internal.network;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPromise;
import io.netty.util.ReferenceCountUtil;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/** The bottom of a connection that carries streams: it counts bytes, and can reset or fall silent. Any thread. */
public final class SocketFaultHandler extends ChannelDuplexHandler {
    private final Channel channel;
    private final LongAdder bytesSent;
    private final Set<SocketFaultHandler> reachable;
    private volatile boolean silent;

    SocketFaultHandler(Channel channel, LongAdder bytesSent, Set<SocketFaultHandler> reachable) {
        this.channel = channel;
        this.bytesSent = bytesSent;
        this.reachable = reachable;
    }

    /** Netty calls this only once the channel has an event loop, which {@link #reset} needs. */
    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        reachable.add(this);
        channel.closeFuture().addListener(closed -> reachable.remove(this));
    }

    void silence() {
        silent = true;
    }

    /** Sends a TCP reset, past any handler that would say goodbye first. */
    void reset() {
        channel.eventLoop().execute(() -> {
            ChannelHandlerContext context = channel.pipeline().context(this);
            if (context != null && channel.isOpen()) {
                silent = true;
                channel.config().setOption(ChannelOption.SO_LINGER, 0);
                context.close();
            }
        });
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (silent) {
            ReferenceCountUtil.release(message);
        } else {
            context.fireChannelRead(message);
        }
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (silent) {
            ReferenceCountUtil.release(message);
            promise.trySuccess();
            return;
        }
        if (message instanceof ByteBuf bytes) {
            bytesSent.add(bytes.readableBytes());
        }
        context.write(message, promise);
    }
}
