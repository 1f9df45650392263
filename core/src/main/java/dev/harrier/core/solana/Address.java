package dev.harrier.core.solana;

import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.MalformedDataException;
import org.jspecify.annotations.Nullable;

/** A 32-byte Solana address, written in base58. Immutable, and safe on any thread. */
public final class Address {
    /** The size of an address in bytes. */
    public static final int LENGTH = 32;

    private static final int MAX_TEXT_LENGTH = 44;

    private final long word0;
    private final long word1;
    private final long word2;
    private final long word3;
    /** Racy, as in {@link String#hashCode}: every thread computes the same text. */
    private @Nullable String text;

    private Address(byte[] bytes, int offset) {
        word0 = LittleEndian.getLong(bytes, offset);
        word1 = LittleEndian.getLong(bytes, offset + 8);
        word2 = LittleEndian.getLong(bytes, offset + 16);
        word3 = LittleEndian.getLong(bytes, offset + 24);
    }

    /**
     * Parses an address.
     *
     * @throws IllegalArgumentException if the text is not 32 bytes in base58; the message does not quote it
     */
    public static Address of(String base58) {
        if (base58.length() > MAX_TEXT_LENGTH) {
            throw new MalformedDataException("an address has at most 44 characters, not " + base58.length());
        }
        return of(Base58.decode(base58));
    }

    /**
     * Copies an address.
     *
     * @throws IllegalArgumentException if there are not exactly 32 bytes
     */
    public static Address of(byte[] bytes) {
        if (bytes.length != LENGTH) {
            throw new MalformedDataException("an address has 32 bytes, not " + bytes.length);
        }
        return new Address(bytes, 0);
    }

    /** Copies the address that starts at {@code offset}. */
    public static Address read(byte[] bytes, int offset) {
        return new Address(bytes, offset);
    }

    /** Whether the 32 bytes at {@code offset} are this address. Allocates nothing. */
    public boolean isAt(byte[] bytes, int offset) {
        return word0 == LittleEndian.getLong(bytes, offset)
                && word1 == LittleEndian.getLong(bytes, offset + 8)
                && word2 == LittleEndian.getLong(bytes, offset + 16)
                && word3 == LittleEndian.getLong(bytes, offset + 24);
    }

    /** A copy of the 32 bytes. */
    public byte[] toBytes() {
        byte[] bytes = new byte[LENGTH];
        LittleEndian.putLong(bytes, 0, word0);
        LittleEndian.putLong(bytes, 8, word1);
        LittleEndian.putLong(bytes, 16, word2);
        LittleEndian.putLong(bytes, 24, word3);
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address that
                && word0 == that.word0
                && word1 == that.word1
                && word2 == that.word2
                && word3 == that.word3;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(word0 + 31 * (word1 + 31 * (word2 + 31 * word3)));
    }

    /** The address in base58. */
    @Override
    public String toString() {
        String known = text;
        if (known == null) {
            known = Base58.encode(toBytes());
            text = known;
        }
        return known;
    }
}
