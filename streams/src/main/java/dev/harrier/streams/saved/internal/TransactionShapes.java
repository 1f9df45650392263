package dev.harrier.streams.saved.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.streams.rpc.internal.TransactionJson;
import dev.harrier.transport.internal.Json;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a transaction as JSON-RPC, Geyser's clients, web3.js or an indexer shapes it, by rewriting it in JSON-RPC's
 * shape. Names are in camel case by now.
 */
final class TransactionShapes {
    private static final int MAX_INSTRUCTION_BYTES = 10 << 10;

    private TransactionShapes() {}

    /** Whether this is a transaction, with or without its meta, or one instruction of it. */
    static boolean matches(JsonNode item) {
        JsonNode transaction = item.path("transaction");
        return transaction.has("message")
                || transaction.has("instructions")
                || transaction.isArray()
                || transaction.isTextual()
                || transaction.has("data")
                || instructions(item.path("message")).isArray()
                || item.path("instructions").isArray()
                || (item.has("programId") && item.has("data"));
    }

    static ParsedTransaction read(JsonNode item, long slot) {
        JsonNode transaction = item.hasNonNull("transaction") ? item.get("transaction") : item;
        JsonNode message = transaction.has("message") ? transaction.get("message") : transaction;
        JsonNode meta = item.hasNonNull("meta") ? item.get("meta") : item;
        List<JsonNode> outer = message.has("programId")
                ? List.of(message)
                : instructions(message).valueStream().toList();

        ObjectNode rpc = Json.object().put("slot", slot);
        boolean innerOnly =
                message.has("accountKeys") && meta.path("innerInstructions").isArray();
        if (message.has("programId") || instructions(message).isArray() || innerOnly) {
            ObjectNode plain = rpc.putObject("transaction");
            plain.putArray("signatures").add(signature(item, transaction));
            plain.putObject("message")
                    .<ObjectNode>set("accountKeys", addresses(first(message, "accountKeys", "staticAccountKeys")))
                    .set("instructions", rewrite(outer));
        } else if (transaction.has("message")) {
            throw new MalformedDataException("the transaction has no instructions");
        } else {
            rpc.set("transaction", base64(wire(transaction)));
        }

        ObjectNode plainMeta = rpc.putObject("meta");
        if (meta.hasNonNull("err") || meta.hasNonNull("transactionError")) {
            plainMeta.put("err", true);
        }
        plainMeta.set("logMessages", first(meta, "logMessages", "logs"));
        ObjectNode loaded = plainMeta.putObject("loadedAddresses");
        loaded.set("writable", loaded(meta, "writable", "loadedWritableAddresses"));
        loaded.set("readonly", loaded(meta, "readonly", "loadedReadonlyAddresses"));
        // Helius's parsed transactions keep the inner instructions under the one that made them.
        Stream<JsonNode> inner = Stream.concat(
                meta.path("innerInstructions").valueStream().map(group -> group.path("instructions")),
                outer.stream().map(instruction -> instruction.path("innerInstructions")));
        plainMeta
                .putArray("innerInstructions")
                .addObject()
                .set(
                        "instructions",
                        rewrite(inner.flatMap(JsonNode::valueStream).toList()));
        return TransactionJson.read(rpc);
    }

    /** A transaction as it is sent to a node. */
    static ParsedTransaction read(byte[] wire) {
        return TransactionJson.read(Json.object().set("transaction", base64(wire)));
    }

    static boolean isWire(byte[] bytes) {
        try {
            WireFormat.read(bytes);
            return true;
        } catch (MalformedDataException e) {
            return false;
        }
    }

    /** In base58, from any encoding, or from the big number that an old web3.js keeps in a PublicKey. */
    static String address(JsonNode key) {
        JsonNode value = key.has("pubkey") ? key.get("pubkey") : key;
        String number = value.path("_bn").asText();
        if (!number.isEmpty()) {
            value = Json.object().textNode("0".repeat(Math.max(0, 2 * Address.LENGTH - number.length())) + number);
        }
        return Base58.encode(ByteEncoding.read(value, bytes -> bytes.length == Address.LENGTH)
                .orElseThrow(() -> new MalformedDataException("an address is not 32 bytes in base58, base64 or hex")));
    }

    private static byte[] wire(JsonNode transaction) {
        if (!transaction.isTextual()) {
            return ByteEncoding.BASE58.decode(transaction);
        }
        return ByteEncoding.read(transaction, TransactionShapes::isWire)
                .orElseThrow(() -> new MalformedDataException("the transaction's bytes are damaged or cut off"));
    }

    private static ArrayNode base64(byte[] bytes) {
        return Json.array().add(Base64.getEncoder().encodeToString(bytes)).add("base64");
    }

    private static @Nullable String signature(JsonNode item, JsonNode transaction) {
        JsonNode listed = transaction.path("signatures").path(0);
        JsonNode signature = listed.isMissingNode()
                ? item.path("signature")
                : listed.has("signature") ? listed.get("signature") : listed;
        return ByteEncoding.read(signature, bytes -> bytes.length == Ed25519Signer.SIGNATURE_LENGTH)
                .map(Base58::encode)
                .orElse(signature.textValue());
    }

    private static JsonNode instructions(JsonNode message) {
        return first(message, "instructions", "compiledInstructions");
    }

    private static ArrayNode loaded(JsonNode meta, String rpcName, String geyserName) {
        return addresses(
                meta.has(geyserName)
                        ? meta.get(geyserName)
                        : meta.path("loadedAddresses").path(rpcName));
    }

    private static ArrayNode addresses(JsonNode keys) {
        ArrayNode addresses = Json.array();
        keys.forEach(key -> addresses.add(address(key)));
        return addresses;
    }

    /** One short text may be valid in any encoding, so all the instructions together decide which theirs is. */
    private static ArrayNode rewrite(List<JsonNode> instructions) {
        ByteEncoding encoding = ByteEncoding.of(instructions.stream()
                .flatMap(instruction -> Stream.of(instruction.path("data"), instruction.path("accounts")))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList());
        ArrayNode rewritten = Json.array();
        for (JsonNode instruction : instructions) {
            ObjectNode plain = rewritten.addObject();
            JsonNode data = instruction.path("data");
            plain.put(
                    "data",
                    data.isTextual() && encoding == ByteEncoding.BASE58 ? data.asText() : base58(encoding, data));
            JsonNode accounts = first(instruction, "accounts", "accountKeyIndexes", "keys");
            if (instruction.has("programId")) {
                plain.put("programId", address(instruction.get("programId"))).set("accounts", addresses(accounts));
            } else {
                ArrayNode indexes = plain.put(
                                "programIdIndex",
                                instruction.path("programIdIndex").asInt(-1))
                        .putArray("accounts");
                for (byte index : encoding.decode(accounts)) {
                    indexes.add(index & 0xff);
                }
            }
        }
        return rewritten;
    }

    /** Encoding is quadratic, so what no chain would carry is refused first. */
    private static String base58(ByteEncoding encoding, JsonNode data) {
        byte[] bytes = encoding.decode(data);
        if (bytes.length > MAX_INSTRUCTION_BYTES) {
            throw new MalformedDataException("an instruction has more than 10 KiB of data");
        }
        return Base58.encode(bytes);
    }

    private static JsonNode first(JsonNode object, String... names) {
        return Stream.of(names)
                .filter(object::hasNonNull)
                .map(object::get)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }
}
