package dev.harrier.streams.saved.internal;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.streams.geyser.internal.Updates;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateDeshred;
import dev.harrier.streams.geyser.proto.SubscribeUpdateDeshredTransaction;
import dev.harrier.streams.geyser.proto.SubscribeUpdateDeshredTransactionInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.streams.geyser.proto.TransactionStatusMeta;
import java.util.Optional;

/** Bytes with nothing around them: a Geyser update, a transaction as it is sent, or an account's data. */
final class BareBytes {
    private BareBytes() {}

    static boolean isData(byte[] bytes) {
        return Items.isAccount(bytes) || update(bytes).isPresent() || TransactionShapes.isWire(bytes);
    }

    static void read(byte[] bytes, Items items) {
        Optional<SubscribeUpdate> update = update(bytes);
        if (Items.isAccount(bytes)) {
            items.account(null, 0, bytes);
        } else if (update.isPresent()) {
            read(update.get(), items);
        } else if (bytes.length == Address.LENGTH || bytes.length == Ed25519Signer.SIGNATURE_LENGTH) {
            items.skip("it is an address, a signature or a key, and decode fetches nothing; save the answer of"
                    + " getTransaction or getAccountInfo");
        } else {
            items.transaction(TransactionShapes.read(bytes), 0);
        }
    }

    private static void read(SubscribeUpdate update, Items items) {
        long slot = Updates.slot(update);
        SubscribeUpdateAccountInfo account = update.getAccount().getAccount();
        if (update.hasTransaction()) {
            items.transaction(Updates.transaction(update.getTransaction().getTransaction(), slot), 0);
        } else if (update.hasBlock()) {
            long time = update.getBlock().getBlockTime().getTimestamp();
            update.getBlock()
                    .getTransactionsList()
                    .forEach(info -> items.at(0, () -> items.transaction(Updates.transaction(info, slot), time)));
        } else {
            items.account(
                    Base58.encode(account.getPubkey().toByteArray()),
                    slot,
                    account.getData().toByteArray());
        }
    }

    /** The update, if the bytes are one that has a transaction or an account. Much else parses as an empty one. */
    private static Optional<SubscribeUpdate> update(byte[] bytes) {
        try {
            SubscribeUpdateDeshredTransaction early =
                    SubscribeUpdateDeshred.parseFrom(bytes).getDeshredTransaction();
            if (early.getTransaction().getSignature().size() == Ed25519Signer.SIGNATURE_LENGTH) {
                return Optional.of(asUsual(early));
            }
        } catch (InvalidProtocolBufferException notDeshred) {
            // The two kinds of update share field numbers, so it may still be the usual one.
        }
        try {
            return Optional.of(SubscribeUpdate.parseFrom(bytes))
                    .filter(update -> update.getTransaction().getTransaction().hasTransaction()
                            || update.getBlock().getTransactionsCount() > 0
                            || update.getAccount().getAccount().getPubkey().size() == Address.LENGTH);
        } catch (InvalidProtocolBufferException notProtobuf) {
            return Optional.empty();
        }
    }

    private static SubscribeUpdate asUsual(SubscribeUpdateDeshredTransaction early) {
        SubscribeUpdateDeshredTransactionInfo info = early.getTransaction();
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder();
        update.getTransactionBuilder()
                .setSlot(early.getSlot())
                .setTransaction(SubscribeUpdateTransactionInfo.newBuilder()
                        .setSignature(info.getSignature())
                        .setTransaction(info.getTransaction())
                        .setMeta(TransactionStatusMeta.newBuilder()
                                .addAllLoadedWritableAddresses(info.getLoadedWritableAddressesList())
                                .addAllLoadedReadonlyAddresses(info.getLoadedReadonlyAddressesList())));
        return update.build();
    }
}
