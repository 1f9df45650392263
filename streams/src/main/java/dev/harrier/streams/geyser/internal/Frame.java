package dev.harrier.streams.geyser.internal;

import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * The bytes of the gRPC message that has just arrived, in a buffer that the next one reuses. It stands in for gRPC's
 * protobuf marshaller, so that nothing is parsed unless someone wants it. For the stream's loop only.
 */
final class Frame implements MethodDescriptor.Marshaller<Frame> {
    private static final int USUAL_SIZE = 64 << 10;

    private final byte[] usual = new byte[USUAL_SIZE];
    byte[] bytes = usual;
    int length;
    /** By {@link System#nanoTime}, before any decoding. */
    long arrivedAt;

    /** Lets go of a buffer that grew for one large message. */
    void clear() {
        bytes = usual;
        length = 0;
    }

    @Override
    public Frame parse(InputStream message) {
        arrivedAt = System.nanoTime();
        try {
            if (message instanceof KnownLength && message.available() <= USUAL_SIZE) {
                bytes = usual;
                length = message.readNBytes(usual, 0, message.available());
            } else {
                bytes = message.readAllBytes();
                length = bytes.length;
            }
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public InputStream stream(Frame frame) {
        return new ByteArrayInputStream(frame.bytes, 0, frame.length);
    }
}
