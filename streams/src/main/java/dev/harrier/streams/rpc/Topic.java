package dev.harrier.streams.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.streams.Commitment;
import dev.harrier.transport.internal.Json;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Something to subscribe to. Immutable, and safe on any thread: each refinement returns a new topic, and throws
 * {@link IllegalArgumentException} if it does not apply to this kind. The defaults are {@link Commitment#CONFIRMED} and
 * {@link Encoding#BASE64}, with transactions of every version.
 *
 * @param <T> what it delivers
 */
public final class Topic<T> {
    private static final int MAX_FILTERS = 4;
    private static final int MAX_MEMCMP_BYTES = 128;

    final String kind;
    final ArrayNode params;
    final Function<byte[], T> reader;

    private Topic(String kind, ArrayNode params, Function<byte[], T> reader) {
        this.kind = kind;
        this.params = params;
        this.reader = reader;
    }

    private static <T> Topic<T> of(String kind, ArrayNode params, Function<JsonNode, T> reader) {
        return new Topic<>(kind, params, result -> reader.apply(Json.readOrMissing(result)));
    }

    /** An account's changes, at most one a slot. Its present state is not sent: subscribe, then fetch. */
    public static Topic<Notification.Account> account(Address address) {
        return of(
                "account",
                Json.array().add(address.toString()).add(encoded()),
                result -> Notifications.account(address, result));
    }

    /** Changes of the accounts that a program owns. */
    public static Topic<Notification.Account> program(Address program) {
        return of("program", Json.array().add(program.toString()).add(encoded()), Notifications::programAccount);
    }

    /** The logs of all transactions. */
    public static Topic<Notification.Logs> logs() {
        return of("logs", Json.array().add("all").add(confirmed()), Notifications::logs);
    }

    /** The logs of transactions that list an address, failed ones included. */
    public static Topic<Notification.Logs> logs(Address mentioned) {
        return of(
                "logs",
                Json.array()
                        .add(Json.object().set("mentions", Json.array().add(mentioned.toString())))
                        .add(confirmed()),
                Notifications::logs);
    }

    /** One transaction's outcome. It ends itself after that, and may never fire for one that landed earlier. */
    public static Topic<Notification.Signature> signature(String base58) {
        require(Base58.decode(base58).length == Ed25519Signer.SIGNATURE_LENGTH, "a signature has 64 bytes");
        return of("signature", Json.array().add(base58).add(confirmed()), Notifications::signature);
    }

    /** Each slot that the node begins. While this is subscribed, ten seconds without one count as a dead connection. */
    public static Topic<Notification.Slot> slot() {
        return of("slot", Json.array(), Notifications::slotBegun);
    }

    /** Every step in the life of each slot. */
    public static Topic<Notification.SlotUpdate> slotsUpdates() {
        return of("slotsUpdates", Json.array(), Notifications::slotUpdate);
    }

    /** Each new root. */
    public static Topic<Notification.Root> root() {
        return of("root", Json.array(), Notifications::root);
    }

    /** Votes. Most nodes refuse it, and since Alpenglow it delivers nothing. */
    public static Topic<Notification.Vote> vote() {
        return of("vote", Json.array(), Notifications::vote);
    }

    /** Whole blocks. Most nodes refuse it, and all do at {@link Commitment#PROCESSED}. */
    public static Topic<Notification.Block> block() {
        return of("block", Json.array().add("all").add(withTransactions()), Notifications::block);
    }

    /** As {@link #block()}, with only the transactions that list an address. */
    public static Topic<Notification.Block> block(Address mentioned) {
        return of(
                "block",
                Json.array()
                        .add(Json.object().put("mentionsAccountOrProgram", mentioned.toString()))
                        .add(withTransactions()),
                Notifications::block);
    }

    /** Helius only: transactions other than votes that list any of these addresses, or all of them if none is given. */
    public static Topic<Notification.Transaction> transaction(Address... anyOf) {
        return of(
                        "transaction",
                        Json.array().add(Json.object().put("vote", false)).add(withTransactions()),
                        Notifications::transaction)
                .listing("accountInclude", anyOf);
    }

    /** Not for slots, roots or votes. */
    public Topic<T> commitment(Commitment commitment) {
        return with(
                "a commitment",
                "account program logs signature block transaction",
                1,
                config -> config.put("commitment", commitment.toString()));
    }

    /** For accounts, programs, blocks and transactions. */
    public Topic<T> encoding(Encoding encoding) {
        String kinds = encoding == Encoding.JSON ? "block transaction" : "account program block transaction";
        return with("the " + encoding + " encoding", kinds, 1, config -> config.put("encoding", encoding.toString()));
    }

    /** For accounts and programs: only this part of the data. */
    public Topic<T> dataSlice(int offset, int length) {
        require(offset >= 0 && length >= 0, "a slice cannot be negative");
        return with(
                "a data slice",
                "account program",
                1,
                config -> config.putObject("dataSlice").put("offset", offset).put("length", length));
    }

    /** For a program: only accounts of this size. */
    public Topic<T> dataSize(long bytes) {
        require(bytes >= 0, "a size cannot be negative");
        return filter(Json.object().put("dataSize", bytes));
    }

    /** For a program: only accounts that have these bytes, 128 at most, at this offset. */
    public Topic<T> memcmp(int offset, byte[] bytes) {
        require(
                offset >= 0 && bytes.length <= MAX_MEMCMP_BYTES,
                "a memcmp filter has an offset from 0, and at most 128 bytes");
        return filter(
                Json.object().set("memcmp", Json.object().put("offset", offset).put("bytes", Base58.encode(bytes))));
    }

    /** For a signature: also notify when the node receives it. */
    public Topic<T> includingReceipt() {
        return with("a receipt", "signature", 1, config -> config.put("enableReceivedNotification", true));
    }

    /** For transactions: only those that succeeded. */
    public Topic<T> withoutFailed() {
        return with("leaving out failures", "transaction", 0, filter -> filter.put("failed", false));
    }

    /** For transactions: only those that list all of these addresses. */
    public Topic<T> requiring(Address... allOf) {
        return listing("accountRequired", allOf);
    }

    /** For transactions: only those that list none of these addresses. */
    public Topic<T> excluding(Address... noneOf) {
        return listing("accountExclude", noneOf);
    }

    /** The same subscription, delivering each {@code result} as the server's own JSON text. */
    public Topic<String> raw() {
        return new Topic<>(kind, params, result -> new String(result, UTF_8));
    }

    /** The JSON-RPC method and its parameters. */
    @Override
    public String toString() {
        return kind + "Subscribe" + params;
    }

    private Topic<T> listing(String list, Address... addresses) {
        return with(
                "a list of accounts",
                "transaction",
                0,
                filter -> Arrays.stream(addresses)
                        .forEach(address -> filter.withArrayProperty(list).add(address.toString())));
    }

    private Topic<T> filter(JsonNode filter) {
        return with(
                "an account filter",
                "program",
                1,
                config -> require(
                        config.withArrayProperty("filters").add(filter).size() <= MAX_FILTERS,
                        "a program takes at most 4 filters"));
    }

    private Topic<T> with(String what, String kinds, int param, Consumer<ObjectNode> change) {
        require(List.of(kinds.split(" ")).contains(kind), what + " does not apply to " + kind + " subscriptions");
        ArrayNode changed = params.deepCopy();
        change.accept((ObjectNode) changed.get(param));
        return new Topic<>(kind, changed, reader);
    }

    private static ObjectNode confirmed() {
        return Json.object().put("commitment", Commitment.CONFIRMED.toString());
    }

    private static ObjectNode encoded() {
        return confirmed().put("encoding", Encoding.BASE64.toString());
    }

    private static ObjectNode withTransactions() {
        return encoded()
                .put("transactionDetails", "full")
                .put("showRewards", false)
                .put("maxSupportedTransactionVersion", 1);
    }

    private static void require(boolean met, String rule) {
        if (!met) {
            throw new IllegalArgumentException(rule);
        }
    }
}
