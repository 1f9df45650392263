package dev.harrier.streams.geyser.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.streams.geyser.proto.CompiledInstruction;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.streams.geyser.proto.TransactionStatusMeta;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads parsed Geyser updates, of any kind. */
public final class Updates {
    private Updates() {}

    /** @throws MalformedDataException if the bytes are not a {@code SubscribeUpdate} */
    public static SubscribeUpdate parse(byte[] bytes, int length) {
        try {
            return SubscribeUpdate.parser().parseFrom(bytes, 0, length);
        } catch (InvalidProtocolBufferException e) {
            throw new MalformedDataException("the protobuf is not a Geyser update");
        }
    }

    /** The slot that an update is about; 0 for pings, pongs and kinds that are not known. */
    public static long slot(SubscribeUpdate update) {
        return switch (update.getUpdateOneofCase()) {
            case ACCOUNT -> update.getAccount().getSlot();
            case SLOT -> update.getSlot().getSlot();
            case TRANSACTION -> update.getTransaction().getSlot();
            case TRANSACTION_STATUS -> update.getTransactionStatus().getSlot();
            case BLOCK -> update.getBlock().getSlot();
            case BLOCK_META -> update.getBlockMeta().getSlot();
            case BLOCK_FOOTER -> update.getBlockFooter().getSlot();
            case ENTRY -> update.getEntry().getSlot();
            case ENTRY_UPDATE_PARENT -> update.getEntryUpdateParent().getSlot();
            default -> 0;
        };
    }

    /** False for the statuses that a slot has before it is executed, or instead of that. */
    public static boolean isExecuted(SubscribeUpdate update) {
        return update.getSlot().getStatusValue() <= SlotStatus.SLOT_FINALIZED_VALUE;
    }

    /** What tells an update from the others of its slot. It leaves out counters that differ from node to node. */
    static long identity(SubscribeUpdate update) {
        long key = switch (update.getUpdateOneofCase()) {
            case ACCOUNT -> {
                SubscribeUpdateAccountInfo account = update.getAccount().getAccount();
                ByteString write = account.hasTxnSignature() ? account.getTxnSignature() : account.getData();
                yield hash(hash(account.getLamports(), account.getPubkey()), write);
            }
            case SLOT -> update.getSlot().getStatusValue();
            case TRANSACTION_STATUS -> hash(0, update.getTransactionStatus().getSignature());
            case BLOCK -> hash(0, update.getBlock().getBlockhashBytes());
            case BLOCK_META -> hash(0, update.getBlockMeta().getBlockhashBytes());
            case BLOCK_FOOTER -> hash(0, update.getBlockFooter().getBankHash());
            case ENTRY -> hash(update.getEntry().getIndex(), update.getEntry().getHash());
            case ENTRY_UPDATE_PARENT -> hash(0, update.getEntryUpdateParent().getParentBlockId());
            default -> 0;
        };
        return (key * 31 + update.getUpdateOneofCase().getNumber()) * 0x9e3779b97f4a7c15L;
    }

    /** FNV-1a. */
    private static long hash(long seed, ByteString bytes) {
        long hash = (seed ^ 0xcbf29ce484222325L) * 0x100000001b3L;
        for (int i = 0; i < bytes.size(); i++) {
            hash = (hash ^ (bytes.byteAt(i) & 0xff)) * 0x100000001b3L;
        }
        return hash;
    }

    /** A transaction as plain values. Without a meta, it is what the transaction asked for rather than what it did. */
    public static ParsedTransaction transaction(SubscribeUpdateTransactionInfo info, long slot) {
        TransactionStatusMeta meta = info.getMeta();
        var message = info.getTransaction().getMessage();
        List<Address> keys = Stream.of(
                        message.getAccountKeysList(),
                        meta.getLoadedWritableAddressesList(),
                        meta.getLoadedReadonlyAddressesList())
                .flatMap(List::stream)
                .map(key -> Address.of(key.toByteArray()))
                .toList();
        List<ParsedTransaction.Step> steps = new ArrayList<>();
        for (CompiledInstruction call : message.getInstructionsList()) {
            steps.add(step(false, call.getProgramIdIndex(), call.getAccounts(), call.getData(), keys));
        }
        for (InnerInstructions group : meta.getInnerInstructionsList()) {
            for (InnerInstruction call : group.getInstructionsList()) {
                steps.add(step(true, call.getProgramIdIndex(), call.getAccounts(), call.getData(), keys));
            }
        }
        if (info.getSignature().size() != Ed25519Signer.SIGNATURE_LENGTH) {
            throw new MalformedDataException("a transaction's signature is not 64 bytes");
        }
        return new ParsedTransaction(
                Base58.encode(info.getSignature().toByteArray()),
                slot,
                meta.hasErr(),
                steps,
                meta.getLogMessagesList());
    }

    private static ParsedTransaction.Step step(
            boolean inner, int program, ByteString accounts, ByteString data, List<Address> keys) {
        return ParsedTransaction.Step.resolve(
                inner, new Message.Call(program, accounts.toByteArray(), data.toByteArray()), keys);
    }
}
