package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.Bank;
import dev.harrier.simulator.internal.program.DryRun;
import dev.harrier.simulator.internal.program.InstructionError;
import java.util.Base64;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** {@code simulateTransaction}. Used under the ledger's lock. */
record Simulation(Ledger ledger, Bank bank) {
    private static final int MAX_BYTES = 1232;
    private static final int MAX_V1_BYTES = 4096;

    JsonNode run(String encoded, JsonNode config) {
        boolean base64 = Json.choice(config, "encoding", "base58", "base64").equals("base64");
        byte[] bytes = base64 ? Base64.getDecoder().decode(encoded) : Base58.decode(encoded);
        SignedMessage transaction = WireFormat.read(bytes);
        int max = transaction.message().version() == Message.Version.V1 ? MAX_V1_BYTES : MAX_BYTES;
        if (bytes.length > max) {
            throw new IllegalArgumentException(
                    "transaction too large: " + bytes.length + " bytes (max: " + max + " bytes)");
        }
        boolean replace = config.path("replaceRecentBlockhash").asBoolean();
        DryRun.Result result = bank.simulate(transaction, !replace);
        if (config.path("sigVerify").asBoolean()) {
            if (replace) {
                throw new RpcError(RpcError.INVALID_PARAMS, "sigVerify may not be used with replaceRecentBlockhash");
            }
            verify(transaction);
        }
        ObjectNode value = Json.object();
        value.set("err", error(result));
        result.logs().forEach(value.putArray("logs")::add);
        value.put("unitsConsumed", result.units()).put("fee", result.fee());
        value.putNull("accounts").putNull("returnData").putNull("innerInstructions");
        return value.set("replacementBlockhash", replace ? latestBlockhash(ledger) : null);
    }

    static JsonNode latestBlockhash(Ledger ledger) {
        Block block = ledger.lastBlock();
        return Json.object()
                .put("blockhash", block.hash().toString())
                .put("lastValidBlockHeight", block.height() + Ledger.BLOCKHASH_LIFE);
    }

    private static void verify(SignedMessage transaction) {
        byte[] message = WireFormat.write(transaction.message());
        for (int i = 0; i < transaction.signatures().size(); i++) {
            byte[] key = transaction.message().keys().get(i).toBytes();
            if (!Ed25519.verify(transaction.signatures().get(i), 0, key, 0, message, 0, message.length)) {
                throw new RpcError(-32003, "Transaction signature verification failure");
            }
        }
    }

    private static JsonNode error(DryRun.Result result) {
        if (DryRun.Result.BELOW_RENT.equals(result.refusal())) {
            return Json.object().set(DryRun.Result.BELOW_RENT, Json.object().put("account_index", result.index()));
        }
        if (result.refusal() != null) {
            return result.index() < 0
                    ? TextNode.valueOf(result.refusal())
                    : Json.object().put(result.refusal(), result.index());
        }
        InstructionError failure = result.failure();
        if (failure == null) {
            return NullNode.getInstance();
        }
        return instructionError(
                result.index(),
                failure.kind().equals(InstructionError.CUSTOM)
                        ? Json.object().put(InstructionError.CUSTOM, failure.code())
                        : TextNode.valueOf(failure.kind()));
    }

    static JsonNode instructionError(int index, JsonNode cause) {
        return Json.object().set("InstructionError", Json.array().add(index).add(cause));
    }
}
