package dev.harrier.streams.subscribe.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.geyser.internal.UpdateJson;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccounts;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterBlocks;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterSlots;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.rpc.Encoding;
import dev.harrier.streams.rpc.Topic;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What to subscribe to, as a WebSocket topic or as a Geyser request. Refuses what does not apply. Null is unset. */
public record SubscriptionSpec(
        String typedKind,
        @Nullable String argument,
        @Nullable Commitment commitment,
        @Nullable String encoding,
        @Nullable Long dataSize,
        List<String> memcmps,
        @Nullable Long fromSlot) {
    public static final String KINDS =
            "account, program, logs, signature, slot, slotsUpdates, root, vote, block or transaction";

    private record Memcmp(int offset, byte[] bytes) {}

    /** In lower case, without hyphens. */
    String kind() {
        return typedKind.toLowerCase(Locale.ROOT).replaceAll("[-_]|subscribe$", "");
    }

    Commitment commitmentOrDefault() {
        return Objects.requireNonNullElse(commitment, Commitment.CONFIRMED);
    }

    /** @throws IllegalArgumentException with what is wrong */
    Topic<String> topic() {
        require(fromSlot == null, "--from-slot needs a Geyser URL: a WebSocket cannot replay");
        return typedTopic().raw();
    }

    private Topic<?> typedTopic() {
        Topic<?> topic = switch (kind()) {
            case "account" -> Topic.account(address());
            case "program" -> Topic.program(address());
            case "logs" -> isForAll() ? Topic.logs() : Topic.logs(address());
            case "signature" -> signature();
            case "slot" -> withoutArgument(Topic.slot());
            case "slotsupdates" -> withoutArgument(Topic.slotsUpdates());
            case "root" -> withoutArgument(Topic.root());
            case "vote" -> withoutArgument(Topic.vote());
            case "block" -> isForAll() ? Topic.block() : Topic.block(address());
            case "transaction" -> isForAll() ? Topic.transaction() : Topic.transaction(address());
            default -> throw new IllegalArgumentException("expected a KIND of " + KINDS);
        };
        if (commitment != null && !kind().matches("slot|slotsupdates|root|vote")) {
            topic = topic.commitment(commitment);
        }
        if (encoding != null) {
            topic = topic.encoding(parseEncoding());
        }
        if (dataSize != null) {
            topic = topic.dataSize(dataSize);
        }
        for (Memcmp memcmp : parseMemcmps()) {
            topic = topic.memcmp(memcmp.offset(), memcmp.bytes());
        }
        return topic;
    }

    /** @throws IllegalArgumentException with what is wrong */
    SubscribeRequest geyserRequest() {
        typedTopic(); // the same arguments and filters are valid
        SubscribeRequest.Builder request = SubscribeRequest.newBuilder()
                .setCommitment(CommitmentLevel.valueOf(commitmentOrDefault().name()));
        List<String> addresses = kind().matches("account|program|block|transaction") && !isForAll()
                ? List.of(address().toString())
                : List.of();
        switch (kind()) {
            case "account" ->
                request.putAccounts(
                        kind(),
                        SubscribeRequestFilterAccounts.newBuilder()
                                .addAllAccount(addresses)
                                .build());
            case "program" ->
                request.putAccounts(
                        kind(), programFilter().addAllOwner(addresses).build());
            case "slot" ->
                request.putSlots(
                        kind(),
                        SubscribeRequestFilterSlots.newBuilder()
                                .setFilterByCommitment(true)
                                .build());
            case "block" ->
                request.putBlocks(
                        kind(),
                        SubscribeRequestFilterBlocks.newBuilder()
                                .addAllAccountInclude(addresses)
                                .build());
            case "transaction" ->
                request.putTransactions(
                        kind(),
                        SubscribeRequestFilterTransactions.newBuilder()
                                .setVote(false)
                                .addAllAccountInclude(addresses)
                                .build());
            default ->
                throw new IllegalArgumentException("Geyser streams account, program, transaction, slot and block; "
                        + kind() + " needs a ws:// or wss:// URL");
        }
        boolean accounts = request.getAccountsCount() > 0;
        require(
                encoding == null
                        || (accounts ? parseEncoding() != Encoding.JSON_PARSED : parseEncoding() == Encoding.JSON),
                "over Geyser, accounts come as base64 or base58 and transactions as json");
        if (fromSlot != null) {
            require(fromSlot > 0, "--from-slot expects a slot above 0");
            request.setFromSlot(fromSlot);
        }
        return request.build();
    }

    /** An update that {@link #geyserRequest} asked for, or null for any other. */
    @Nullable
    JsonNode toJson(SubscribeUpdate update) {
        return switch (update.getUpdateOneofCase()) {
            case ACCOUNT ->
                UpdateJson.account(update.getAccount(), kind().equals("program"), parseEncoding() == Encoding.BASE58);
            case SLOT -> UpdateJson.slot(update.getSlot());
            case TRANSACTION -> UpdateJson.transaction(update.getTransaction());
            case BLOCK -> UpdateJson.block(update.getBlock());
            default -> null;
        };
    }

    private SubscribeRequestFilterAccounts.Builder programFilter() {
        SubscribeRequestFilterAccounts.Builder filter = SubscribeRequestFilterAccounts.newBuilder();
        if (dataSize != null) {
            filter.addFiltersBuilder().setDatasize(dataSize);
        }
        parseMemcmps()
                .forEach(memcmp -> filter.addFiltersBuilder()
                        .getMemcmpBuilder()
                        .setOffset(memcmp.offset())
                        .setBytes(ByteString.copyFrom(memcmp.bytes())));
        return filter;
    }

    private List<Memcmp> parseMemcmps() {
        return memcmps.stream()
                .map(text -> {
                    require(
                            text.matches("\\d{1,9}:[1-9A-HJ-NP-Za-km-z]+"),
                            "--memcmp expects OFFSET:BASE58, such as 0:4y6pru6YvC7");
                    return new Memcmp(Integer.parseInt(text.split(":")[0]), Base58.decode(text.split(":")[1]));
                })
                .toList();
    }

    private Encoding parseEncoding() {
        return Arrays.stream(Encoding.values())
                .filter(known -> known.toString().equalsIgnoreCase(Objects.requireNonNullElse(encoding, "base64")))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("--encoding expects base64, base58, json or jsonParsed"));
    }

    private boolean isForAll() {
        return argument == null || argument.equals("all");
    }

    private Address address() {
        require(argument != null, kind() + " expects an address");
        try {
            return Address.of(requireNonNull(argument));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(kind() + " expects an address in base58: " + e.getMessage());
        }
    }

    private Topic<?> signature() {
        try {
            return Topic.signature(Objects.requireNonNullElse(argument, ""));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "signature expects a transaction's signature in base58: " + e.getMessage());
        }
    }

    private Topic<?> withoutArgument(Topic<?> topic) {
        require(argument == null, typedKind + " takes no argument");
        return topic;
    }

    private static void require(boolean met, String rule) {
        if (!met) {
            throw new IllegalArgumentException(rule);
        }
    }
}
