package dev.harrier.core.solana.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.core.solana.Address;
import java.io.ByteArrayOutputStream;

/** Builds little-endian bytes, as Borsh and the transaction formats lay them out. */
public final class ByteWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream(256);

    public ByteWriter u8(int value) {
        out.write(value);
        return this;
    }

    public ByteWriter bool(boolean value) {
        return u8(value ? 1 : 0);
    }

    public ByteWriter u16(int value) {
        return u8(value).u8(value >>> 8);
    }

    public ByteWriter u32(int value) {
        return u16(value).u16(value >>> 16);
    }

    public ByteWriter u64(long value) {
        return u32((int) value).u32((int) (value >>> 32));
    }

    public ByteWriter i128(long value) {
        return u64(value).u64(value >> 63);
    }

    /** Solana's "compact-u16": seven bits a byte, lowest first. */
    public ByteWriter compact(int value) {
        return value < 0x80 ? u8(value) : u8(value | 0x80).compact(value >>> 7);
    }

    public ByteWriter bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    public ByteWriter key(Address address) {
        return bytes(address.toBytes());
    }

    public ByteWriter string(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        return u32(utf8.length).bytes(utf8);
    }

    public byte[] toBytes() {
        return out.toByteArray();
    }
}
