package dev.harrier.streams.rpc.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.ParsedTransaction.Step;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code {transaction, meta}} as JSON-RPC gives it: in the json, jsonParsed, base64 or base58 encoding. */
public final class TransactionJson {
    private TransactionJson() {}

    /** @throws MalformedDataException if it is not a transaction */
    public static ParsedTransaction read(JsonNode result) {
        JsonNode transaction = result.path("transaction");
        JsonNode meta = result.path("meta");
        List<Address> keys = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        String signature;
        if (transaction.isObject()) {
            JsonNode message = transaction.path("message");
            if (!message.path("instructions").isArray()) {
                throw new MalformedDataException("the transaction has no instructions");
            }
            signature = transaction.path("signatures").path(0).textValue();
            addKeys(keys, message.path("accountKeys"));
            addLoadedKeys(keys, meta);
            message.path("instructions").forEach(instruction -> steps.add(step(false, instruction, keys)));
        } else {
            SignedMessage wire = WireFormat.read(AccountJson.binary(transaction));
            signature = Base58.encode(wire.signatures().get(0));
            keys.addAll(wire.message().keys());
            addLoadedKeys(keys, meta);
            wire.message().instructions().forEach(call -> steps.add(Step.resolve(false, call, keys)));
        }
        for (JsonNode group : meta.path("innerInstructions")) {
            group.path("instructions").forEach(instruction -> steps.add(step(true, instruction, keys)));
        }
        List<String> logs =
                meta.path("logMessages").valueStream().map(JsonNode::asText).toList();
        return new ParsedTransaction(signature, result.path("slot").asLong(), meta.hasNonNull("err"), steps, logs);
    }

    private static void addLoadedKeys(List<Address> keys, JsonNode meta) {
        addKeys(keys, meta.path("loadedAddresses").path("writable"));
        addKeys(keys, meta.path("loadedAddresses").path("readonly"));
    }

    private static void addKeys(List<? super Address> keys, JsonNode listed) {
        listed.forEach(key -> keys.add(Address.of((key.isObject() ? key.path("pubkey") : key).asText())));
    }

    private static Step step(boolean inner, JsonNode instruction, List<Address> keys) {
        // jsonParsed replaces the data of programs that the node knows. Pump.fun is not one of them.
        byte[] data = Base58.decode(instruction.path("data").asText());
        JsonNode accounts = instruction.path("accounts");
        if (instruction.has("programId")) {
            List<@Nullable Address> addresses = new ArrayList<>();
            addKeys(addresses, accounts);
            return new Step(inner, Address.of(instruction.get("programId").asText()), addresses, data);
        }
        byte[] indexes = new byte[accounts.size()];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = (byte) accounts.path(i).asInt();
        }
        return Step.resolve(
                inner, new Message.Call(instruction.path("programIdIndex").asInt(-1), indexes, data), keys);
    }
}
