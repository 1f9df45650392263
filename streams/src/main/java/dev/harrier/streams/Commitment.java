package dev.harrier.streams;

import java.util.Locale;

/** How settled data must be before a node sends it. Since Alpenglow, the last two mean the same. Safe on any thread. */
public enum Commitment {
    /** Executed by the node. The earliest, and a fork can undo it. */
    PROCESSED,
    /** Voted on by the cluster. */
    CONFIRMED,
    /** Beyond recall. */
    FINALIZED;

    /** The name that JSON-RPC uses, in lower case. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
