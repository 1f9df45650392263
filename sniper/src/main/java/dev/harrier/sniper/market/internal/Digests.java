package dev.harrier.sniper.market.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;

/** 64 bits that stand for something longer, where millions are kept. They are never stored. */
final class Digests {
    private Digests() {}

    /** An address is a public key or a hash, so nobody can choose one whose digest is that of another. */
    static long of(Address address) {
        byte[] bytes = address.toBytes();
        long digest = 0;
        for (int at = 0; at < Address.LENGTH; at += Long.BYTES) {
            digest = of(digest, LittleEndian.getLong(bytes, at));
        }
        return digest;
    }

    static long of(long seed, CharSequence text) {
        long digest = seed;
        for (int i = 0; i < text.length(); i++) {
            digest = of(digest, text.charAt(i));
        }
        return digest;
    }

    static long of(long seed, long value) {
        long mixed = seed * 0x9e3779b97f4a7c15L + value + 1;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }
}
