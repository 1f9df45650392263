package dev.harrier.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.MessageHeader;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateDeshred;
import dev.harrier.streams.geyser.proto.Transaction;
import dev.harrier.streams.geyser.proto.TransactionConfig;
import dev.harrier.streams.rpc.internal.TransactionJson;
import dev.harrier.testkit.Mainnet;
import dev.harrier.testkit.RecordFields;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapturesTest {
    private static final String V1 = "geyser-create_v2-txv1-2026-09.pb";
    private static final String V0 = "deshred-create_v2-2026-09.pb";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tx-create_v2-cashback-2026-07",
                "tx-create_v2-failed-2026-10",
                "tx-create-2024-08",
                "tx-buy_exact_quote_in_v3-cpi-2026-10",
                "tx-buy_v2-cpi-2026-07",
                "tx-buy-cpi-2025-07",
                "block-buy-cpi-2025-05",
                "tx-buy-sell-2024-08"
            })
    void transactionsHoldTheEventsThatAnchorFinds(String name) {
        JsonNode file = Mainnet.json(name + ".json");
        JsonNode expected = Mainnet.expected(name + ".json");
        ParsedTransaction transaction = TransactionJson.read(file.has("result") ? file.get("result") : file);
        assertThat(transaction.signature()).isEqualTo(expected.get("signature").asText());
        assertThat(transaction.slot()).isEqualTo(expected.path("slot").asLong());
        assertThat(transaction.failed()).isEqualTo(expected.hasNonNull("err"));

        List<JsonNode> wanted = expected.get("events")
                .valueStream()
                .filter(event -> event.get("type").asText().matches("(Create|Trade)Event"))
                .toList();
        List<PumpEvent> events = EventScanner.all(transaction);
        assertThat(events).hasSameSizeAs(wanted);
        for (int i = 0; i < wanted.size(); i++) {
            RecordFields.assertMatches(wanted.get(i).get("fields"), events.get(i));
        }
        if (!transaction.logs().isEmpty()) {
            assertThat(EventScanner.all(new ParsedTransaction(null, 0, false, List.of(), transaction.logs())))
                    .as("from the log alone")
                    .isEqualTo(events);
        }
    }

    @Test
    void theWalkFindsALaunchInARealVersion1Update() {
        byte[] bytes = Mainnet.bytes(V1);
        JsonNode expected = Mainnet.expected(V1);
        TransactionWalk walk = new TransactionWalk();
        assertThat(walk.read(bytes, bytes.length)).isTrue();
        assertThat(walk.signature()).isEqualTo(expected.get("signature").asText());
        assertThat(EventScanner.all(walk)).singleElement().satisfies(launch -> {
            RecordFields.assertMatches(expected.at("/instructions/0/args"), launch);
            RecordFields.assertMatches(expected.at("/instructions/0/accounts"), launch);
        });
    }

    @Test
    void realSignaturesVerifyOverOurVersion1Bytes() throws Exception {
        assertSigned(
                SubscribeUpdate.parseFrom(Mainnet.bytes(V1))
                        .getTransaction()
                        .getTransaction()
                        .getTransaction(),
                Message.Version.V1);
    }

    @Test
    void realSignaturesVerifyOverOurVersion0Bytes() throws Exception {
        assertSigned(
                SubscribeUpdateDeshred.parseFrom(Mainnet.bytes(V0))
                        .getDeshredTransaction()
                        .getTransaction()
                        .getTransaction(),
                Message.Version.V0);
    }

    private static void assertSigned(Transaction transaction, Message.Version version) throws GeneralSecurityException {
        var real = transaction.getMessage();
        MessageHeader header = real.getHeader();
        TransactionConfig config = real.getConfig();
        Message message = new Message(
                version,
                new Message.Header(
                        header.getNumRequiredSignatures(),
                        header.getNumReadonlySignedAccounts(),
                        header.getNumReadonlyUnsignedAccounts()),
                real.getAccountKeysList().stream()
                        .map(key -> Address.of(key.toByteArray()))
                        .toList(),
                Address.of(real.getRecentBlockhash().toByteArray()),
                real.getInstructionsList().stream()
                        .map(call -> new Message.Call(
                                call.getProgramIdIndex(),
                                call.getAccounts().toByteArray(),
                                call.getData().toByteArray()))
                        .toList(),
                real.getAddressTableLookupsList().stream()
                        .map(table -> new Message.Lookup(
                                Address.of(table.getAccountKey().toByteArray()),
                                table.getWritableIndexes().toByteArray(),
                                table.getReadonlyIndexes().toByteArray()))
                        .toList(),
                new Message.Config(
                        config.hasPriorityFee() ? config.getPriorityFee() : null,
                        config.hasComputeUnitLimit() ? config.getComputeUnitLimit() : null,
                        config.hasLoadedAccountsDataSizeLimit() ? config.getLoadedAccountsDataSizeLimit() : null,
                        config.hasHeapSize() ? config.getHeapSize() : null));
        SignedMessage read = WireFormat.read(WireFormat.write(new SignedMessage(
                transaction.getSignaturesList().stream()
                        .map(ByteString::toByteArray)
                        .toList(),
                message)));
        assertThat(read.signatures()).hasSize(2);
        for (int i = 0; i < read.signatures().size(); i++) {
            byte[] x509 = new ByteWriter()
                    .bytes(HexFormat.of().parseHex("302a300506032b6570032100"))
                    .key(message.keys().get(i))
                    .toBytes();
            Signature jdk = Signature.getInstance("Ed25519");
            jdk.initVerify(KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(x509)));
            jdk.update(WireFormat.write(read.message()));
            assertThat(jdk.verify(read.signatures().get(i))).isTrue();
        }
    }
}
