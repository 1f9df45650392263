package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;
import java.util.HexFormat;
import org.bouncycastle.math.ec.rfc7748.X25519Field;

/**
 * Tells a wallet, which is a point on the ed25519 curve, from a program's address, which is not. It is asked on the way
 * of a buy, so it finds out whether x has a square root by a Jacobi symbol, and does not take the root.
 */
public final class Ed25519Points {
    private static final int[] D =
            element(HexFormat.of().parseHex("a3785913ca4deb75abd841414d0a700098e879777940c78c73fe6f2bee6c0352"));

    private Ed25519Points() {}

    /** x² = (y² − 1) / (d·y² + 1), and a quotient is a square exactly if the product is. */
    public static boolean isOnCurve(Address address) {
        byte[] bytes = address.toBytes();
        int[] u = element(bytes);
        int[] v = X25519Field.create();
        X25519Field.sqr(u, u);
        X25519Field.mul(D, u, v);
        X25519Field.subOne(u);
        X25519Field.addOne(v);
        X25519Field.mul(u, v, u);
        X25519Field.normalize(u);
        X25519Field.encode(u, bytes, 0);
        return isSquare(bytes);
    }

    private static int[] element(byte[] bytes) {
        int[] element = X25519Field.create();
        X25519Field.decode(bytes, 0, element);
        return element;
    }

    /** The binary algorithm for the symbol (a/n), from n = 2^255 − 19. Each number is four words, the lowest first. */
    private static boolean isSquare(byte[] number) {
        long a0 = LittleEndian.getLong(number, 0);
        long a1 = LittleEndian.getLong(number, 8);
        long a2 = LittleEndian.getLong(number, 16);
        long a3 = LittleEndian.getLong(number, 24);
        long n0 = -19;
        long n1 = -1;
        long n2 = -1;
        long n3 = Long.MAX_VALUE;
        long sign = 0; // in bit 1
        while ((a0 | a1 | a2 | a3) != 0) {
            int twos = Math.min(63, Long.numberOfTrailingZeros(a0));
            a0 = (a0 >>> twos) | (a1 << 1 << (63 - twos));
            a1 = (a1 >>> twos) | (a2 << 1 << (63 - twos));
            a2 = (a2 >>> twos) | (a3 << 1 << (63 - twos));
            a3 >>>= twos;
            // (2/n) is −1 if n is 3 or 5 modulo 8.
            sign ^= ((long) twos << 1) & (n0 ^ (n0 >>> 1));
            if ((a0 & 1) == 0) {
                continue;
            }
            long d0 = a0 - n0;
            long d1 = a1 - n1 - borrow(a0, n0, d0);
            long d2 = a2 - n2 - borrow(a1, n1, d1);
            long d3 = a3 - n3 - borrow(a2, n2, d2);
            // All ones if a < n. They then change places, which by reciprocity flips the sign if both are 3 modulo 4.
            long swap = d3 >> 63;
            sign ^= swap & a0 & n0;
            n0 ^= swap & (n0 ^ a0);
            n1 ^= swap & (n1 ^ a1);
            n2 ^= swap & (n2 ^ a2);
            n3 ^= swap & (n3 ^ a3);
            // The difference without its sign: (d ^ swap) − swap.
            a0 = (d0 ^ swap) - swap;
            a1 = (d1 ^ swap) - swap - borrow(d0 ^ swap, swap, a0);
            a2 = (d2 ^ swap) - swap - borrow(d1 ^ swap, swap, a1);
            a3 = (d3 ^ swap) - swap - borrow(d2 ^ swap, swap, a2);
        }
        return (sign & 2) == 0;
    }

    /** 1 if the unsigned subtraction that gave this difference wrapped around. */
    private static long borrow(long from, long taken, long difference) {
        return ((~from & taken) | (~(from ^ taken) & difference)) >>> 63;
    }
}
