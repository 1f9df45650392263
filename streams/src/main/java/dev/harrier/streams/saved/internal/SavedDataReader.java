package dev.harrier.streams.saved.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.harrier.core.internal.SavedText;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.ParsedTransaction.Step;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.streams.geyser.internal.Updates;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateDeshred;
import dev.harrier.streams.geyser.proto.SubscribeUpdateDeshredTransaction;
import dev.harrier.streams.geyser.proto.SubscribeUpdateDeshredTransactionInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.streams.geyser.proto.TransactionStatusMeta;
import dev.harrier.streams.rpc.internal.AccountJson;
import dev.harrier.streams.rpc.internal.TransactionJson;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a saved file holds, and finds the transactions and accounts in it. */
public final class SavedDataReader {
    /** The end of the year 9999. */
    public static final long LAST_SECOND = 253_402_300_799L;

    private static final long UNREADABLE_TIME = -1;

    private static final String UNKNOWN =
            "expected a transaction, an account or a log: as JSON-RPC gives them, or as a Geyser update in protobuf";
    private static final Pattern INVOKE = Pattern.compile("Program \\w+ invoke \\[\\d+]");

    /** Takes what is found, in the order of the file. A slot is 0 if the file does not say. */
    public interface Listener {
        /** @param blockTime in Unix seconds; 0 if there is none, and negative if it cannot be read */
        void transaction(ParsedTransaction transaction, long blockTime);

        void account(@Nullable String address, long slot, byte[] data);
    }

    private final Listener listener;

    public SavedDataReader(Listener listener) {
        this.listener = listener;
    }

    /** Whether the data starts as one of Pump.fun's accounts does. */
    public static boolean isAccount(byte[] data) {
        return Stream.of(BondingCurve.DISCRIMINATOR, Global.DISCRIMINATOR, FeeConfig.DISCRIMINATOR)
                .anyMatch(Span.of(data)::startsWith);
    }

    /** @throws MalformedDataException if it is none of the formats */
    public void read(byte[] bytes) {
        if (readProtobuf(bytes)) {
            return;
        }
        String text = SavedText.strip(SavedText.decode(bytes));
        if (text.startsWith("{") || text.startsWith("[")) {
            readJson(text);
        } else if (text.lines().map(SavedText::strip).anyMatch(line -> line.startsWith("Program "))) {
            readLog(text.lines().map(SavedText::strip).toList());
        } else if (text.matches("[\\w+/=\\s]{64,}")) {
            readBase64(text.replaceAll("\\s", ""));
        } else {
            throw new MalformedDataException(text.isEmpty() ? "it is empty" : UNKNOWN);
        }
    }

    private boolean readProtobuf(byte[] bytes) {
        try {
            SubscribeUpdateDeshredTransaction early =
                    SubscribeUpdateDeshred.parseFrom(bytes).getDeshredTransaction();
            SubscribeUpdateDeshredTransactionInfo info = early.getTransaction();
            if (info.getSignature().size() == Ed25519Signer.SIGNATURE_LENGTH) {
                listener.transaction(
                        Updates.transaction(
                                SubscribeUpdateTransactionInfo.newBuilder()
                                        .setSignature(info.getSignature())
                                        .setTransaction(info.getTransaction())
                                        .setMeta(TransactionStatusMeta.newBuilder()
                                                .addAllLoadedWritableAddresses(info.getLoadedWritableAddressesList())
                                                .addAllLoadedReadonlyAddresses(info.getLoadedReadonlyAddressesList()))
                                        .build(),
                                early.getSlot()),
                        0);
                return true;
            }
        } catch (InvalidProtocolBufferException notDeshred) {
            // The two kinds of update share field numbers, so it may still be the usual one.
        }
        try {
            return readUpdate(SubscribeUpdate.parseFrom(bytes));
        } catch (InvalidProtocolBufferException notProtobuf) {
            return false;
        }
    }

    private boolean readUpdate(SubscribeUpdate update) {
        long slot = Updates.slot(update);
        SubscribeUpdateAccountInfo account = update.getAccount().getAccount();
        if (update.getTransaction().getTransaction().hasTransaction()) {
            listener.transaction(Updates.transaction(update.getTransaction().getTransaction(), slot), 0);
        } else if (update.getBlock().getTransactionsCount() > 0) {
            update.getBlock()
                    .getTransactionsList()
                    .forEach(info -> listener.transaction(
                            Updates.transaction(info, slot),
                            update.getBlock().getBlockTime().getTimestamp()));
        } else if (account.getPubkey().size() == Address.LENGTH) {
            listener.account(
                    Base58.encode(account.getPubkey().toByteArray()),
                    slot,
                    account.getData().toByteArray());
        } else {
            return false;
        }
        return true;
    }

    private void readBase64(String text) {
        byte[] bytes = AccountJson.base64(text);
        if (isAccount(bytes)) {
            listener.account(null, 0, bytes);
        } else if (!readProtobuf(bytes)) {
            ObjectNode bare = Json.object();
            bare.putArray("transaction").add(text).add("base64");
            listener.transaction(TransactionJson.read(bare), 0);
        }
    }

