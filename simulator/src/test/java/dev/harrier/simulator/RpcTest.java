package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.RpcCall;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class RpcTest extends Fixture {
    @Test
    void thePriceHasCoinGeckosShape() throws Exception {
        start(new Simulator.Options().clock(Clock.fixed(Instant.ofEpochSecond(1_797_823_800), ZoneOffset.UTC)));
        market.setSolUsd(142.37);
        assertThat(Rpc.HTTP
                        .send(
                                HttpRequest.newBuilder(simulator.priceUrl()).build(),
                                HttpResponse.BodyHandlers.ofString())
                        .body())
                .isEqualTo("{\"solana\":{\"usd\":142.37,\"last_updated_at\":1797823800}}");
    }

    @Test
    void badCallsGetTheStandardCodesAndAreLogged() throws Exception {
        assertThat(Rpc.post(simulator.rpcUrl(), "{oops").body()).contains("-32700");
        assertThat(Rpc.post(simulator.rpcUrl(), "[]").body()).contains("-32600");
        assertThat(Rpc.errorCode(simulator, "sendTransaction", "'abc'")).isEqualTo(-32601);
        assertThat(Rpc.errorCode(simulator, "getAccountInfo", "'0'")).isEqualTo(-32602);
        assertThat(Rpc.errorCode(simulator, "getLatestBlockhash", "{'minContextSlot':" + (market.slot() + 1) + "}"))
                .isEqualTo(-32016);
        assertThat(Rpc.errorCode(simulator, "getBlockTime", "" + market.slot())).isEqualTo(-32004);
        assertThat(simulator.rpcCalls())
                .extracting(RpcCall::method)
                .containsExactly("sendTransaction", "getAccountInfo", "getLatestBlockhash", "getBlockTime");
        assertThat(simulator.rpcCalls().get(0).params()).hasToString("[\"abc\"]");
    }

    @Test
    void aBatchIsAnsweredInOrder() throws Exception {
        String batch = String.join(
                ",",
                Rpc.request("getSlot", "{'commitment':'processed'}"),
                Rpc.request("getBalance", "'" + Programs.USDC + "'"),
                Rpc.request(
                        "getMultipleAccounts",
                        "['%s','%s','%s'],{'encoding':'base64'}"
                                .formatted(Pump.GLOBAL, Programs.USDC, Pump.FEE_CONFIG)),
                Rpc.request("getBlockTime", "" + (market.slot() - 1)));
        JsonNode replies = Rpc.JSON.readTree(
                Rpc.post(simulator.rpcUrl(), "[" + batch + "]").body());
        assertThat(replies.at("/0/result").asLong()).isEqualTo(market.slot());
        assertThat(replies.at("/1/result/value").asLong()).isEqualTo(100 * SOL);
        assertThat(replies.at("/2/result/value"))
                .extracting(account -> account.path("space").asInt())
                .containsExactly(1104, 0, 4097);
        assertThat(replies.at("/3/result").asLong()).isCloseTo(Instant.now().getEpochSecond(), within(600L));
    }

    @Test
    void accountsComeInEveryEncoding() throws Exception {
        Address mint = launch();
        Address curve = Pump.bondingCurve(mint);
        assertThat(data(curve, "{}").asText()).startsWith("error: data too large");
        assertThat(data(curve, "{'encoding':'base58','dataSlice':{'offset':0,'length':8}}")
                        .get(0)
                        .asText())
                .isEqualTo(Base58.encode(BondingCurve.DISCRIMINATOR));
        assertThat(data(curve, "{'encoding':'jsonParsed'}").get(1).asText()).isEqualTo("base64");
        assertThat(data(mint, "{'encoding':'jsonParsed'}")
                        .at("/parsed/info/supply")
                        .asText())
                .isEqualTo("1000000000000000");
    }

    private JsonNode data(Address address, String config) throws Exception {
        return Rpc.call(simulator, "getAccountInfo", "'" + address + "'," + config)
                .at("/value/data");
    }

    @Test
    void transactionsAppearOnceTheirSlotHasFinished() throws Exception {
        GeyserReader reader = stream(GeyserReader.PUMP);
        launchAndTrade();
        List<SubscribeUpdate> updates = reader.drain();
        String v1 = "'" + signature(updates.get(2)) + "'";
        assertThat(Rpc.call(simulator, "getTransaction", v1).isNull()).isTrue();
        assertThat(Rpc.call(simulator, "getSignaturesForAddress", "'" + Pump.PROGRAM + "'"))
                .isEmpty();
        assertThat(Rpc.call(simulator, "getSignatureStatuses", "[" + v1 + "]")
                        .at("/value/0/confirmationStatus")
                        .asText())
                .isEqualTo("processed");

        market.nextSlot();
        assertThat(Rpc.errorCode(simulator, "getTransaction", v1 + ",{'maxSupportedTransactionVersion':0}"))
                .isEqualTo(-32015);
        assertThat(Rpc.errorCode(simulator, "getTransaction", v1 + ",{'commitment':'processed'}"))
                .isEqualTo(-32602);
        JsonNode found =
                Rpc.call(simulator, "getTransaction", v1 + ",{'maxSupportedTransactionVersion':1,'encoding':'base64'}");
        assertThat(found.get("version").asInt()).isOne();
        assertThat(Base64.getDecoder().decode(found.at("/transaction/0").asText()))
                .isEqualTo(WireFormat.write(new Update(updates.get(2)).signed()));
    }

    @Test
    void signaturesArePagedNewestFirstBetweenExclusiveBounds() throws Exception {
        GeyserReader reader = stream(GeyserReader.PUMP);
        launchAndTrade();
        market.nextSlot();
        List<String> all = reader.drain().stream().map(Fixture::signature).toList();
        assertThat(page(Pump.MINT_AUTHORITY, "{}")).containsExactly(all.get(0));
        assertThat(page(Pump.PROGRAM, "{'limit':2}")).containsExactly(all.get(3), all.get(2));
        assertThat(page(Pump.PROGRAM, "{'before':'%s','until':'%s'}".formatted(all.get(3), all.get(0))))
                .containsExactly(all.get(2), all.get(1));
        assertThat(Rpc.errorCode(
                        simulator,
                        "getSignaturesForAddress",
                        "'%s',{'until':'%s'}".formatted(Pump.PROGRAM, "1".repeat(64))))
                .isEqualTo(-32020);
    }

    private List<String> page(Address address, String config) throws Exception {
        return Rpc.call(simulator, "getSignaturesForAddress", "'" + address + "'," + config)
                .findValuesAsText("signature");
    }
}
