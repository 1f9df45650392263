package dev.harrier.transport.internal;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;

/**
 * Reads a socket into the same buffer again and again, where Netty would take one from its pool for each read. A handler
 * may still keep the buffer, as for half a frame; reads then get new ones until it lets go. For one channel's loop.
 */
final class OneReadBuffer extends DefaultMaxMessagesRecvByteBufAllocator {
    private static final int SIZE = 64 << 10;

    private final ByteBuf buffer;
    private boolean closed;

    private OneReadBuffer(ByteBuf buffer) {
        super(16);
        this.buffer = buffer;
    }

    /** Call it before the channel is connected. */
    static void install(Channel channel) {
        OneReadBuffer reads = new OneReadBuffer(channel.alloc().ioBuffer(SIZE, SIZE));
        channel.config().setRecvByteBufAllocator(reads);
        channel.closeFuture().addListener(done -> {
            reads.closed = true;
            reads.buffer.release();
        });
    }

    @Override
    @SuppressWarnings("deprecation") // Netty's own signature
    public Handle newHandle() {
        return new MaxMessageHandle() {
            @Override
            public int guess() {
                return SIZE;
            }

            @Override
            public ByteBuf allocate(ByteBufAllocator pool) {
                return !closed && buffer.refCnt() == 1 ? buffer.clear().retain() : super.allocate(pool);
            }
        };
    }
}
