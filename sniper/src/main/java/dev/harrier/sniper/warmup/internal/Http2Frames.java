package dev.harrier.sniper.warmup.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** The little of HTTP/2 that a stand-in server needs for one gRPC stream. */
public final class Http2Frames {
    public static final int PREFACE_LENGTH = 24;
    public static final int HEADER_LENGTH = 9;

    public static final int HEADERS = 1;
    public static final int SETTINGS = 4;
    public static final int PING = 6;
    public static final int WINDOW_UPDATE = 8;
    public static final int ACK = 1;

    private static final int DATA = 0;
    private static final int END_HEADERS = 4;
    /** In HPACK: ":status: 200", then "content-type" by its index and its value. */
    private static final byte[] RESPONSE = "\u0088\u000f\u0010\u0010application/grpc".getBytes(ISO_8859_1);

    private Http2Frames() {}

    public static byte[] of(int type, int flags, int stream, byte[] payload) {
        return ByteBuffer.allocate(HEADER_LENGTH + payload.length)
                .putInt((payload.length << 8) | type)
                .put((byte) flags)
                .putInt(stream)
                .put(payload)
                .array();
    }

    /** The headers that accept a call. */
    public static byte[] response(int stream) {
        return of(HEADERS, END_HEADERS, stream, RESPONSE);
    }

    /** One protobuf message, which must fit in a frame. */
    public static byte[] message(int stream, byte[] message) {
        return of(
                DATA,
                0,
                stream,
                ByteBuffer.allocate(5 + message.length)
                        .put((byte) 0)
                        .putInt(message.length)
                        .put(message)
                        .array());
    }
}
