package dev.harrier.streams.geyser.internal;

import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.transport.ServiceException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;

/**
 * Cuts a gRPC stream's bytes into messages: a flag, a four-byte length, and that many bytes. A message's one copy goes
 * into the {@link Frame}, whose buffer grows with what has arrived and not with what the length claims.
 */
final class Deframer {
    private static final int PREFIX_LENGTH = 5;

    private final Frame frame;
    private final int maxMessageBytes;
    private long prefix;
    private int prefixBytes;

    Deframer(Frame frame, int maxMessageBytes) {
        this.frame = frame;
        this.maxMessageBytes = maxMessageBytes;
    }

    static ByteBuf frame(SubscribeRequest request) {
        byte[] bytes = request.toByteArray();
        return Unpooled.buffer(PREFIX_LENGTH + bytes.length)
                .writeByte(0)
                .writeInt(bytes.length)
                .writeBytes(bytes);
    }

    /**
     * Consumes bytes up to the end of a message, and returns whether the frame now holds a whole one.
     *
     * @throws ServiceException if the message cannot be taken
     */
    boolean next(ByteBuf data) {
        while (prefixBytes < PREFIX_LENGTH) {
            if (!data.isReadable()) {
                return false;
            }
            prefix = prefix << 8 | data.readUnsignedByte();
            if (++prefixBytes == PREFIX_LENGTH) {
                begin();
            }
        }
        int count = Math.min(data.readableBytes(), (int) prefix - frame.length);
        if (frame.length + count > frame.bytes.length) {
            frame.bytes = Arrays.copyOf(frame.bytes, (int) Math.min(prefix, 2L * (frame.length + count)));
        }
        data.readBytes(frame.bytes, frame.length, count);
        frame.length += count;
        if (frame.length < prefix) {
            return false;
        }
        prefix = prefixBytes = 0;
        frame.arrivedAt = System.nanoTime();
        return true;
    }

    private void begin() {
        if (prefix >>> Integer.SIZE != 0) {
            throw new ServiceException(
                    ServiceException.Kind.REFUSED, "the server compresses its messages, which was not offered");
        }
        if (prefix > maxMessageBytes) {
            throw new ServiceException(
                    ServiceException.Kind.TOO_LARGE,
                    "a message is larger than the limit of " + maxMessageBytes + " bytes; subscribe to less");
        }
        frame.clear();
    }
}
