package dev.harrier.core.pump.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads Borsh fields by the rule that survives upgrades. Pump.fun's layouts grow only at the end, so a field is read
 * if all its bytes are there, the rest take their defaults, and extra bytes are ignored.
 */
public final class BorshReader {
    private final String type;
    private final byte[] bytes;
    private final int end;
    private int position;
    private int present;

    public BorshReader(String type, byte[] discriminator, Span data) {
        if (!data.startsWith(discriminator)) {
            throw new MalformedDataException("not a " + type + ": the discriminator differs");
        }
        this.type = type;
        this.bytes = data.array();
        this.position = data.offset() + discriminator.length;
        this.end = data.offset() + data.length();
    }

    /** Returns {@code value} if the oldest layout, which had {@code count} fields, was all there. */
    public <T> T requiring(int count, T value) {
        if (present < count) {
            throw new MalformedDataException("a " + type + " is cut short after " + present + " fields");
        }
        return value;
    }

    public long u64() {
        return take(8) ? LittleEndian.getLong(bytes, position - 8) : 0;
    }

    BigInteger u128() {
        return Reserves.unsigned(u64()).add(Reserves.unsigned(u64()).shiftLeft(64));
    }

    /** An i128 that holds an amount, and so fits in 64 bits. */
    public long i128() {
        if (!take(16)) {
            return 0;
        }
        long low = LittleEndian.getLong(bytes, position - 16);
        if (LittleEndian.getLong(bytes, position - 8) != low >> 63) {
            throw new MalformedDataException("an amount in a " + type + " does not fit in 64 bits");
        }
        return low;
    }

    public int u16() {
        return take(2) ? (bytes[position - 2] & 0xff) | (bytes[position - 1] & 0xff) << 8 : 0;
    }

    public int u8() {
        return take(1) ? bytes[position - 1] & 0xff : 0;
    }

    public boolean bool() {
        return u8() != 0;
    }

    public Address key() {
        return take(Address.LENGTH) ? Address.read(bytes, position - Address.LENGTH) : Programs.ZERO;
    }

    /** An array of fixed length, which is one field: there whole, or all zero keys. */
    public List<Address> keys(int count) {
        if (end - position < count * Address.LENGTH) {
            position = end;
        }
        return repeat(count, BorshReader::key);
    }

    public String string() {
        long length = peekCount();
        return take(4 + length) ? new String(bytes, position - (int) length, (int) length, UTF_8) : "";
    }

    <T> List<T> vector(int itemSize, Function<BorshReader, T> item) {
        long count = peekCount();
        if (!take(4 + count * itemSize)) {
            return List.of();
        }
        position -= (int) count * itemSize;
        return repeat((int) count, item);
    }

    /** The count that a string or vector starts with. */
    long peekCount() {
        return end - position < 4 ? 0 : Integer.toUnsignedLong(LittleEndian.getInt(bytes, position));
    }

    private <T> List<T> repeat(int count, Function<BorshReader, T> item) {
        List<T> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(item.apply(this));
        }
        return items;
    }

    private boolean take(long size) {
        if (end - position < size) {
            position = end; // so that a smaller field is not read from the start of one that was cut
            return false;
        }
        position += (int) size;
        present++;
        return true;
    }
}
