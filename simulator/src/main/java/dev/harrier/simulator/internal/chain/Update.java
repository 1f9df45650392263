package dev.harrier.simulator.internal.chain;

import com.google.protobuf.ByteString;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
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

    public boolean mentions(ByteString key) {
        return keys().contains(key);
    }
}
