package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.Bank;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The JSON-RPC methods served over HTTP. Safe on any thread. Reads see the newest state at every commitment. */
final class RpcMethods {
    private static final int MAX_ACCOUNTS = 100;
    private static final int MAX_FEE_ACCOUNTS = 128;

    private final Ledger ledger;
    private final Bank bank;
    private final DoubleSupplier solUsd;
    private final Simulation simulation;
    private final History history;

    RpcMethods(Ledger ledger, Bank bank, DoubleSupplier solUsd) {
        this.solUsd = solUsd;
        this.ledger = ledger;
        this.bank = bank;
        this.history = new History(ledger);
        this.simulation = new Simulation(ledger, bank);
    }

    JsonNode call(String method, JsonNode params) {
        JsonNode first = params.path(0);
        JsonNode config = params.path(1);
        synchronized (ledger) {
            return switch (method) {
                case "getHealth" -> TextNode.valueOf("ok");
                case "getVersion" -> Json.object().put("solana-core", "4.2.0").put("feature-set", 0);
                case "getSlot" -> {
                    requireSlot(first);
                    yield LongNode.valueOf(
                            Json.processed(first)
                                    ? ledger.slot()
                                    : ledger.lastBlock().slot());
                }
                case "getBlockHeight" -> LongNode.valueOf(ledger.lastBlock().height());
                case "getLatestBlockhash" -> read(first, () -> Simulation.latestBlockhash(ledger));
                case "getBalance" -> read(config, () -> Json.unsigned(bank.balance(Json.address(first))));
                case "getAccountInfo" ->
                    read(config, () -> AccountFormat.of(config).write(account(Json.address(first))));
                case "getMultipleAccounts" -> read(config, () -> accounts(first, AccountFormat.of(config)));
                case "getRecentPrioritizationFees" -> fees(first);
                case "getBlockTime" -> blockTime(first);
                case "simulateTransaction" -> read(config, () -> simulation.run(Json.text(first), config));
                case "getTransaction" -> history.transaction(first, config);
                case "getSignaturesForAddress" -> {
                    requireSlot(config);
                    yield history.signatures(first, config);
                }
                case "getSignatureStatuses" -> read(config, () -> history.statuses(first));
                default -> throw RpcError.unknownMethod();
            };
        }
    }

    private JsonNode read(JsonNode config, Supplier<JsonNode> value) {
        requireSlot(config);
        return Json.inContext(ledger.slot(), value.get());
    }

    private void requireSlot(JsonNode config) {
        if (config.path("minContextSlot").asLong() > ledger.slot()) {
            throw new RpcError(
                    -32016,
                    "Minimum context slot has not been reached",
                    Json.object().put("contextSlot", ledger.slot()));
        }
    }

    private @Nullable SubscribeUpdateAccountInfo account(Address address) {
        SubscribeUpdateAccountInfo price = PythAccounts.at(address, solUsd.getAsDouble(), ledger.now());
        return price == null ? bank.account(address) : price;
    }

    private JsonNode accounts(JsonNode addresses, AccountFormat format) {
        ArrayNode accounts = Json.array();
        Json.texts(addresses, MAX_ACCOUNTS).forEach(text -> accounts.add(format.write(account(Address.of(text)))));
        return accounts;
    }

    /** Made up from the slot number. As on mainnet, a slot's minimum is often 0. */
    private JsonNode fees(JsonNode addresses) {
        Json.texts(addresses, MAX_FEE_ACCOUNTS).forEach(Address::of);
        ArrayNode fees = Json.array();
        for (long slot = ledger.slot() - Ledger.BLOCKHASH_LIFE; slot < ledger.slot(); slot++) {
            long fee = Math.max(0, new SplittableRandom(slot).nextInt(-100, 200)) * 1000L;
            fees.addObject().put("slot", slot).put("prioritizationFee", fee);
        }
        return fees;
    }

    private JsonNode blockTime(JsonNode wanted) {
        if (!wanted.isIntegralNumber()) {
            throw new IllegalArgumentException("expected a slot");
        }
        long slot = wanted.asLong();
        if (slot >= ledger.slot()) {
            throw new RpcError(-32004, "Block not available for slot " + slot);
        }
        return ledger.history().stream()
                .filter(block -> block.slot() == slot)
                .findFirst()
                .map(block -> LongNode.valueOf(block.time().getEpochSecond()))
                .orElseThrow(
                        () -> new RpcError(-32009, "Slot " + slot + " was skipped, or missing in long-term storage"));
    }
}
