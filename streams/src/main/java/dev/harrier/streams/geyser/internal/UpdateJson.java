package dev.harrier.streams.geyser.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.MessageOrBuilder;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.streams.geyser.proto.ReturnData;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccount;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateBlock;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransaction;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.transport.internal.Json;
import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** Geyser updates in the shapes of JSON-RPC's notifications, so that one script reads either. 64-bit values are exact. */
public final class UpdateJson {
    private static final int INSTRUCTION_ERROR = 8;
    private static final int CUSTOM_ERROR = 25;

    private UpdateJson() {}

    /** As {@code accountSubscribe}, or with its address as {@code programSubscribe}. */
    public static ObjectNode account(SubscribeUpdateAccount update, boolean withAddress, boolean base58) {
        SubscribeUpdateAccountInfo info = update.getAccount();
        ObjectNode account = Json.object().put("lamports", unsigned(info.getLamports()));
        account.putArray("data")
                .add(base58 ? base58(info.getData()) : base64(info.getData()))
                .add(base58 ? "base58" : "base64");
        account.put("owner", base58(info.getOwner()))
                .put("executable", info.getExecutable())
                .put("rentEpoch", unsigned(info.getRentEpoch()))
                .put("space", info.getData().size());
        ObjectNode json = Json.object();
        json.putObject("context")
                .put("slot", update.getSlot())
                .put("writeVersion", unsigned(info.getWriteVersion()))
                .put("signature", info.hasTxnSignature() ? base58(info.getTxnSignature()) : null);
        return json.set(
                "value",
                withAddress
                        ? Json.object().put("pubkey", base58(info.getPubkey())).set("account", account)
                        : account);
    }

    /** As {@code slotSubscribe}, with the slot's status in place of the root. */
    public static ObjectNode slot(SubscribeUpdateSlot update) {
        return Json.object()
                .put("slot", update.getSlot())
                .put("parent", update.hasParent() ? update.getParent() : null)
                .put("status", update.getStatus().name().replace("SLOT_", "").toLowerCase(Locale.ROOT));
    }

    /** As Helius's {@code transactionSubscribe}, in the json encoding. */
    public static ObjectNode transaction(SubscribeUpdateTransaction update) {
        SubscribeUpdateTransactionInfo info = update.getTransaction();
        return Json.object()
                .put("signature", base58(info.getSignature()))
                .put("slot", update.getSlot())
                .put("transactionIndex", info.getIndex())
                .set("transaction", transaction(info));
    }

    /** As {@code blockSubscribe}, in the json encoding. */
    public static ObjectNode block(SubscribeUpdateBlock update) {
        ObjectNode json = Json.object();
        json.putObject("context").put("slot", update.getSlot());
        ArrayNode transactions = json.putObject("value")
                .put("slot", update.getSlot())
                .putNull("err")
                .putObject("block")
                .put("blockhash", update.getBlockhash())
                .put("previousBlockhash", update.getParentBlockhash())
                .put("parentSlot", update.getParentSlot())
                .put("blockTime", update.hasBlockTime() ? update.getBlockTime().getTimestamp() : null)
                .put(
                        "blockHeight",
                        update.hasBlockHeight() ? update.getBlockHeight().getBlockHeight() : null)
                .putArray("transactions");
        update.getTransactionsList().forEach(info -> transactions.add(transaction(info)));
        return json;
    }

    private static ObjectNode transaction(SubscribeUpdateTransactionInfo info) {
        ObjectNode transaction = fields(info.getTransaction());
        ObjectNode message = transaction.withObjectProperty("message");
        message.remove("versioned");
        JsonNode config = message.remove("config");
        if (config != null) {
            message.set("transactionConfig", config);
        }
        ObjectNode meta = fields(info.getMeta());
        meta.set("err", info.getMeta().hasErr() ? error(info.getMeta().getErr().getErr()) : meta.nullNode());
        ObjectNode loaded = meta.putObject("loadedAddresses");
        loaded.set("writable", meta.remove("loadedWritableAddresses"));
        loaded.set("readonly", meta.remove("loadedReadonlyAddresses"));
        meta.remove(List.of("innerInstructionsNone", "logMessagesNone", "returnDataNone"));

        ObjectNode json =
                Json.object().<ObjectNode>set("transaction", transaction).set("meta", meta);
        return config != null
                ? json.put("version", 1)
                : info.getTransaction().getMessage().getVersioned()
                        ? json.put("version", 0)
                        : json.put("version", "legacy");
    }

    /** Of bincode's many errors only a program's own code is spelt out. */
    private static JsonNode error(ByteString bincode) {
        byte[] bytes = bincode.toByteArray();
        ObjectNode json = Json.object();
        if (bytes.length == 13
                && LittleEndian.getInt(bytes, 0) == INSTRUCTION_ERROR
                && LittleEndian.getInt(bytes, 5) == CUSTOM_ERROR) {
            json.putArray("InstructionError")
                    .add(bytes[4] & 0xff)
                    .addObject()
                    .put("Custom", Integer.toUnsignedLong(LittleEndian.getInt(bytes, 9)));
            return json;
        }
        return json.put("bincode", base64(bincode));
    }

    /** The ledger's messages have the field names of JSON-RPC, in camel case. */
    private static ObjectNode fields(MessageOrBuilder message) {
        ObjectNode json = Json.object();
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (message.getField(field) instanceof List<?> items) {
                ArrayNode array = json.putArray(field.getJsonName());
                items.forEach(item -> array.add(value(field, item)));
            } else if (!field.hasPresence() || message.hasField(field)) {
                json.set(field.getJsonName(), value(field, message.getField(field)));
            }
        }
        return json;
    }

    private static JsonNode value(FieldDescriptor field, Object value) {
        JsonNodeFactory json = Json.MAPPER.getNodeFactory();
        if (value instanceof ByteString bytes && field.getName().matches("accounts|.*_indexes")) {
            ArrayNode indexes = json.arrayNode();
            bytes.forEach(index -> indexes.add(index & 0xff));
            return indexes;
        }
        return switch (field.getType()) {
            case BYTES ->
                field.getContainingType().equals(ReturnData.getDescriptor())
                                && field.getName().equals("data")
                        ? json.arrayNode().add(base64((ByteString) value)).add("base64")
                        : json.textNode(base58((ByteString) value));
            case MESSAGE -> fields((MessageOrBuilder) value);
            case UINT64 -> json.numberNode(unsigned((Long) value));
            case ENUM -> json.textNode(((EnumValueDescriptor) value).getName());
            case STRING -> json.textNode((String) value);
            case BOOL -> json.booleanNode((Boolean) value);
            case DOUBLE -> json.numberNode((Double) value);
            default -> json.numberNode(((Number) value).longValue());
        };
    }

    private static BigInteger unsigned(long value) {
        return new BigInteger(Long.toUnsignedString(value));
    }

    private static String base58(ByteString bytes) {
        return Base58.encode(bytes.toByteArray());
    }

    private static String base64(ByteString bytes) {
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
