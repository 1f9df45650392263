package dev.harrier.core.solana.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.harrier.core.solana.Address;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** A program-derived address (PDA): the first hash of its seeds and a bump, from 255 down, that no key can sign for. */
public record ProgramAddress(Address address, int bump) {
    private static final byte[] MARKER = "ProgramDerivedAddress".getBytes(US_ASCII);

    /** Whether somebody could hold an address's key. A program's address is off the ed25519 curve. */
    public static boolean isOnCurve(Address address) {
        return Ed25519.validatePublicKeyPartial(address.toBytes(), 0);
    }

    /** The usual shape of seeds: a label, then addresses. */
    public static ProgramAddress find(Address program, String label, Address... addresses) {
        return find(program, label.getBytes(US_ASCII), addresses);
    }

    static ProgramAddress find(Address program, byte[] firstSeed, Address... addresses) {
        SHA256Digest seeds = new SHA256Digest();
        seeds.update(firstSeed, 0, firstSeed.length);
        for (Address address : addresses) {
            seeds.update(address.toBytes(), 0, Address.LENGTH);
        }
        byte[] hash = new byte[Address.LENGTH];
        for (int bump = 255; bump > 0; bump--) {
            SHA256Digest digest = new SHA256Digest(seeds);
            digest.update((byte) bump);
            digest.update(program.toBytes(), 0, Address.LENGTH);
            digest.update(MARKER, 0, MARKER.length);
            digest.doFinal(hash, 0);
            if (!Ed25519.validatePublicKeyPartial(hash, 0)) {
                return new ProgramAddress(Address.of(hash), bump);
            }
        }
        throw new IllegalStateException("every bump gives a point on the curve");
    }
}
