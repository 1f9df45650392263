package dev.harrier.simulator.internal.chain;

import com.google.protobuf.ByteString;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.streams.geyser.proto.MessageHeader;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.streams.geyser.proto.TransactionConfig;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that happened, serialised once however many streams it goes to. Used under the ledger's lock. */
public final class Update {
    private final SubscribeUpdate message;
    private byte @Nullable [] bytes;

    /** @param message without filter names, which each stream puts in front of the bytes */
    public Update(SubscribeUpdate message) {
        this.message = message;
    }

    public SubscribeUpdate message() {
        return message;
    }

    public byte[] bytes() {
        if (bytes == null) {
            bytes = message.toByteArray();
        }
        return bytes;
    }

    public SubscribeUpdateTransactionInfo transaction() {
        return message.getTransaction().getTransaction();
    }

    public SubscribeUpdateAccountInfo account() {
        return message.getAccount().getAccount();
    }

    public boolean failed() {
        return transaction().getMeta().hasErr();
    }

    /** A transaction's addresses as its instructions index them: its own, then those from lookup tables. */
    public List<ByteString> keys() {
        List<ByteString> keys =
                new ArrayList<>(transaction().getTransaction().getMessage().getAccountKeysList());
        keys.addAll(transaction().getMeta().getLoadedWritableAddressesList());
        keys.addAll(transaction().getMeta().getLoadedReadonlyAddressesList());
        return keys;
    }

    /**
     * The transaction as it travelled.
     *
     * @throws MalformedDataException if one of its keys is not 32 bytes
     */
    public SignedMessage signed() {
        var wire = transaction().getTransaction().getMessage();
        MessageHeader header = wire.getHeader();
        TransactionConfig config = wire.getConfig();
        Message signed = new Message(
                wire.hasConfig()
                        ? Message.Version.V1
                        : wire.getVersioned() ? Message.Version.V0 : Message.Version.LEGACY,
                new Message.Header(
                        header.getNumRequiredSignatures(),
                        header.getNumReadonlySignedAccounts(),
                        header.getNumReadonlyUnsignedAccounts()),
                wire.getAccountKeysList().stream().map(Keys::address).toList(),
                Keys.address(wire.getRecentBlockhash()),
                wire.getInstructionsList().stream()
                        .map(one -> call(one.getProgramIdIndex(), one.getAccounts(), one.getData()))
                        .toList(),
                wire.getAddressTableLookupsList().stream()
                        .map(one -> new Message.Lookup(
                                Keys.address(one.getAccountKey()),
                                one.getWritableIndexes().toByteArray(),
                                one.getReadonlyIndexes().toByteArray()))
                        .toList(),
                new Message.Config(
                        config.hasPriorityFee() ? config.getPriorityFee() : null,
                        config.hasComputeUnitLimit() ? config.getComputeUnitLimit() : null,
                        config.hasLoadedAccountsDataSizeLimit() ? config.getLoadedAccountsDataSizeLimit() : null,
                        config.hasHeapSize() ? config.getHeapSize() : null));
        return new SignedMessage(
                transaction().getTransaction().getSignaturesList().stream()
                        .map(ByteString::toByteArray)
                        .toList(),
                signed);
    }

    public static Message.Call call(int program, ByteString accounts, ByteString data) {
        return new Message.Call(program, accounts.toByteArray(), data.toByteArray());
    }

    public boolean mentions(ByteString key) {
        return keys().contains(key);
    }
}
