package dev.harrier.simulator;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.simulator.internal.RpcCall;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.testkit.Node;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that others wrote read the simulator. */
class VendorClientsTest extends Fixture {
    @ParameterizedTest
    @ValueSource(strings = {"laserstream", "yellowstone"})
    void geyserClientsReadReplayedAndLiveUpdates(String vendor) throws Exception {
        start(new Simulator.Options().token("key"));
        GeyserReader witness =
                closing(new GeyserReader(GeyserReader.plaintext(simulator.geyserUrl()), "key", Integer.MAX_VALUE));
        witness.subscribe(GeyserReader.PUMP);
        long first = market.slot();
        launch();
        market.nextSlot();
        Process client = Node.start(
                "read-geyser.js",
                vendor,
                simulator.geyserUrl().toString(),
                "key",
                Pump.PROGRAM.toString(),
                "" + first,
                "2");
        awaitReady(client, () -> simulator.subscribers() == 2);
        Address curve = Pump.bondingCurve(launchAndTrade());
        market.nextSlot();

        JsonNode seen = Rpc.JSON.readTree(client.getInputStream());
        List<SubscribeUpdateTransactionInfo> sent = witness.drain().stream()
                .map(update -> update.getTransaction().getTransaction())
                .toList();
        assertThat(sent).hasSize(5);
        assertThat(seen.get("transactions"))
                .containsExactlyElementsOf(sent.stream()
                        .map(info -> Rpc.JSON
                                .createObjectNode()
                                .put("filter", "txs")
                                .put("signature", base64(info.getSignature().toByteArray()))
                                .put("failed", info.getMeta().hasErr())
                                .put("v1", info.getTransaction().getMessage().hasConfig())
                                .put("loaded", info.getMeta().getLoadedReadonlyAddressesCount())
                                .put("logs", info.getMeta().getLogMessagesCount()))
                        .toList());
        assertThat(seen.get("accounts"))
                .hasSize(4)
                .last()
                .isEqualTo(Rpc.JSON
                        .createObjectNode()
                        .put("address", curve.toString())
                        .put("data", base64(Rpc.account(simulator, curve)))
                        .put("rentEpoch", "18446744073709551615"));
        assertThat(seen.get("metas")).extracting(JsonNode::asLong).containsExactly(first, first + 1);
    }

    @Test
    void web3ReadsSubscriptionsAndHistory() throws Exception {
        Process client = Node.start(
                "read-web3.js",
                simulator.rpcUrl().toString(),
                simulator.webSocketUrl().toString(),
                Pump.PROGRAM.toString());
        awaitReady(
                client,
                () -> simulator.rpcCalls().stream()
                                .map(RpcCall::method)
                                .filter(method -> method.endsWith("Subscribe"))
                                .distinct()
                                .count()
                        == 5);
        GeyserReader witness = stream(GeyserReader.PUMP);
        String curve = base64(Rpc.account(simulator, Pump.bondingCurve(launchAndTrade())));
        market.nextSlot();

        JsonNode seen = Rpc.JSON.readTree(client.getInputStream());
        List<String> signatures =
                new ArrayList<>(witness.drain().stream().map(Fixture::signature).toList());
        assertThat(seen.get("signatures")).extracting(JsonNode::asText).isEqualTo(signatures);
        Collections.reverse(signatures);
        assertThat(seen.get("history")).extracting(JsonNode::asText).isEqualTo(signatures);
        assertThat(seen.get("errors")).hasToString("[null,null,null,{\"InstructionError\":[3,{\"Custom\":6042}]}]");
        assertThat(seen.get("versions")).hasToString("[\"legacy\",0,1,\"legacy\"]");
        assertThat(seen.get("listsProgram")).hasSize(4).allMatch(JsonNode::asBoolean);
        assertThat(seen.get("parsedLogs")).hasSize(4).allMatch(count -> count.asInt() > 5);
        assertThat(seen.get("statuses"))
                .hasSize(4)
                .allMatch(status -> status.asText().equals("finalized"));
        assertThat(List.of(
                        seen.get("notifiedCurve").asText(),
                        seen.get("fetchedCurve").asText()))
                .containsOnly(curve);
        assertThat(List.of(seen.get("root").asLong() + 1, seen.get("slot").asLong()))
                .containsOnly(market.slot());
        assertThat(seen.get("slotUpdates")).hasSize(6);
        assertThat(seen.get("blockhash"))
                .isEqualTo(Rpc.call(simulator, "getLatestBlockhash", "").at("/value/blockhash"));
        assertThat(seen.get("fees").asInt()).isEqualTo(150);
    }

    @ParameterizedTest
    @EnumSource(names = {"CASHBACK", "USDC"})
    void pumpsSdkDecodesEventsAndAccountsAsCoreDoes(CoinType kind) throws Exception {
        GeyserReader reader = stream(GeyserReader.PUMP);
        Address mint = market.launch("Sleepy Otter", "OTTER", kind);
        market.buy(mint, 100 * SOL);
        List<byte[]> events = reader.drain().stream()
                .flatMap(update -> update.getTransaction().getTransaction().getMeta().getLogMessagesList().stream())
                .filter(line -> line.startsWith("Program data: "))
                .map(line -> Base64.getDecoder().decode(line.substring("Program data: ".length())))
                .toList();
        byte[] curve = Rpc.account(simulator, Pump.bondingCurve(mint));
        byte[] global = Rpc.account(simulator, Pump.GLOBAL);
        byte[] fees = Rpc.account(simulator, Pump.FEE_CONFIG);
        JsonNode decoded = Node.run(
                "read-pump-sdk.js",
                "CreateEventBc:" + base64(events.get(0)),
                "TradeEventBc:" + base64(events.get(1)),
                "CompleteEventBc:" + base64(events.get(2)),
                "BondingCurve:" + base64(curve),
                "Global:" + base64(global),
                "FeeConfig:" + base64(fees));
        for (int i = 0; i < events.size(); i++) {
            assertSame(decoded.get(i), PumpEvent.read(Span.of(events.get(i))));
        }
        assertSame(decoded.get(3), BondingCurve.read(curve));
        assertSame(decoded.get(4), Global.read(global));
        assertSame(decoded.get(5), FeeConfig.read(fees));
        assertThat(decoded.at("/4/feeRecipient").asText()).startsWith("2aSWZ3");
        assertThat(decoded.at("/5/feeTiers/0/fees/protocolFeeBps").asInt()).isEqualTo(95);
    }

    /** The SDK is behind the program, so only the fields that it knows are compared. */
    private static void assertSame(JsonNode theirs, Object ours) throws ReflectiveOperationException {
        if (ours instanceof Record) {
            assertThat(theirs).isNotEmpty();
            for (Map.Entry<String, JsonNode> field : theirs.properties()) {
                assertSame(
                        field.getValue(),
                        ours.getClass().getMethod(field.getKey()).invoke(ours));
            }
        } else if (ours instanceof List<?> items) {
            assertThat(theirs).hasSize(items.size());
            for (int i = 0; i < items.size(); i++) {
                assertSame(theirs.get(i), items.get(i));
            }
        } else {
            assertThat(theirs.asText()).isEqualTo(ours.toString());
        }
    }

    private void awaitReady(Process client, BooleanSupplier ready) {
        closing(client::destroy);
        await().atMost(60, SECONDS).failFast(() -> !client.isAlive()).until(ready::getAsBoolean);
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
