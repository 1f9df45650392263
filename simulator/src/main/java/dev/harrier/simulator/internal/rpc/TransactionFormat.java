package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.simulator.internal.program.InstructionError;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.TokenBalance;
import dev.harrier.streams.geyser.proto.TransactionStatusMeta;
import dev.harrier.streams.geyser.proto.UiTokenAmount;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a caller wants transactions written.
 *
 * @param maxVersion -1 for a caller that reads only legacy transactions
 */
record TransactionFormat(String encoding, String details, int maxVersion) {
    private static final int LEGACY = -1;

    static TransactionFormat of(JsonNode config) {
        return new TransactionFormat(
                Json.choice(config, "encoding", "json", "jsonParsed", "base64", "base58"),
                Json.choice(config, "transactionDetails", "full", "accounts", "signatures", "none"),
                config.path("maxSupportedTransactionVersion").asInt(LEGACY));
    }

    static int version(Update update) {
        var message = update.transaction().getTransaction().getMessage();
        return message.hasConfig() ? 1 : message.getVersioned() ? 0 : LEGACY;
    }

    /** Whether more than signatures is wanted. */
    boolean showsTransactions() {
        return details.equals("full") || details.equals("accounts");
    }

    boolean supports(Update update) {
        return !showsTransactions() || version(update) <= maxVersion;
    }

    /** An object with {@code transaction}, {@code meta} and, if the caller knows of versions, {@code version}. */
    ObjectNode write(Update update) {
        SignedMessage signed = update.signed();
        List<String> keys = update.keys().stream().map(Keys::text).toList();
        ObjectNode json = Json.object();
        if (details.equals("accounts")) {
            json.set(
                    "transaction",
                    signatures(signed).set("accountKeys", describedKeys(update, signed.message(), keys)));
        } else if (encoding.startsWith("json")) {
            json.set("transaction", signatures(signed).set("message", message(update, signed.message(), keys)));
        } else {
            byte[] bytes = WireFormat.write(signed);
            String text = encoding.equals("base64") ? Base64.getEncoder().encodeToString(bytes) : Base58.encode(bytes);
            json.putArray("transaction").add(text).add(encoding);
        }
        json.set("meta", meta(update, keys));
        if (maxVersion != LEGACY) {
            json.set(
                    "version",
                    version(update) == LEGACY ? TextNode.valueOf("legacy") : IntNode.valueOf(version(update)));
        }
        return json;
    }

    private static ObjectNode signatures(SignedMessage signed) {
        ObjectNode json = Json.object();
        signed.signatures().stream().map(Base58::encode).forEach(json.putArray("signatures")::add);
        return json;
    }

    private boolean parsed() {
        return encoding.equals("jsonParsed");
    }

    private JsonNode message(Update update, Message message, List<String> keys) {
        ObjectNode json =
                Json.object().put("recentBlockhash", message.blockhash().toString());
        if (parsed()) {
            json.set("accountKeys", describedKeys(update, message, keys));
        } else {
            keys.subList(0, message.keys().size()).forEach(json.putArray("accountKeys")::add);
            json.putObject("header")
                    .put("numRequiredSignatures", message.header().signers())
                    .put("numReadonlySignedAccounts", message.header().readonlySigners())
                    .put("numReadonlyUnsignedAccounts", message.header().readonlyOthers());
        }
        ArrayNode instructions = json.putArray("instructions");
        message.instructions().forEach(call -> instructions.add(instruction(call, 1, keys)));
        if (message.version() == Message.Version.V0) {
            ArrayNode lookups = json.putArray("addressTableLookups");
            for (Message.Lookup lookup : message.lookups()) {
                ObjectNode entry =
                        lookups.addObject().put("accountKey", lookup.table().toString());
                indexes(lookup.writableIndexes()).forEach(entry.putArray("writableIndexes")::add);
                indexes(lookup.readonlyIndexes()).forEach(entry.putArray("readonlyIndexes")::add);
            }
        } else if (message.version() == Message.Version.V1) {
            json.putObject("transactionConfig")
                    .put("priorityFee", message.config().priorityFee())
                    .put("computeUnitLimit", message.config().computeUnitLimit())
                    .put("loadedAccountsDataSizeLimit", message.config().loadedAccountsDataSizeLimit())
                    .put("heapSize", message.config().heapSize());
        }
        return json;
    }

