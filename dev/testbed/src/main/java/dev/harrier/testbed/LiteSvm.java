package dev.harrier.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.Launch;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.testkit.Node;
import dev.harrier.testkit.Prerequisites;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Solana's runtime with Pump.fun's programs loaded, in a Node process of its own. One thread at a time. */
final class LiteSvm implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Map<String, Address> PROGRAMS = Map.of(
            "pump", Pump.PROGRAM,
            "pump_fees", Pump.FEE_PROGRAM,
            "pump_amm", PumpSwap.PROGRAM,
            "mayhem_program", Launch.MAYHEM,
            "mpl_token_metadata", Launch.METAPLEX);

    private final Process process;
    private final BufferedWriter requests;
    private final BufferedReader answers;

    LiteSvm() throws IOException {
        Prerequisites.nodePackage("litesvm");
        Path artifacts = PumpCrate.folder().resolve("artifacts");
        String[] programs = PROGRAMS.entrySet().stream()
                .map(program ->
                        encode(program.getValue().toBytes()) + ":" + artifacts.resolve(program.getKey() + ".so"))
                .toArray(String[]::new);
        process = Node.start("serve-litesvm.js", programs);
        requests = process.outputWriter(UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** Those of these accounts that exist. */
    Map<Address, SubscribeUpdateAccountInfo> accounts(List<Address> addresses) {
        ObjectNode request = request("getAccounts");
        ArrayNode list = request.putArray("addresses");
        addresses.forEach(address -> list.add(encode(address.toBytes())));
        return accounts(call(request));
    }

    void setAccount(SubscribeUpdateAccountInfo account) {
        ObjectNode request = request("setAccount");
        request.putObject("account")
                .put("address", encode(account.getPubkey().toByteArray()))
                .put("owner", encode(account.getOwner().toByteArray()))
                .put("lamports", Long.toUnsignedString(account.getLamports()))
                .put("data", encode(account.getData().toByteArray()));
        call(request);
    }

    void setClock(long slot, Instant time) {
        call(request("setClock")
                .put("slot", Long.toString(slot))
                .put("unixTime", Long.toString(time.getEpochSecond())));
    }

    /** Checks the signatures, but not the blockhash. */
    Execution execute(SignedMessage transaction) {
        List<Address> writable = writable(transaction.message());
        Map<Address, SubscribeUpdateAccountInfo> before = accounts(writable);
        JsonNode answer = run("execute", transaction);
        return execution(transaction, answer, before, accounts(writable));
    }

    /** Checks neither the signatures nor the blockhash, and changes nothing. */
    Execution simulate(SignedMessage transaction) {
        Map<Address, SubscribeUpdateAccountInfo> before = accounts(writable(transaction.message()));
        JsonNode answer = run("simulate", transaction);
        return execution(transaction, answer, before, answer.has("error") ? before : accounts(answer));
    }

    private static List<Address> writable(Message message) {
        if (!message.lookups().isEmpty() || message.version() == Message.Version.V1) {
            throw new IllegalArgumentException("the test bed runs no version 1 transaction, and has no lookup tables");
        }
        return IntStream.range(0, message.keys().size())
                .filter(message::isWritable)
                .mapToObj(message.keys()::get)
                .toList();
    }

    private JsonNode run(String method, SignedMessage transaction) {
        return call(request(method).put("transaction", encode(WireFormat.write(transaction))));
    }

    private static Execution execution(
            SignedMessage transaction,
            JsonNode answer,
            Map<Address, SubscribeUpdateAccountInfo> before,
            Map<Address, SubscribeUpdateAccountInfo> after) {
        List<InnerInstructions> inner = new ArrayList<>();
        for (int i = 0; i < answer.path("inner").size(); i++) {
            InnerInstructions.Builder group = InnerInstructions.newBuilder().setIndex(i);
            for (JsonNode call : answer.path("inner").path(i)) {
                group.addInstructions(InnerInstruction.newBuilder()
                        .setProgramIdIndex(call.path("program").asInt())
                        .setAccounts(decode(call.path("accounts")))
                        .setData(decode(call.path("data")))
                        .setStackHeight(call.path("height").asInt()));
            }
            if (group.getInstructionsCount() > 0) {
                inner.add(group.build());
            }
        }
        List<String> logs =
                answer.path("logs").valueStream().map(JsonNode::asText).toList();
        return new Execution(
                transaction,
                answer.path("error").textValue(),
                logs,
                inner,
                answer.path("units").asLong(),
                before,
                after);
    }

    private static Map<Address, SubscribeUpdateAccountInfo> accounts(JsonNode answer) {
        Map<Address, SubscribeUpdateAccountInfo> accounts = new LinkedHashMap<>();
        for (JsonNode account : answer.path("accounts")) {
            long lamports = Long.parseUnsignedLong(account.path("lamports").asText("0"));
            if (lamports != 0) {
                Address address = Keys.address(decode(account.path("address")));
                Address owner = Keys.address(decode(account.path("owner")));
                accounts.put(
                        address,
                        Ledger.account(
                                        address,
                                        owner,
                                        lamports,
                                        decode(account.path("data")).toByteArray())
                                .toBuilder()
                                .setExecutable(account.path("executable").asBoolean())
                                .build());
            }
        }
        return accounts;
    }

    private static ObjectNode request(String method) {
        return JSON.createObjectNode().put("method", method);
    }

    private JsonNode call(ObjectNode request) {
        try {
            requests.write(JSON.writeValueAsString(request));
            requests.newLine();
            requests.flush();
            String line = answers.readLine();
            if (line == null) {
                throw new IOException("LiteSVM has ended");
            }
            JsonNode answer = JSON.readTree(line);
            if (answer.has("fault")) {
                throw new IllegalArgumentException(
                        "LiteSVM: " + answer.path("fault").asText());
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    private static ByteString decode(JsonNode base64) {
        return ByteString.copyFrom(Base64.getDecoder().decode(base64.asText()));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
