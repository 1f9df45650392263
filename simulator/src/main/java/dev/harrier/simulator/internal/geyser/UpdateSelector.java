package dev.harrier.simulator.internal.geyser;

import com.google.protobuf.ByteString;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.streams.geyser.proto.BlockHeight;
import dev.harrier.streams.geyser.proto.Rewards;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterBlocks;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateBlock;
import dev.harrier.streams.geyser.proto.SubscribeUpdateBlockMeta;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionStatus;
import dev.harrier.streams.geyser.proto.UnixTimestamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Turns what happens on the ledger into the messages that a subscription asks for. Used under the ledger's lock. */
record UpdateSelector(Filters filters, Consumer<byte[]> out) {
    void data(Update update) {
        SubscribeUpdate message = update.message();
        if (message.hasAccount()) {
            List<String> names = Filters.matching(filters.accounts, filter -> filter.matches(update.account()));
            if (filters.request.getAccountsDataSliceCount() == 0) {
                send(names, update::bytes);
            } else {
                send(
                        names,
                        () -> message.toBuilder()
                                .setAccount(
                                        message.getAccount().toBuilder().setAccount(filters.sliced(update.account())))
                                .build()
                                .toByteArray());
            }
        } else {
            send(Filters.matching(filters.transactions, filter -> filter.matches(update)), update::bytes);
            send(Filters.matching(filters.statuses, filter -> filter.matches(update)), () -> status(update));
        }
    }

    /** What closes a slot: the block, its meta and its statuses. */
    void end(Block block) {
        slot(block.slot(), block.parent(), SlotStatus.SLOT_COMPLETED, block.time());
        filters.blocks.forEach(
                (name, keys) -> send(List.of(name), () -> block(block, filters.request.getBlocksOrThrow(name), keys)));
        send(List.copyOf(filters.request.getBlocksMetaMap().keySet()), () -> meta(block));
        slot(block.slot(), block.parent(), SlotStatus.SLOT_PROCESSED, block.time());
        slot(block.slot(), block.parent(), SlotStatus.SLOT_CONFIRMED, block.time());
        slot(block.slot(), block.parent(), SlotStatus.SLOT_FINALIZED, block.time());
    }

    void begin(long slot, Block parent) {
        slot(slot, parent.slot(), SlotStatus.SLOT_FIRST_SHRED_RECEIVED, parent.time());
        slot(slot, parent.slot(), SlotStatus.SLOT_CREATED_BANK, parent.time());
    }

    private void slot(long slot, long parent, SlotStatus status, Instant time) {
        send(
                filters.matching(status),
                () -> Ledger.stamped(time)
                        .setSlot(SubscribeUpdateSlot.newBuilder()
                                .setSlot(slot)
                                .setParent(parent)
                                .setStatus(status))
                        .build()
                        .toByteArray());
    }

    private static byte[] status(Update update) {
        SubscribeUpdateTransactionInfo info = update.transaction();
        SubscribeUpdateTransactionStatus.Builder status = SubscribeUpdateTransactionStatus.newBuilder()
                .setSlot(update.message().getTransaction().getSlot())
                .setSignature(info.getSignature())
                .setIsVote(info.getIsVote())
                .setIndex(info.getIndex());
        if (update.failed()) {
            status.setErr(info.getMeta().getErr());
        }
        return update.message().toBuilder().setTransactionStatus(status).build().toByteArray();
    }

    private static byte[] meta(Block block) {
        return Ledger.stamped(block.time())
                .setBlockMeta(SubscribeUpdateBlockMeta.newBuilder()
                        .setSlot(block.slot())
                        .setBlockhash(block.hash().toString())
                        .setParentSlot(block.parent())
                        .setParentBlockhash(block.parentHash().toString())
                        .setRewards(Rewards.getDefaultInstance())
                        .setBlockTime(UnixTimestamp.newBuilder()
                                .setTimestamp(block.time().getEpochSecond()))
                        .setBlockHeight(BlockHeight.newBuilder().setBlockHeight(block.height()))
                        .setExecutedTransactionCount(block.transactions().size()))
                .build()
                .toByteArray();
    }

    private byte[] block(Block block, SubscribeRequestFilterBlocks filter, Set<ByteString> keys) {
        SubscribeUpdateBlock.Builder whole = SubscribeUpdateBlock.newBuilder()
                .setSlot(block.slot())
                .setBlockhash(block.hash().toString())
                .setParentSlot(block.parent())
                .setParentBlockhash(block.parentHash().toString())
                .setRewards(Rewards.getDefaultInstance())
                .setBlockTime(
                        UnixTimestamp.newBuilder().setTimestamp(block.time().getEpochSecond()))
                .setBlockHeight(BlockHeight.newBuilder().setBlockHeight(block.height()))
                .setExecutedTransactionCount(block.transactions().size())
                .setUpdatedAccountCount(block.accounts().size());
        if (!filter.hasIncludeTransactions() || filter.getIncludeTransactions()) {
            block.transactions().stream()
                    .filter(update -> keys.isEmpty() || !Collections.disjoint(keys, update.keys()))
                    .forEach(update -> whole.addTransactions(update.transaction()));
        }
        if (filter.getIncludeAccounts()) {
            block.accounts().stream()
                    .filter(update ->
                            keys.isEmpty() || keys.contains(update.account().getPubkey()))
                    .forEach(update -> whole.addAccounts(filters.sliced(update.account())));
        }
        return Ledger.stamped(block.time()).setBlock(whole).build().toByteArray();
    }

    /** Protobuf messages merge when joined, so the names can go in front of bytes that all streams share. */
    private void send(List<String> names, Supplier<byte[]> update) {
        if (!names.isEmpty()) {
            byte[] head =
                    SubscribeUpdate.newBuilder().addAllFilters(names).build().toByteArray();
            byte[] body = update.get();
            byte[] message = Arrays.copyOf(head, head.length + body.length);
            System.arraycopy(body, 0, message, head.length, body.length);
            out.accept(message);
        }
    }
}
