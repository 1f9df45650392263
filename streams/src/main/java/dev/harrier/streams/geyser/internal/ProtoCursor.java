package dev.harrier.streams.geyser.internal;

import dev.harrier.core.solana.internal.MalformedDataException;

/** Steps through protobuf's wire format in place. Every length is checked against the message that holds it. */
final class ProtoCursor {
    static final int VARINT = 0;
    static final int BYTES = 2;

    private static final int FIXED64 = 1;
    private static final int GROUP_START = 3;
    private static final int GROUP_END = 4;
    private static final int FIXED32 = 5;
    private static final int MAX_GROUP_DEPTH = 50;

    private byte[] bytes = {};
    private int position;

    void reset(byte[] message) {
        bytes = message;
        position = 0;
    }

    int position() {
        return position;
    }

    void moveTo(int next) {
        position = next;
    }

    /** A field's number times eight, plus its wire type. */
    int tag(int end) {
        return (int) varint(end);
    }

    /** Most are one byte. This much is small enough to be inlined. */
    long varint(int end) {
        int at = position;
        if (at < end && bytes[at] >= 0) {
            position = at + 1;
            return bytes[at];
        }
        return longVarint(end);
    }

    private long longVarint(int end) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE && position < end; shift += 7) {
            byte part = bytes[position++];
            value |= (part & 0x7fL) << shift;
            if (part >= 0) {
                return value;
            }
        }
        throw malformed();
    }

    /** Reads a field's length, stays at its first byte, and returns where it ends. */
    int enter(int end) {
        return endOf(varint(end), end);
    }

    void skip(int tag, int end) {
        if (tag >>> 3 == 0) {
            throw malformed();
        }
        switch (tag & 7) {
            case BYTES -> position = enter(end);
            case VARINT -> varint(end);
            default -> skipRare(tag, end, 0);
        }
    }

    private void skipRare(int tag, int end, int depth) {
        switch (tag & 7) {
            case BYTES, VARINT -> skip(tag, end);
            case FIXED64 -> position = endOf(8, end);
            case FIXED32 -> position = endOf(4, end);
            case GROUP_START -> {
                if (depth == MAX_GROUP_DEPTH) {
                    throw malformed();
                }
                for (int inner = tag(end); inner != tag - GROUP_START + GROUP_END; inner = tag(end)) {
                    skipRare(inner, end, depth + 1);
                }
            }
            default -> throw malformed();
        }
    }

    private int endOf(long length, int end) {
        if (length < 0 || length > end - position) {
            throw malformed();
        }
        return position + (int) length;
    }

    private MalformedDataException malformed() {
        return new MalformedDataException("the protobuf is broken at byte " + position);
    }
}
