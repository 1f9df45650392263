package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.simulator.internal.chain.AccountFilter;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.TransactionFilter;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads the params of each kind of subscription. */
final class Topics {
    static final Set<String> KINDS =
            Set.of("account", "program", "logs", "signature", "slot", "slotsUpdates", "root", "block", "transaction");
    /** Those that carry the market's data. */
    static final Set<String> DATA_KINDS = Set.of("account", "program", "logs", "transaction");

    private static final int MAX_LISTED_ADDRESSES = 50_000;

    private Topics() {}

    /** @throws IllegalArgumentException if a node would refuse the params */
    static Topic open(String kind, JsonNode params) {
        JsonNode first = params.path(0);
        JsonNode config = params.path(1);
        return switch (kind) {
            case "account" -> accounts(new AccountFilter(Set.of(key(first)), Set.of(), List.of()), config, false);
            case "program" ->
                accounts(
                        new AccountFilter(Set.of(), Set.of(key(first)), conditions(config.path("filters"))),
                        config,
                        true);
            case "logs" -> logs(first, config);
            case "signature" -> new SignatureTopic(first, config);
            case "slot" ->
                (block, next, out) -> out.accept(Json.object()
                        .put("slot", next)
                        .put("parent", block.slot())
                        .put("root", block.slot()));
            case "slotsUpdates" -> Topics::slotsUpdates;
            case "root" -> (block, next, out) -> out.accept(LongNode.valueOf(block.slot()));
            case "block" -> blocks(first, config);
            case "transaction" -> transactions(first, config);
            default -> throw RpcError.unknownMethod();
        };
    }

    /** At every commitment, accounts are looked at once a slot. */
    private static Topic accounts(AccountFilter filter, JsonNode config, boolean keyed) {
        AccountFormat format = AccountFormat.of(config);
        return (block, next, out) -> {
            for (Update update : block.accounts()) {
                if (filter.matches(update.account())) {
                    JsonNode account = format.write(update.account());
                    JsonNode value = keyed
                            ? Json.object()
                                    .put("pubkey", Keys.text(update.account().getPubkey()))
                                    .set("account", account)
                            : account;
                    out.accept(Json.inContext(update.message().getAccount().getSlot(), value));
                }
            }
        };
    }

    private static List<Predicate<SubscribeUpdateAccountInfo>> conditions(JsonNode filters) {
        if (filters.size() > AccountFilter.MAX_CONDITIONS) {
            throw new IllegalArgumentException("Too many filters provided; max 4");
        }
        List<Predicate<SubscribeUpdateAccountInfo>> conditions = new ArrayList<>();
        for (JsonNode filter : filters) {
            if (filter.has("dataSize")) {
                conditions.add(AccountFilter.size(filter.path("dataSize").asLong()));
            } else {
                JsonNode memcmp = filter.path("memcmp");
                String text = Json.text(memcmp.path("bytes"));
                boolean base64 =
                        Json.choice(memcmp, "encoding", "base58", "base64").equals("base64");
                conditions.add(AccountFilter.memcmp(
                        memcmp.path("offset").asLong(),
                        base64 ? Base64.getDecoder().decode(text) : Base58.decode(text)));
            }
        }
        return conditions;
    }

    private static Topic logs(JsonNode which, JsonNode config) {
        Predicate<Update> filter = update -> true;
        if (!which.asText().equals("all") && !which.asText().equals("allWithVotes")) {
            if (which.path("mentions").size() != 1) {
                throw new IllegalArgumentException("Only 1 address supported");
            }
            ByteString key = key(which.path("mentions").path(0));
            filter = update -> update.mentions(key);
        }
        return new TransactionTopic(Json.processed(config), filter, update -> {
            ObjectNode value = Json.object()
                    .put("signature", Keys.text(update.transaction().getSignature()));
            value.set("err", TransactionFormat.error(update));
            update.transaction().getMeta().getLogMessagesList().forEach(value.putArray("logs")::add);
            return Json.inContext(update.message().getTransaction().getSlot(), value);
        });
    }

