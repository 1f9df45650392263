package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;

/**
 * What a transaction did, however it arrived. Instructions are numbered with the top-level ones and the inner ones
 * each in the order they ran. Shaped so that an implementation can answer straight from wire bytes.
 */
public interface ExecutedTransaction {
    boolean failed();

    int instructionCount();

    boolean isInner(int instruction);

    boolean runs(int instruction, Address program);

    /** Points {@code into} at the instruction's data, and returns it. */
    Span data(int instruction, Span into);

    int accountCount(int instruction);

    /**
     * An address from the instruction's own account list.
     *
     * @throws MalformedDataException if it is in a lookup table whose addresses did not come along
     */
    Address account(int instruction, int position);

    int logCount();

    /** Points {@code into} at a line of the log, in UTF-8, and returns it. */
    Span log(int line, Span into);
}
