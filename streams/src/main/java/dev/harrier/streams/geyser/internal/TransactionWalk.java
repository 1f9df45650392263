package dev.harrier.streams.geyser.internal;

import static dev.harrier.streams.geyser.internal.ProtoCursor.BYTES;
import static dev.harrier.streams.geyser.internal.ProtoCursor.VARINT;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.internal.StreamedTransaction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A transaction update, read where it lies. The walk notes where the keys, instructions and log lines are, steps over
 * the rest, and builds no objects. The generated parser is its oracle in tests.
 *
 * <p>One thread. The caller owns the bytes, and must leave them alone until the next {@link #read}.
 */
public final class TransactionWalk implements StreamedTransaction {
    private static final int SIGNATURE_LENGTH = Ed25519Signer.SIGNATURE_LENGTH;
    /** Far above what a transaction can hold. It keeps a hostile message from growing the tables without bound. */
    private static final int MAX_ITEMS = 1 << 17;

    // What is noted of each instruction, in this order.
    private static final int INNER = 0;
    private static final int PROGRAM = 1;
    private static final int ACCOUNTS = 2;
    private static final int DATA = 4;
    private static final int STRIDE = 6;

    private final ProtoCursor in = new ProtoCursor();
    private final Offsets staticKeys = new Offsets();
    private final Offsets writableKeys = new Offsets();
    private final Offsets readonlyKeys = new Offsets();
    private final Offsets instructions = new Offsets();
    private final Offsets logs = new Offsets();
    private byte[] bytes = {};
    private int length;
    private int signatureAt;
    private int signatureEnd;
    private long slot;
    private long index;
    private boolean failed;

    /**
     * Walks a {@code SubscribeUpdate}, and returns whether it holds a transaction.
     *
     * @throws MalformedDataException if what the walk needs is broken
     */
    public boolean read(byte[] update, int end) {
        bytes = update;
        length = end;
        in.reset(update);
        boolean found = false;
        while (in.position() < end) {
            int tag = in.tag(end);
            if (tag == (4 << 3 | BYTES)) {
                if (!found) {
                    clear();
                }
                found = true;
                readUpdate(in.enter(end));
            } else {
                found &= !isOtherKind(tag); // of a oneof's fields, the last one wins
                in.skip(tag, end);
            }
        }
        if (found && signatureEnd - signatureAt != SIGNATURE_LENGTH) {
            throw new MalformedDataException("a transaction's signature is not 64 bytes");
        }
        return found;
    }

    private static boolean isOtherKind(int tag) {
        int field = tag >>> 3;
        return (tag & 7) == BYTES && field >= 2 && field <= 13 && field != SubscribeUpdate.CREATED_AT_FIELD_NUMBER;
    }

    private void clear() {
        staticKeys.size = writableKeys.size = readonlyKeys.size = instructions.size = logs.size = 0;
        signatureAt = signatureEnd = 0;
        slot = index = 0;
        failed = false;
    }

    /** SubscribeUpdateTransaction. */
    private void readUpdate(int end) {
        while (in.position() < end) {
            int tag = in.tag(end);
            switch (tag) {
                case 1 << 3 | BYTES -> readInfo(in.enter(end));
                case 2 << 3 | VARINT -> slot = in.varint(end);
                default -> in.skip(tag, end);
            }
        }
    }

    /** SubscribeUpdateTransactionInfo. */
    private void readInfo(int end) {
        while (in.position() < end) {
            int tag = in.tag(end);
            switch (tag) {
                case 1 << 3 | BYTES -> {
                    signatureEnd = in.enter(end);
                    signatureAt = in.position();
                    in.moveTo(signatureEnd);
                }
                case 3 << 3 | BYTES -> readTransaction(in.enter(end));
                case 4 << 3 | BYTES -> readMeta(in.enter(end));
                case 5 << 3 | VARINT -> index = in.varint(end);
                default -> in.skip(tag, end);
            }
        }
    }

    private void readTransaction(int end) {
        while (in.position() < end) {
            int tag = in.tag(end);
            if (tag == (2 << 3 | BYTES)) {
                readMessage(in.enter(end));
            } else {
                in.skip(tag, end);
            }
        }
    }

    private void readMessage(int end) {
        while (in.position() < end) {
            int tag = in.tag(end);
            switch (tag) {
                case 2 << 3 | BYTES -> readKey(staticKeys, in.enter(end));
                case 4 << 3 | BYTES -> readInstruction(false, in.enter(end));
                default -> in.skip(tag, end);
            }
        }
    }

    /** TransactionStatusMeta. */
    private void readMeta(int end) {
        while (in.position() < end) {
            int tag = in.tag(end);
            switch (tag) {
                case 5 << 3 | BYTES -> readInnerInstructions(in.enter(end));
                case 6 << 3 | BYTES -> {
                    int lineEnd = in.enter(end);
                    logs.set(logs.reserve(2), in.position(), lineEnd);
                    in.moveTo(lineEnd);
                }
                case 12 << 3 | BYTES -> readKey(writableKeys, in.enter(end));
                case 13 << 3 | BYTES -> readKey(readonlyKeys, in.enter(end));
                default -> {
                    failed |= tag == (1 << 3 | BYTES);
                    in.skip(tag, end);
                }
            }
        }
    }

    private void readInnerInstructions(int end) {
        while (in.position() < end) {
            int tag = in.tag(end);
            if (tag == (2 << 3 | BYTES)) {
                readInstruction(true, in.enter(end));
            } else {
                in.skip(tag, end);
            }
        }
    }

    /** CompiledInstruction and InnerInstruction, which start alike. */
    private void readInstruction(boolean inner, int end) {
        int at = instructions.reserve(STRIDE);
        instructions.set(at + INNER, inner ? 1 : 0, 0);
        instructions.set(at + ACCOUNTS, 0, 0);
        instructions.set(at + DATA, 0, 0);
        while (in.position() < end) {
            int tag = in.tag(end);
            switch (tag) {
                case 1 << 3 | VARINT -> instructions.values[at + PROGRAM] = (int) in.varint(end);
                case 2 << 3 | BYTES, 3 << 3 | BYTES -> {
                    int fieldEnd = in.enter(end);
                    instructions.set(at + (tag >>> 3 == 2 ? ACCOUNTS : DATA), in.position(), fieldEnd);
                    in.moveTo(fieldEnd);
                }
                default -> in.skip(tag, end);
            }
        }
    }

    private void readKey(Offsets keys, int end) {
        if (end - in.position() != Address.LENGTH) {
            throw new MalformedDataException("an account key is not 32 bytes");
        }
        int at = keys.reserve(1);
        keys.values[at] = in.position();
        in.moveTo(end);
    }

    /** Where a key is, counting the message's own, then the loaded writable, then the read-only; or -1. */
    private int keyAt(int key) {
        int writable = key - staticKeys.size;
        int readonly = writable - writableKeys.size;
        if (key < 0 || readonly >= readonlyKeys.size) {
            return -1;
        }
        return writable < 0
                ? staticKeys.values[key]
                : readonly < 0 ? writableKeys.values[writable] : readonlyKeys.values[readonly];
    }

    @Override
    public long slot() {
        return slot;
    }

    @Override
    public long index() {
        return index;
    }

    @Override
    public long id() {
        return StreamedTransaction.idOf(bytes, signatureAt);
    }

    @Override
    public String signature() {
        return Base58.encode(Arrays.copyOfRange(bytes, signatureAt, signatureEnd));
    }

    @Override
    public @Nullable Address payer() {
        return staticKeys.size == 0 ? null : Address.read(bytes, staticKeys.values[0]);
    }

    /** The whole update, by the generated parser. */
    public SubscribeUpdate parse() {
        return Updates.parse(bytes, length);
    }

    @Override
    public boolean failed() {
        return failed;
    }

    @Override
    public int instructionCount() {
        return instructions.size / STRIDE;
    }

    @Override
    public boolean isInner(int instruction) {
        return instructions.values[instruction * STRIDE + INNER] == 1;
    }

    @Override
    public boolean runs(int instruction, Address program) {
        int at = keyAt(instructions.values[instruction * STRIDE + PROGRAM]);
        return at >= 0 && program.isAt(bytes, at);
    }

    @Override
    public Span data(int instruction, Span into) {
        return span(instructions, instruction * STRIDE + DATA, into);
    }

    @Override
    public int accountCount(int instruction) {
        int at = instruction * STRIDE + ACCOUNTS;
        return instructions.values[at + 1] - instructions.values[at];
    }

    @Override
    public Address account(int instruction, int position) {
        int at = keyAt(bytes[instructions.values[instruction * STRIDE + ACCOUNTS] + position] & 0xff);
        if (at < 0) {
            throw new MalformedDataException("an instruction names an account that the transaction does not list");
        }
        return Address.read(bytes, at);
    }

    @Override
    public int logCount() {
        return logs.size / 2;
    }

    @Override
    public Span log(int line, Span into) {
        return span(logs, line * 2, into);
    }

    private Span span(Offsets offsets, int at, Span into) {
        return into.set(bytes, offsets.values[at], offsets.values[at + 1] - offsets.values[at]);
    }

    /** A list of ints that keeps its array from one update to the next. */
    private static final class Offsets {
        int[] values = new int[512];
        int size;

        int reserve(int count) {
            if (size + count > values.length) {
                if (values.length >= MAX_ITEMS) {
                    throw new MalformedDataException("a transaction has more parts than Solana allows");
                }
                values = Arrays.copyOf(values, values.length * 2);
            }
            size += count;
            return size - count;
        }

        void set(int at, int first, int second) {
            values[at] = first;
            values[at + 1] = second;
        }
    }
}
