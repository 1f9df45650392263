package dev.harrier.streams.internal;

import dev.harrier.core.solana.internal.ExecutedTransaction;

/** A transaction as a feed delivers it, with its place on the chain. */
public interface StreamedTransaction extends ExecutedTransaction {
    long UNKNOWN_INDEX = -1;

    long slot();

    /** Its place in its block, or {@link #UNKNOWN_INDEX}. */
    long index();

    /** The signature's first eight bytes, which tell transactions apart. */
    long id();

    /** In base58. */
    String signature();
}
