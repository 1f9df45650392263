package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The JSON-RPC methods that look up past transactions. Used under the ledger's lock. */
record History(Ledger ledger) {
    private static final int MAX_SIGNATURES = 1000;
    private static final int MAX_STATUSES = 256;

    /** @param block null in the slot under way */
    private record Entry(Update update, @Nullable Block block) {
        boolean is(ByteString signature) {
            return update.transaction().getSignature().equals(signature);
        }

        ObjectNode describe(ObjectNode json) {
            return json.put("slot", update.message().getTransaction().getSlot())
                    .put("blockTime", block == null ? null : block.time().getEpochSecond());
        }
    }

    JsonNode transaction(JsonNode signature, JsonNode config) {
        Json.requireConfirmed(config);
        TransactionFormat format = TransactionFormat.of(config);
        Entry entry = find(finished(), Json.text(signature));
        if (entry == null) {
            return NullNode.getInstance();
        }
        if (!format.supports(entry.update())) {
            int version = TransactionFormat.version(entry.update());
            throw new RpcError(
                    -32015,
                    "Transaction version (" + version
                            + ") is not supported by the requesting client. Please try the request"
                            + " again with the following configuration parameter: \"maxSupportedTransactionVersion\": "
                            + version);
        }
        return entry.describe(format.write(entry.update()));
    }

    JsonNode signatures(JsonNode address, JsonNode config) {
        Json.requireConfirmed(config);
        ByteString key = Keys.bytes(Json.address(address));
        int limit = config.path("limit").asInt(MAX_SIGNATURES);
        if (limit < 1 || limit > MAX_SIGNATURES) {
            throw new IllegalArgumentException("Invalid limit; max " + MAX_SIGNATURES);
        }
        List<Entry> entries = finished();
        int newest = position(entries, config.path("before"), entries.size()) - 1;
        int oldest = position(entries, config.path("until"), -1) + 1;
        ArrayNode found = Json.array();
        for (int i = newest; i >= oldest && found.size() < limit; i--) {
            Update update = entries.get(i).update();
            if (update.mentions(key)) {
                entries.get(i)
                        .describe(found.addObject())
                        .put("signature", Keys.text(update.transaction().getSignature()))
                        .put("transactionIndex", update.transaction().getIndex())
                        .put("confirmationStatus", "finalized")
                        .putNull("memo")
                        .set("err", TransactionFormat.error(update));
            }
        }
        return found;
    }

    JsonNode statuses(JsonNode signatures) {
        List<Entry> entries = finished();
        ledger.open().stream()
                .filter(update -> update.message().hasTransaction())
                .forEach(update -> entries.add(new Entry(update, null)));
        ArrayNode statuses = Json.array();
        for (String signature : Json.texts(signatures, MAX_STATUSES)) {
            Entry entry = find(entries, signature);
            if (entry == null) {
                statuses.addNull();
                continue;
            }
            ObjectNode status = statuses.addObject()
                    .put("slot", entry.update().message().getTransaction().getSlot())
                    .put("confirmations", entry.block() == null ? Integer.valueOf(0) : null)
                    .put("confirmationStatus", entry.block() == null ? "processed" : "finalized");
            status.set("err", TransactionFormat.error(entry.update()));
            status.set("status", TransactionFormat.status(entry.update()));
        }
        return statuses;
    }

    /** Oldest first. */
    private List<Entry> finished() {
        List<Entry> entries = new ArrayList<>();
        ledger.history()
                .forEach(block -> block.transactions().forEach(update -> entries.add(new Entry(update, block))));
        return entries;
    }

    private static @Nullable Entry find(List<Entry> entries, String signature) {
        ByteString wanted = Keys.signature(signature);
        return entries.stream().filter(entry -> entry.is(wanted)).findFirst().orElse(null);
    }

    private static int position(List<Entry> entries, JsonNode bound, int unbounded) {
        if (bound.isMissingNode() || bound.isNull()) {
            return unbounded;
        }
        ByteString wanted = Keys.signature(Json.text(bound));
        return IntStream.range(0, entries.size())
                .filter(i -> entries.get(i).is(wanted))
                .findFirst()
                .orElseThrow(() -> new RpcError(-32020, "Transaction " + bound.asText() + " not found"));
    }
}
