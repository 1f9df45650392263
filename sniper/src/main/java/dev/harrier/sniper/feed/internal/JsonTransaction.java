package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.streams.internal.StreamedTransaction;
import java.util.Objects;

/** A transaction that came as JSON, which says nothing of its place in the block. */
record JsonTransaction(
        ParsedTransaction parsed,
        @Override String signature,
        @Override long id) implements StreamedTransaction {
    /** @throws MalformedDataException if it has no proper signature */
    static JsonTransaction of(ParsedTransaction parsed) {
        String signature = Objects.requireNonNullElse(parsed.signature(), "");
        return new JsonTransaction(parsed, signature, idOf(signature));
    }

    static long idOf(String signature) {
        byte[] bytes = Base58.decode(signature);
        if (bytes.length != Ed25519Signer.SIGNATURE_LENGTH) {
            throw new MalformedDataException("a transaction's signature is not 64 bytes");
        }
        return StreamedTransaction.idOf(bytes, 0);
    }

    @Override
    public long slot() {
        return parsed.slot();
    }

    @Override
    public long index() {
        return UNKNOWN_INDEX;
    }

    @Override
    public boolean failed() {
        return parsed.failed();
    }

    @Override
    public int instructionCount() {
        return parsed.instructionCount();
    }

    @Override
    public boolean isInner(int instruction) {
        return parsed.isInner(instruction);
    }

    @Override
    public boolean runs(int instruction, Address program) {
        return parsed.runs(instruction, program);
    }

    @Override
    public Span data(int instruction, Span into) {
        return parsed.data(instruction, into);
    }

    @Override
    public int accountCount(int instruction) {
        return parsed.accountCount(instruction);
    }

    @Override
    public Address account(int instruction, int position) {
        return parsed.account(instruction, position);
    }

    @Override
    public int logCount() {
        return parsed.logCount();
    }

    @Override
    public Span log(int line, Span into) {
        return parsed.log(line, into);
    }
}