    /** Event lines that someone cut out of a log are taken at their word. A whole log is attributed as usual. */
    private void readLog(List<String> log) {
        List<String> whole = new ArrayList<>(log);
        if (log.stream().noneMatch(INVOKE.asPredicate())) {
            whole.add(0, "Program " + Pump.PROGRAM + " invoke [1]");
        }
        listener.transaction(
                new ParsedTransaction(
                        null,
                        0,
                        log.stream().anyMatch(line -> line.matches("Program \\w+ failed.*")),
                        List.of(),
                        whole),
                0);
    }

    private void readJson(String text) {
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                read(parser.readValueAsTree(), 0, 0, null);
            }
        } catch (JsonProcessingException e) {
            // Jackson's own message quotes the text, which might be a key file given by mistake.
            JsonLocation place = e.getLocation();
            throw new MalformedDataException(
                    place == null
                            ? "the JSON is nested too deeply, or has a number or a name that is too long"
                            : "the JSON is broken at line " + place.getLineNr() + ", column " + place.getColumnNr());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Goes down through the wrappers, and keeps what they say of the slot, the time and the address. */
    private void read(@Nullable JsonNode node, long outerSlot, long outerTime, @Nullable String outerAddress) {
        if (node == null || node.isNull()) {
            throw new MalformedDataException("the answer is null: the node did not have that transaction or account");
        }
        long slot = node.path("slot").asLong(node.path("context").path("slot").asLong(outerSlot));
        long time = node.hasNonNull("blockTime") ? seconds(node.get("blockTime")) : outerTime;
        String address = node.path("address").asText(node.path("pubkey").asText(outerAddress));
        JsonNode transaction = node.path("transaction");
        if (node.hasNonNull("error")) {
            throw new MalformedDataException("it holds an error from the node: "
                    + node.get("error").path("message").asText());
        } else if (node.path(0).asText().startsWith("Program ")) {
            readLog(node.valueStream().map(JsonNode::asText).toList());
        } else if (node.isArray()) {
            node.forEach(item -> read(item, slot, time, null));
        } else if (transaction.has("message") || transaction.isArray() || transaction.isTextual()) {
            listener.transaction(TransactionJson.read(((ObjectNode) node).put("slot", slot)), time);
        } else if (node.has("logs")) {
            List<String> log =
                    node.get("logs").valueStream().map(JsonNode::asText).toList();
            listener.transaction(
                    new ParsedTransaction(
                            node.path("signature").textValue(), slot, node.hasNonNull("err"), List.of(), log),
                    time);
        } else if (node.has("program_id")) {
            listener.transaction(instruction(node), time);
        } else if (node.has("data")) {
            listener.account(address, slot, accountData(node));
        } else {
            String wrapper = Stream.of("params", "result", "value", "account", "block", "transactions", "transaction")
                    .filter(node::has)
                    .findFirst()
                    .orElseThrow(() -> new MalformedDataException(UNKNOWN));
            read(node.get(wrapper), slot, time, address);
        }
    }

    /** Nodes give seconds, and Geyser's JSON wraps them. Some indexers save milliseconds, which are too large to be seconds. */
    private static long seconds(JsonNode blockTime) {
        long number = (blockTime.isObject() ? blockTime.path("timestamp") : blockTime).asLong(UNREADABLE_TIME);
        return number > LAST_SECOND ? number / 1_000 : number;
    }

    /** One instruction, as the fixtures of Rust indexers have it: its data is in hex. */
    private static ParsedTransaction instruction(JsonNode node) {
        String hex = node.path("data").asText();
        if (!hex.matches("\\p{XDigit}*") || hex.length() % 2 != 0) {
            throw new MalformedDataException("the instruction's data is not hex");
        }
        List<@Nullable Address> accounts = new ArrayList<>();
        node.path("accounts")
                .forEach(account ->
                        accounts.add(Address.of(account.path("pubkey").asText())));
        Step step = new Step(
                false,
                Address.of(node.get("program_id").asText()),
                accounts,
                HexFormat.of().parseHex(hex));
        return new ParsedTransaction(node.path("signature").textValue(), 0, false, List.of(step), List.of());
    }

    /** Bare text is base58 from a node, and base64 from most other tools. */
    private static byte[] accountData(JsonNode account) {
        String owner = account.path("owner").asText(Pump.PROGRAM.toString());
        if (!owner.equals(Pump.PROGRAM.toString()) && !owner.equals(Pump.FEE_PROGRAM.toString())) {
            throw new MalformedDataException("the account belongs to " + owner + ", not to Pump.fun");
        }
        String bare = account.get("data").asText();
        boolean base64 = bare.length() >= 12
                && bare.matches("[A-Za-z0-9+/=]+")
                && isAccount(AccountJson.base64(bare.substring(0, 12)));
        return base64 ? AccountJson.base64(bare) : AccountJson.data(account);
    }
}
