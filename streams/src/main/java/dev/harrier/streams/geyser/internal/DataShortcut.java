package dev.harrier.streams.geyser.internal;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.codec.http2.Http2FrameTypes;

/**
 * Stands before the HTTP/2 codec, and takes a stream's plain DATA frames past it: those are nearly all there is, and the
 * codec spends more on one than we do on its transaction. Every other frame goes on to the codec untouched. The codec
 * never sees these bytes, so giving their flow-control credit back is up to the listener. For the channel's loop only.
 */
final class DataShortcut extends ChannelInboundHandlerAdapter {
    interface Listener {
        /** Whether this stream's headers have come, so that its data is welcome. */
        boolean isOpen(int stream);

        /** A frame's payload, or a part of it. The buffer is valid only during the call. */
        void onData(ByteBuf data);
    }

    private static final int HEADER_LENGTH = Http2CodecUtil.FRAME_HEADER_LENGTH;

    private final Listener listener;
    private final byte[] header = new byte[HEADER_LENGTH];
    private int headerBytes;
    /** What is left of the current frame's payload. */
    private int left;

    private boolean taken;
    private boolean passedOn;

    DataShortcut(Listener listener) {
        this.listener = listener;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf in = (ByteBuf) message;
        try {
            while (in.isReadable()) {
                if (left == 0) {
                    readHeader(context, in);
                } else {
                    readPayload(context, in);
                }
            }
        } finally {
            in.release();
        }
    }

    /** The codec flushes at the end of each read, which is for nothing if it has had no frame. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (passedOn) {
            passedOn = false;
            context.fireChannelReadComplete();
        }
    }

    private void readHeader(ChannelHandlerContext context, ByteBuf in) {
        int count = Math.min(HEADER_LENGTH - headerBytes, in.readableBytes());
        in.readBytes(header, headerBytes, count);
        headerBytes += count;
        if (headerBytes == HEADER_LENGTH) {
            headerBytes = 0;
            left = bigEndian(0, 3);
            boolean plain = header[3] == Http2FrameTypes.DATA && header[4] == 0; // neither padded nor the last
            taken = plain && left <= Http2CodecUtil.DEFAULT_MAX_FRAME_SIZE && listener.isOpen(bigEndian(5, 4));
            if (!taken) {
                passOn(context, Unpooled.copiedBuffer(header));
            }
        }
    }

    private void readPayload(ChannelHandlerContext context, ByteBuf in) {
        int count = Math.min(left, in.readableBytes());
        int end = in.readerIndex() + count;
        left -= count;
        if (taken) {
            int whole = in.writerIndex();
            listener.onData(in.writerIndex(end)); // which, unlike a slice, allocates nothing
            in.setIndex(end, whole);
        } else {
            passOn(context, in.readRetainedSlice(count));
        }
    }

    private void passOn(ChannelHandlerContext context, ByteBuf bytes) {
        passedOn = true;
        context.fireChannelRead(bytes);
    }

    private int bigEndian(int offset, int length) {
        int value = 0;
        for (int i = offset; i < offset + length; i++) {
            value = (value << 8) | (header[i] & 0xff);
        }
        return value;
    }
}
