package dev.harrier.core.solana.internal;

import java.util.Arrays;

/** A movable window on bytes that someone else owns. One thread at a time; valid until it is next moved. */
public final class Span {
    private byte[] array = {};
    private int offset;
    private int length;

    public static Span of(byte[] bytes) {
        return new Span().set(bytes, 0, bytes.length);
    }

    public Span set(byte[] array, int offset, int length) {
        this.array = array;
        this.offset = offset;
        this.length = length;
        return this;
    }

    /** Drops bytes from the front. */
    public Span skip(int count) {
        return set(array, offset + count, length - count);
    }

    public byte[] array() {
        return array;
    }

    public int offset() {
        return offset;
    }

    public int length() {
        return length;
    }

    public byte get(int index) {
        return array[offset + index];
    }

    public boolean startsWith(byte[] prefix) {
        return matches(0, prefix);
    }

    /** Whether {@code expected} stands at {@code index}. */
    public boolean matches(int index, byte[] expected) {
        return index + expected.length <= length
                && Arrays.equals(array, offset + index, offset + index + expected.length, expected, 0, expected.length);
    }

    public byte[] toBytes() {
        return Arrays.copyOfRange(array, offset, offset + length);
    }
}
