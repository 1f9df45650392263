package dev.harrier.transport.internal;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageDecoder;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.ContinuationWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.util.List;

/**
 * Joins the fragments of a WebSocket message, which the frame decoder has found to be in order. Netty's own aggregator
 * copies all that it has after every 1,024 fragments, so a message in tiny ones would take hours to reach the limit.
 */
final class Fragments extends MessageToMessageDecoder<WebSocketFrame> {
    private final int limit;
    private ByteBuf joined = Unpooled.EMPTY_BUFFER;

    /** @param limit on a whole message, in bytes */
    Fragments(int limit) {
        super(WebSocketFrame.class);
        this.limit = limit;
    }

    @Override
    public boolean acceptInboundMessage(Object message) {
        return message instanceof ContinuationWebSocketFrame
                || (message instanceof WebSocketFrame frame && !frame.isFinalFragment());
    }

    @Override
    protected void decode(ChannelHandlerContext context, WebSocketFrame fragment, List<Object> out) {
        int size = fragment.content().readableBytes();
        if (size > limit - joined.readableBytes()) {
            throw new TooLongFrameException();
        }
        if (!(fragment instanceof ContinuationWebSocketFrame)) {
            joined = Unpooled.buffer(size, limit); // on the heap, so that one left unfinished needs no release
        }
        joined.writeBytes(fragment.content());
        if (fragment.isFinalFragment()) {
            out.add(new BinaryWebSocketFrame(joined));
            joined = Unpooled.EMPTY_BUFFER;
        }
    }
}
