package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Message.Call;
import dev.harrier.core.solana.internal.Message.Config;
import dev.harrier.core.solana.internal.Message.Header;
import dev.harrier.core.solana.internal.Message.Lookup;
import dev.harrier.core.solana.internal.Message.Version;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of legacy, version 0 and version 1 transactions. The first two start with their signatures; version 1
 * (SIMD-0385) starts with its version byte and ends with them.
 */
public final class WireFormat {
    private static final int V0_MARK = 0x80;
    private static final int V1_MARK = 0x81;
    // Bits of the version 1 config mask. Each stands for four bytes, so the 64-bit fee has two.
    private static final int PRIORITY_FEE = 0b11;
    private static final int COMPUTE_LIMIT = 1 << 2;
    private static final int DATA_LIMIT = 1 << 3;
    private static final int HEAP_SIZE = 1 << 4;

    private WireFormat() {}

    public static SignedMessage read(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            SignedMessage transaction = bytes.length > 0 && (bytes[0] & 0xff) == V1_MARK ? readV1(in) : readClassic(in);
            if (in.hasRemaining()) {
                throw new MalformedDataException(in.remaining() + " bytes follow the end of the transaction");
            }
            if (transaction.signatures().isEmpty()
                    || transaction.signatures().size()
                            != transaction.message().header().signers()) {
                throw new MalformedDataException("the transaction lacks a signature for each signer");
            }
            return transaction;
        } catch (BufferUnderflowException e) {
            throw new MalformedDataException("the transaction is cut short at " + bytes.length + " bytes");
        }
    }

    private static SignedMessage readClassic(ByteBuffer in) {
        List<byte[]> signatures = list(compact(in), () -> bytes(in, Ed25519Signer.SIGNATURE_LENGTH));
        int first = u8(in);
        if (first > V0_MARK) {
            throw new MalformedDataException("unknown transaction version " + (first - V0_MARK));
        }
        Version version = first == V0_MARK ? Version.V0 : Version.LEGACY;
        Header header = new Header(version == Version.V0 ? u8(in) : first, u8(in), u8(in));
        List<Address> keys = list(compact(in), () -> key(in));
        Address blockhash = key(in);
        List<Call> calls = list(compact(in), () -> new Call(u8(in), counted(in), counted(in)));
        List<Lookup> lookups = version == Version.V0
                ? list(compact(in), () -> new Lookup(key(in), counted(in), counted(in)))
                : List.of();
        return new SignedMessage(
                signatures, new Message(version, header, keys, blockhash, calls, lookups, Config.EMPTY));
    }

    private static SignedMessage readV1(ByteBuffer in) {
        in.get();
        Header header = new Header(u8(in), u8(in), u8(in));
        int mask = in.getInt();
        Address blockhash = key(in);
        int callCount = u8(in);
        List<Address> keys = list(u8(in), () -> key(in));
        ByteBuffer values =
                ByteBuffer.wrap(bytes(in, 4 * Integer.bitCount(mask))).order(ByteOrder.LITTLE_ENDIAN);
        Config config = new Config(
                (mask & PRIORITY_FEE) == 0 ? null : values.getLong(),
                (mask & COMPUTE_LIMIT) == 0 ? null : values.getInt(),
                (mask & DATA_LIMIT) == 0 ? null : values.getInt(),
                (mask & HEAP_SIZE) == 0 ? null : values.getInt());
        ByteBuffer sizes = ByteBuffer.wrap(bytes(in, 4 * callCount)).order(ByteOrder.LITTLE_ENDIAN);
        List<Call> calls = list(callCount, () -> new Call(u8(sizes), bytes(in, u8(sizes)), bytes(in, sizes.getChar())));
        return new SignedMessage(
                list(header.signers(), () -> bytes(in, Ed25519Signer.SIGNATURE_LENGTH)),
                new Message(Version.V1, header, keys, blockhash, calls, List.of(), config));
    }

    public static byte[] write(SignedMessage transaction) {
        byte[] message = write(transaction.message());
        ByteWriter out = new ByteWriter();
        if (transaction.message().version() == Version.V1) {
            out.bytes(message);
            transaction.signatures().forEach(out::bytes);
        } else {
            out.compact(transaction.signatures().size());
            transaction.signatures().forEach(out::bytes);
            out.bytes(message);
        }
        return out.toBytes();
    }

    /** The bytes that are signed. */
    public static byte[] write(Message message) {
        ByteWriter out = new ByteWriter();
        if (message.version() != Version.LEGACY) {
            out.u8(message.version() == Version.V0 ? V0_MARK : V1_MARK);
        }
        Header header = message.header();
        out.u8(header.signers()).u8(header.readonlySigners()).u8(header.readonlyOthers());
        if (message.version() == Version.V1) {
            writeV1Body(message, out);
        } else {
            writeClassicBody(message, out);
        }
        return out.toBytes();
    }

    private static void writeClassicBody(Message message, ByteWriter out) {
        out.compact(message.keys().size());
        message.keys().forEach(out::key);
        out.key(message.blockhash()).compact(message.instructions().size());
        for (Call call : message.instructions()) {
            out.u8(call.program());
            out.compact(call.accounts().length).bytes(call.accounts());
            out.compact(call.data().length).bytes(call.data());
        }
        if (message.version() == Version.V0) {
            out.compact(message.lookups().size());
            for (Lookup lookup : message.lookups()) {
                out.key(lookup.table());
                out.compact(lookup.writableIndexes().length).bytes(lookup.writableIndexes());
                out.compact(lookup.readonlyIndexes().length).bytes(lookup.readonlyIndexes());
            }
        }
    }

    private static void writeV1Body(Message message, ByteWriter out) {
        Config config = message.config();
        ByteWriter values = new ByteWriter();
        int mask = 0;
        if (config.priorityFee() != null) {
            mask |= PRIORITY_FEE;
            values.u64(config.priorityFee());
        }
        mask |= optional(values, config.computeUnitLimit(), COMPUTE_LIMIT);
        mask |= optional(values, config.loadedAccountsDataSizeLimit(), DATA_LIMIT);
        mask |= optional(values, config.heapSize(), HEAP_SIZE);
        out.u32(mask)
                .key(message.blockhash())
                .u8(message.instructions().size())
                .u8(message.keys().size());
        message.keys().forEach(out::key);
        out.bytes(values.toBytes());
        message.instructions()
                .forEach(call ->
                        out.u8(call.program()).u8(call.accounts().length).u16(call.data().length));
        message.instructions().forEach(call -> out.bytes(call.accounts()).bytes(call.data()));
    }

    private static int optional(ByteWriter values, @Nullable Integer value, int bit) {
        if (value == null) {
            return 0;
        }
        values.u32(value);
        return bit;
    }

    private static <T> List<T> list(int count, Supplier<T> next) {
        List<T> items = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            items.add(next.get());
        }
        return items;
    }

    private static int u8(ByteBuffer in) {
        return in.get() & 0xff;
    }

    private static int compact(ByteBuffer in) {
        int value = 0;
        for (int shift = 0; shift <= 14; shift += 7) {
            int part = u8(in);
            value |= (part & 0x7f) << shift;
            if (part < 0x80) {
                return value;
            }
        }
        throw new MalformedDataException("a length in the transaction has more than three bytes");
    }

    private static byte[] counted(ByteBuffer in) {
        return bytes(in, compact(in));
    }

    private static Address key(ByteBuffer in) {
        return Address.of(bytes(in, Address.LENGTH));
    }

    private static byte[] bytes(ByteBuffer in, int count) {
        if (count > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[count];
        in.get(bytes);
        return bytes;
    }
}
