package dev.harrier.core.solana.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** Bitcoin's base58, five digits or four bytes at a step. Errors never quote the text, which may be a key. */
public final class Base58 {
    /** Decoding is quadratic. The longest honest text is 10 KiB of instruction data. */
    private static final int MAX_TEXT_LENGTH = 16_384;

    private static final byte[] ALPHABET =
            "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz".getBytes(US_ASCII);
    private static final byte[] DIGITS = new byte[128];
    private static final long FIVE_DIGITS = 58L * 58 * 58 * 58 * 58;

    static {
        Arrays.fill(DIGITS, (byte) -1);
        for (byte digit = 0; digit < ALPHABET.length; digit++) {
            DIGITS[ALPHABET[digit]] = digit;
        }
    }

    private Base58() {}

    public static String encode(byte[] bytes) {
        int zeros = 0;
        while (zeros < bytes.length && bytes[zeros] == 0) {
            zeros++;
        }
        int[] limbs = new int[bytes.length * 8 / 29 + 1]; // least significant first; 58^5 > 2^29
        int used = 0;
        for (int next = zeros; next < bytes.length; ) {
            long carry = 0;
            int bits = 0;
            for (; bits < 32 && next < bytes.length; bits += 8) {
                carry = carry << 8 | (bytes[next++] & 0xff);
            }
            for (int i = 0; i < used || carry != 0; i++) {
                carry += (long) limbs[i] << bits;
                limbs[i] = (int) (carry % FIVE_DIGITS);
                carry /= FIVE_DIGITS;
                used = Math.max(used, i + 1);
            }
        }
        byte[] text = new byte[zeros + used * 5];
        int start = text.length;
        for (int i = 0; i < used; i++) {
            for (int digit = 0, limb = limbs[i]; digit < 5 && (limb != 0 || i < used - 1); digit++, limb /= 58) {
                text[--start] = ALPHABET[limb % 58];
            }
        }
        Arrays.fill(text, start - zeros, start, ALPHABET[0]);
        return new String(text, start - zeros, text.length - start + zeros, ISO_8859_1);
    }

    public static byte[] decode(String text) {
        if (text.length() > MAX_TEXT_LENGTH) {
            throw new MalformedDataException("base58 text of more than " + MAX_TEXT_LENGTH + " characters");
        }
        int zeros = 0;
        while (zeros < text.length() && text.charAt(zeros) == '1') {
            zeros++;
        }
        int[] limbs = new int[text.length() * 6 / 32 + 1]; // least significant first; 58 < 2^6
        int used = 0;
        for (int next = zeros; next < text.length(); ) {
            long carry = 0;
            long scale = 1;
            for (; scale < FIVE_DIGITS && next < text.length(); scale *= 58) {
                carry = carry * 58 + digit(text, next++);
            }
            for (int i = 0; i < used || carry != 0; i++) {
                carry += Integer.toUnsignedLong(limbs[i]) * scale;
                limbs[i] = (int) carry;
                carry >>>= 32;
                used = Math.max(used, i + 1);
            }
        }
        int size = used == 0 ? 0 : used * 4 - Integer.numberOfLeadingZeros(limbs[used - 1]) / 8;
        byte[] bytes = new byte[zeros + size];
        for (int i = 0; i < size; i++) {
            bytes[bytes.length - 1 - i] = (byte) (limbs[i / 4] >>> (i % 4 * 8));
        }
        return bytes;
    }

    private static int digit(String text, int index) {
        char letter = text.charAt(index);
        int digit = letter < DIGITS.length ? DIGITS[letter] : -1;
        if (digit < 0) {
            throw new MalformedDataException("character " + (index + 1) + " is not base58");
        }
        return digit;
    }
}