    /** Helius's own kind. Transactions of a version that the caller did not declare are left out. */
    private static Topic transactions(JsonNode which, JsonNode config) {
        TransactionFormat format = TransactionFormat.of(config);
        if (format.showsTransactions() && !config.hasNonNull("maxSupportedTransactionVersion")) {
            throw new IllegalArgumentException("maxSupportedTransactionVersion is required");
        }
        Function<String, Set<ByteString>> list =
                name -> TransactionFilter.keys(Json.texts(which.path(name), MAX_LISTED_ADDRESSES));
        TransactionFilter filter = new TransactionFilter(
                which.hasNonNull("vote") ? which.path("vote").asBoolean() : null,
                which.hasNonNull("failed") ? which.path("failed").asBoolean() : null,
                which.hasNonNull("signature") ? Keys.signature(Json.text(which.path("signature"))) : null,
                list.apply("accountInclude"),
                list.apply("accountExclude"),
                list.apply("accountRequired"),
                false);
        return new TransactionTopic(
                Json.processed(config), update -> filter.matches(update) && format.supports(update), update -> {
                    ObjectNode result = Json.object()
                            .put("signature", Keys.text(update.transaction().getSignature()))
                            .put("slot", update.message().getTransaction().getSlot())
                            .put("transactionIndex", update.transaction().getIndex());
                    return format.showsTransactions() ? result.set("transaction", format.write(update)) : result;
                });
    }

    private static Topic blocks(JsonNode which, JsonNode config) {
        Json.requireConfirmed(config);
        TransactionFormat format = TransactionFormat.of(config);
        ByteString key = which.asText().equals("all") ? null : key(which.path("mentionsAccountOrProgram"));
        return (block, next, out) -> {
            List<Update> transactions = block.transactions().stream()
                    .filter(update -> key == null || update.mentions(key))
                    .toList();
            if (key == null || !transactions.isEmpty()) {
                out.accept(Json.inContext(block.slot(), block(block, transactions, format)));
            }
        };
    }

    private static JsonNode block(Block block, List<Update> transactions, TransactionFormat format) {
        ObjectNode value =
                Json.object().put("slot", block.slot()).putNull("err").putNull("block");
        for (Update update : transactions) {
            if (!format.supports(update)) {
                return value.set(
                        "err", Json.object().put("UnsupportedTransactionVersion", TransactionFormat.version(update)));
            }
        }
        ObjectNode json = value.putObject("block")
                .put("blockhash", block.hash().toString())
                .put("previousBlockhash", block.parentHash().toString())
                .put("parentSlot", block.parent())
                .put("blockTime", block.time().getEpochSecond())
                .put("blockHeight", block.height());
        if (format.showsTransactions()) {
            transactions.stream().map(format::write).forEach(json.putArray("transactions")::add);
        } else if (format.details().equals("signatures")) {
            transactions.stream()
                    .map(update -> Keys.text(update.transaction().getSignature()))
                    .forEach(json.putArray("signatures")::add);
        }
        return value;
    }

    private static void slotsUpdates(Block block, long next, Consumer<JsonNode> out) {
        BiFunction<String, Long, ObjectNode> update = (type, slot) -> Json.object()
                .put("type", type)
                .put("slot", slot)
                .put("timestamp", block.time().toEpochMilli());
        List<Update> transactions = block.transactions();
        long failed = transactions.stream().filter(Update::failed).count();
        ObjectNode frozen = update.apply("frozen", block.slot());
        frozen.putObject("stats")
                .put("numTransactionEntries", transactions.size())
                .put("numSuccessfulTransactions", transactions.size() - failed)
                .put("numFailedTransactions", failed)
                .put("maxTransactionsPerEntry", Math.min(1, transactions.size()));
        out.accept(update.apply("completed", block.slot()));
        out.accept(frozen);
        out.accept(update.apply("optimisticConfirmation", block.slot()));
        out.accept(update.apply("root", block.slot()));
        out.accept(update.apply("firstShredReceived", next));
        out.accept(update.apply("createdBank", next).put("parent", block.slot()));
    }

    private static ByteString key(JsonNode address) {
        return Keys.bytes(Json.address(address));
    }

    /** A result for each transaction: at once, or when its slot has finished. */
    private record TransactionTopic(boolean atOnce, Predicate<Update> filter, Function<Update, JsonNode> result)
            implements Topic {
        @Override
        public void processed(Update update, Consumer<JsonNode> out) {
            if (atOnce && update.message().hasTransaction() && filter.test(update)) {
                out.accept(result.apply(update));
            }
        }

        @Override
        public void finished(Block block, long next, Consumer<JsonNode> out) {
            if (!atOnce) {
                block.transactions().stream().filter(filter).map(result).forEach(out);
            }
        }
    }
}
