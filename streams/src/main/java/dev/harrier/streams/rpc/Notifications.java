package dev.harrier.streams.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.Address;
import dev.harrier.streams.rpc.internal.AccountJson;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads each kind of notification from its JSON. Throws {@link IllegalArgumentException} if a part is missing. */
final class Notifications {
    private Notifications() {}

    static Notification.Account account(Address address, JsonNode result) {
        return account(slot(result), address, result.required("value"));
    }

    static Notification.Account programAccount(JsonNode result) {
        JsonNode value = result.required("value");
        return account(slot(result), address(value, "pubkey"), value.required("account"));
    }

    private static Notification.Account account(long slot, Address address, JsonNode account) {
        JsonNode data = account.required("data");
        return new Notification.Account(
                slot,
                address,
                account.required("lamports").asLong(),
                address(account, "owner"),
                account.path("executable").asBoolean(),
                account.path("rentEpoch").bigIntegerValue(),
                data.isObject() ? new byte[0] : AccountJson.binary(data),
                data.isObject() ? data : null);
    }

    static Notification.Logs logs(JsonNode result) {
        JsonNode value = result.required("value");
        return new Notification.Logs(
                slot(result),
                value.required("signature").asText(),
                orNull(value, "err"),
                value.path("logs").valueStream().map(JsonNode::asText).toList());
    }

    static Notification.Signature signature(JsonNode result) {
        JsonNode value = result.required("value");
        return new Notification.Signature(slot(result), value.isTextual(), orNull(value, "err"));
    }

    static Notification.Slot slotBegun(JsonNode result) {
        return new Notification.Slot(
                result.required("slot").asLong(),
                result.path("parent").asLong(),
                result.path("root").asLong());
    }

    static Notification.SlotUpdate slotUpdate(JsonNode result) {
        return new Notification.SlotUpdate(
                result.required("slot").asLong(),
                result.required("type").asText(),
                Instant.ofEpochMilli(result.path("timestamp").asLong()),
                result);
    }

    static Notification.Root root(JsonNode result) {
        return new Notification.Root(Long.parseLong(result.asText()));
    }

    static Notification.Vote vote(JsonNode result) {
        List<Long> slots =
                result.required("slots").valueStream().map(JsonNode::asLong).toList();
        return new Notification.Vote(
                slots.isEmpty() ? 0 : slots.get(slots.size() - 1),
                address(result, "votePubkey"),
                slots,
                result.path("hash").asText(),
                result.hasNonNull("timestamp")
                        ? Instant.EPOCH.plusMillis(result.get("timestamp").asLong() * 1_000)
                        : null,
                result.path("signature").asText());
    }

    static Notification.Block block(JsonNode result) {
        JsonNode value = result.required("value");
        return new Notification.Block(value.required("slot").asLong(), orNull(value, "err"), orNull(value, "block"));
    }

    static Notification.Transaction transaction(JsonNode result) {
        return new Notification.Transaction(
                result.required("slot").asLong(),
                result.required("signature").asText(),
                result.path("transactionIndex").asLong(-1),
                result.path("transaction"));
    }

    private static long slot(JsonNode result) {
        return result.required("context").required("slot").asLong();
    }

    private static Address address(JsonNode parent, String name) {
        return Address.of(parent.required(name).asText());
    }

    private static @Nullable JsonNode orNull(JsonNode parent, String name) {
        return parent.hasNonNull(name) ? parent.get(name) : null;
    }
}
