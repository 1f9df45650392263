package dev.harrier.streams.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.ExecutedTransaction;
import dev.harrier.core.solana.internal.LittleEndian;
import org.jspecify.annotations.Nullable;

/** A transaction as a feed delivers it, with its place on the chain. */
public interface StreamedTransaction extends ExecutedTransaction {
    long UNKNOWN_INDEX = -1;

    long slot();

    /** Its place in its block, or {@link #UNKNOWN_INDEX}. */
    long index();

    /** Its signature {@linkplain #idOf folded} to 64 bits, which is enough to tell transactions apart. */
    long id();

    /** Every byte counts, since a test server's signatures may differ only at their end. */
    static long idOf(byte[] bytes, int signatureAt) {
        long id = 0;
        for (int word = Ed25519Signer.SIGNATURE_LENGTH - Long.BYTES; word >= 0; word -= Long.BYTES) {
            id = (id ^ (id >>> 32)) * 0x9e3779b97f4a7c15L + LittleEndian.getLong(bytes, signatureAt + word);
        }
        return id;
    }

    /** Who paid its fee; null if the feed does not say. */
    default @Nullable Address payer() {
        return null;
    }

    /** In base58. */
    String signature();
}