    private static JsonNode describedKeys(Update update, Message message, List<String> keys) {
        int own = message.keys().size();
        int writableEnd = own + update.transaction().getMeta().getLoadedWritableAddressesCount();
        ArrayNode described = Json.array();
        for (int i = 0; i < keys.size(); i++) {
            described
                    .addObject()
                    .put("pubkey", keys.get(i))
                    .put("writable", i < own ? message.isWritable(i) : i < writableEnd)
                    .put("signer", i < message.header().signers())
                    .put("source", i < own ? "transaction" : "lookupTable");
        }
        return described;
    }

    /** Under jsonParsed, every instruction is written as a node writes those of programs that it does not know. */
    private JsonNode instruction(Message.Call call, int height, List<String> keys) {
        ObjectNode json = Json.object();
        ArrayNode accounts = json.putArray("accounts");
        if (parsed()) {
            json.put("programId", key(keys, call.program()));
            indexes(call.accounts()).forEach(index -> accounts.add(key(keys, index)));
        } else {
            json.put("programIdIndex", call.program());
            indexes(call.accounts()).forEach(accounts::add);
        }
        return json.put("data", Base58.encode(call.data())).put("stackHeight", height);
    }

    private static @Nullable String key(List<String> keys, int index) {
        return index >= 0 && index < keys.size() ? keys.get(index) : null;
    }

    private static IntStream indexes(byte[] bytes) {
        return IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xff);
    }

    private JsonNode meta(Update update, List<String> keys) {
        TransactionStatusMeta meta = update.transaction().getMeta();
        ObjectNode json = Json.object().put("fee", meta.getFee());
        json.set("err", error(update));
        json.set("status", status(update));
        meta.getPreBalancesList().forEach(json.putArray("preBalances")::add);
        meta.getPostBalancesList().forEach(json.putArray("postBalances")::add);
        json.set("preTokenBalances", tokenBalances(meta.getPreTokenBalancesList()));
        json.set("postTokenBalances", tokenBalances(meta.getPostTokenBalancesList()));
        if (details.equals("accounts")) {
            return json;
        }
        ArrayNode groups = json.putArray("innerInstructions");
        for (InnerInstructions group : meta.getInnerInstructionsList()) {
            ArrayNode calls = groups.addObject().put("index", group.getIndex()).putArray("instructions");
            for (InnerInstruction inner : group.getInstructionsList()) {
                Message.Call call = Update.call(inner.getProgramIdIndex(), inner.getAccounts(), inner.getData());
                calls.add(instruction(call, inner.getStackHeight(), keys));
            }
        }
        meta.getLogMessagesList().forEach(json.putArray("logMessages")::add);
        if (!parsed()) {
            ObjectNode loaded = json.putObject("loadedAddresses");
            meta.getLoadedWritableAddressesList().stream().map(Keys::text).forEach(loaded.putArray("writable")::add);
            meta.getLoadedReadonlyAddressesList().stream().map(Keys::text).forEach(loaded.putArray("readonly")::add);
        }
        json.putArray("rewards");
        return json.put("computeUnitsConsumed", meta.getComputeUnitsConsumed());
    }

    private static JsonNode tokenBalances(List<TokenBalance> balances) {
        ArrayNode json = Json.array();
        for (TokenBalance balance : balances) {
            UiTokenAmount amount = balance.getUiTokenAmount();
            json.addObject()
                    .put("accountIndex", balance.getAccountIndex())
                    .put("mint", balance.getMint())
                    .put("owner", balance.getOwner())
                    .put("programId", balance.getProgramId())
                    .putObject("uiTokenAmount")
                    .put("amount", amount.getAmount())
                    .put("decimals", amount.getDecimals())
                    .put("uiAmount", amount.getUiAmount())
                    .put("uiAmountString", amount.getUiAmountString());
        }
        return json;
    }

    static JsonNode status(Update update) {
        return Json.object().set(update.failed() ? "Err" : "Ok", error(update));
    }

    /** From bincode. Only a program's own code is told apart from other errors. */
    static JsonNode error(Update update) {
        if (!update.failed()) {
            return NullNode.getInstance();
        }
        byte[] error = update.transaction().getMeta().getErr().getErr().toByteArray();
        if (error.length == 13 && LittleEndian.getInt(error, 0) == 8 && LittleEndian.getInt(error, 5) == 25) {
            long code = Integer.toUnsignedLong(LittleEndian.getInt(error, 9));
            return Simulation.instructionError(error[4] & 0xff, Json.object().put(InstructionError.CUSTOM, code));
        }
        return Simulation.instructionError(0, TextNode.valueOf("GenericError"));
    }
}
