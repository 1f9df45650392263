package dev.harrier.simulator.internal.chain;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.ProgramAddress;
import java.util.Random;

/** Between addresses and the bytes that protobuf messages hold. */
public final class Keys {
    private Keys() {}

    public static ByteString bytes(Address address) {
        return UnsafeByteOperations.unsafeWrap(address.toBytes());
    }

    public static Address address(ByteString bytes) {
        return Address.of(bytes.toByteArray());
    }

    public static String text(ByteString bytes) {
        return Base58.encode(bytes.toByteArray());
    }

    /** @throws IllegalArgumentException unless the text is 64 bytes in base58 */
    public static ByteString signature(String base58) {
        byte[] bytes = Base58.decode(base58);
        if (bytes.length != Ed25519Signer.SIGNATURE_LENGTH) {
            throw new IllegalArgumentException("a signature has 64 bytes, not " + bytes.length);
        }
        return ByteString.copyFrom(bytes);
    }

    public static byte[] random(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    public static Address random(Random random) {
        return Address.of(random(random, Address.LENGTH));
    }

    /** A random address that somebody could hold the key of. Half of all addresses are not. */
    public static Address wallet(Random random) {
        byte[] bytes = random(random, Address.LENGTH);
        while (!ProgramAddress.isOnCurve(Address.of(bytes))) {
            bytes[0]++;
        }
        return Address.of(bytes);
    }
}
