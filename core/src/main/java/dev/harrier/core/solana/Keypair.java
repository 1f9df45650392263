package dev.harrier.core.solana;

import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.MalformedDataException;
import java.security.SecureRandom;
import java.util.Arrays;

/** A wallet's Ed25519 key. Safe on any thread. No method, message or {@code toString} reveals the secret. */
public final class Keypair {
    private static final int LENGTH = 64;
    private static final int SEED_LENGTH = 32;

    private final Address address;
    private final Ed25519Signer signer;

    private Keypair(byte[] seed) {
        address = Address.of(Ed25519Signer.publicKey(seed));
        signer = Ed25519Signer.fastest(seed);
    }

    /** A new random key. */
    public static Keypair generate() {
        byte[] seed = new byte[SEED_LENGTH];
        new SecureRandom().nextBytes(seed);
        return new Keypair(seed);
    }

    /**
     * Reads the 64 bytes that Solana's tools store: the secret seed, then the public key.
     *
     * @throws IllegalArgumentException if the length is wrong or the halves do not belong together
     */
    public static Keypair of(byte[] bytes) {
        if (bytes.length != LENGTH) {
            throw new MalformedDataException("a keypair has 64 bytes, not " + bytes.length
                    + (bytes.length == Address.LENGTH ? " (is this an address, or a bare seed?)" : ""));
        }
        Keypair keypair = new Keypair(Arrays.copyOf(bytes, SEED_LENGTH));
        if (!keypair.address.isAt(bytes, SEED_LENGTH)) {
            throw new MalformedDataException("the keypair's halves do not match: the public key is not the secret's");
        }
        return keypair;
    }

    /**
     * Parses a key in base58, as wallets export it, or as the JSON byte array of {@code solana-keygen}.
     *
     * @throws IllegalArgumentException if it is neither, or as {@link #of}
     */
    public static Keypair parse(String text) {
        String key = text.strip();
        return of(key.startsWith("[") ? byteArray(key) : Base58.decode(key));
    }

    private static byte[] byteArray(String json) {
        if (!json.endsWith("]")) {
            throw new MalformedDataException("the byte array has no closing ]");
        }
        String[] items = json.substring(1, json.length() - 1).split(",", -1);
        byte[] bytes = new byte[items.length];
        for (int i = 0; i < items.length; i++) {
            String item = items[i].strip();
            if (!item.matches("[0-9]{1,3}") || Integer.parseInt(item) > 255) {
                throw new MalformedDataException(
                        "item " + (i + 1) + " of the byte array is not a number from 0 to 255");
            }
            bytes[i] = (byte) Integer.parseInt(item);
        }
        return bytes;
    }

    /** The wallet's address. */
    public Address address() {
        return address;
    }

    /** The 64-byte signature of a part of {@code message}. */
    public byte[] sign(byte[] message, int offset, int length) {
        return signer.sign(message, offset, length);
    }

    /** Names the address, and nothing secret. */
    @Override
    public String toString() {
        return "Keypair[" + address + "]";
    }
}
