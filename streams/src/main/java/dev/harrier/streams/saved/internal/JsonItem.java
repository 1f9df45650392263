package dev.harrier.streams.saved.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.transport.internal.Printable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what one JSON value is: data, a wrapper around data, or something to skip. */
final class JsonItem {
    private static final long UNREADABLE_TIME = -1;

    /** What the wrappers around an item say of it. */
    record Context(long slot, long blockTime, @Nullable JsonNode address) {
        static final Context NONE = new Context(0, 0, null);

        Context within(JsonNode wrapper) {
            JsonNode key = wrapper.hasNonNull("address") ? wrapper.get("address") : wrapper.path("pubkey");
            return new Context(
                    number(wrapper.path("slot"), number(wrapper.path("context").path("slot"), slot)),
                    wrapper.hasNonNull("blockTime") ? seconds(wrapper.get("blockTime")) : blockTime,
                    key.isMissingNode() || key.isNull() ? address : key);
        }
    }

    private JsonItem() {}

    /** Whether an object holds what it is about, so that its other members need no reading. */
    static boolean isData(JsonNode item) {
        return item.hasNonNull("error") || TransactionShapes.matches(item) || isLog(item) || isAccount(item);
    }

    static void read(JsonNode item, Context outer, Items items) {
        if (item.isObject() && item.isEmpty()) {
            items.skip(Items.UNKNOWN);
            return;
        }
        Context context = outer.within(item);
        if (item.isNull()) {
            items.skip("the answer is null: the node did not have that transaction or account");
        } else if (item.hasNonNull("error")) {
            JsonNode error = item.get("error");
            items.skip("it holds an error from the node: "
                    + Printable.of(error.path("message").asText(error.asText()), 200));
        } else if (TransactionShapes.matches(item)) {
            items.transaction(TransactionShapes.read(item, context.slot()), context.blockTime());
        } else if (isLog(item)) {
            items.transaction(log(item, context.slot()), context.blockTime());
        } else if (isAccount(item)) {
            account(item, context, items);
        } else {
            Stream.of("account", "transaction", "deshredTransaction", "meta")
                    .filter(item::hasNonNull)
                    .findFirst()
                    .ifPresentOrElse(
                            wrapper -> read(item.get(wrapper), context, items), () -> notData(item, context, items));
        }
    }

    private static boolean isLog(JsonNode item) {
        return item.has("logs") || item.has("logMessages");
    }

    private static boolean isAccount(JsonNode item) {
        return item.hasNonNull("data");
    }

    private static ParsedTransaction log(JsonNode item, long slot) {
        List<String> log = item.path(item.has("logs") ? "logs" : "logMessages")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        return new ParsedTransaction(item.path("signature").textValue(), slot, item.hasNonNull("err"), List.of(), log);
    }

    private static void account(JsonNode account, Context context, Items items) {
        JsonNode data = account.get("data");
        boolean owned = account.hasNonNull("owner");
        if (owned && !items.acceptOwner(TransactionShapes.address(account.get("owner")))) {
            return;
        }
        if (!owned && data.isObject() && !data.has("0") && !data.has("type")) {
            read(data, context, items);
        } else if (!owned && data.path(0).isContainerNode()) {
            data.forEach(item -> read(item, context, items));
        } else {
            byte[] bytes = ByteEncoding.read(data, Items::isAccount)
                    .or(() -> ByteEncoding.read(data, any -> true))
                    .orElse(null);
            if (bytes == null && owned) {
                throw new MalformedDataException("the account's data is not base58, base64 or hex");
            }
            JsonNode key = context.address();
            items.account(key == null ? null : address(key), context.slot(), bytes == null ? new byte[0] : bytes);
        }
    }

    /** Only shown, so text that is no address stays as it was saved. */
    private static String address(JsonNode key) {
        try {
            return TransactionShapes.address(key);
        } catch (MalformedDataException e) {
            return key.asText();
        }
    }

    private static void notData(JsonNode item, Context context, Items items) {
        if (item.path("result").isNull() || item.path("value").isNull()) {
            read(item.path(item.has("result") ? "result" : "value"), context, items);
        } else if (item.path("result").isValueNode() && item.has("id")) {
            items.skip("it is an acknowledgement or another answer without data");
        } else if (item.has("method") && item.has("id")) {
            items.skip("it is a request, not its answer");
        } else if (item.hasNonNull("ping") || item.hasNonNull("pong")) {
            items.skip("it is a ping");
        } else if (item.has("signatures") || item.has("signature") || item.hasNonNull("transactionStatus")) {
            items.skip("it names transactions without their instructions; fetch them with full details");
        } else if (item.hasNonNull("slot") || item.hasNonNull("blockMeta")) {
            items.skip("it is news of a slot, without transactions");
        } else if (holdsJson(item) || item.valueStream().anyMatch(JsonItem::holdsJson)) {
            items.skip(Items.IN_STRING);
        } else {
            items.skip(Items.UNKNOWN);
        }
    }

    private static boolean holdsJson(JsonNode value) {
        return value.isTextual() && value.textValue().startsWith("{\"");
    }

    /** Also a 64-bit number as JavaScript's protobuf libraries save it: as text, or in two halves. */
    private static long number(JsonNode value, long otherwise) {
        return value.has("low")
                ? value.path("high").asLong() << 32
                        | Integer.toUnsignedLong(value.get("low").asInt())
                : value.isDouble() && !Double.isFinite(value.doubleValue()) ? otherwise : value.asLong(otherwise);
    }

    /** Nodes give seconds, and Geyser's JSON wraps them. Some indexers save milliseconds, which are too large to be seconds. */
    private static long seconds(JsonNode blockTime) {
        long number = number(blockTime.has("timestamp") ? blockTime.get("timestamp") : blockTime, UNREADABLE_TIME);
        return number > SavedDataReader.LAST_SECOND ? number / 1_000 : number;
    }
}
