package dev.harrier.streams.geyser.internal;

import dev.harrier.transport.ServiceException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;

/**
 * Cuts a gRPC stream's bytes into messages: a flag, a four-byte length, and that many bytes. Each is copied once, into a
 * buffer that the next reuses, and that grows with what has arrived rather than with what the length claims. One thread.
 */
final class Deframer {
    private static final int PREFIX_LENGTH = 5;
    private static final int USUAL_SIZE = 64 << 10;

    private final int maxMessageBytes;
    private final byte[] usual = new byte[USUAL_SIZE];
    private byte[] bytes = usual;
    private int length;
    private long prefix;
    private int prefixBytes;

    Deframer(int maxMessageBytes) {
        this.maxMessageBytes = maxMessageBytes;
    }

    static ByteBuf frame(byte[] message) {
        return Unpooled.buffer(PREFIX_LENGTH + message.length)
                .writeByte(0)
                .writeInt(message.length)
                .writeBytes(message);
    }

    /**
     * Consumes bytes up to the end of a message, and returns whether it now holds a whole one.
     *
     * @throws ServiceException if the message cannot be taken
     */
    boolean next(ByteBuf data) {
        while (prefixBytes < PREFIX_LENGTH) {
            if (!data.isReadable()) {
                return false;
            }
            prefix = (prefix << 8) | data.readUnsignedByte();
            if (++prefixBytes == PREFIX_LENGTH) {
                begin();
            }
        }
        int count = Math.min(data.readableBytes(), (int) prefix - length);
        if (length + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(prefix, 2L * (length + count)));
        }
        data.readBytes(bytes, length, count);
        length += count;
        if (length < prefix) {
            return false;
        }
        prefix = prefixBytes = 0;
        return true;
    }

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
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
        bytes = usual;
        length = 0;
    }
}
