package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class WebSocketTest extends Fixture {
    @Test
    void idsAreSharedByIdenticalParamsAndEndedByTheirOwnKind() throws Exception {
        SocketReader socket = socket();
        long id = socket.subscribe("logs", PUMP_LOGS);
        assertThat(socket.subscribe("logs", PUMP_LOGS))
                .isEqualTo(id)
                .isNotEqualTo(socket().subscribe("logs", PUMP_LOGS));
        assertThat(simulator.subscribers()).isEqualTo(2);
        launch();
        JsonNode notification = socket.notifications.take();
        assertThat(notification.get("method").asText()).isEqualTo("logsNotification");
        assertThat(notification.at("/params/subscription").asLong()).isEqualTo(id);

        assertThat(socket.call("unsubscribe", "" + id).at("/error/code").asInt())
                .isEqualTo(-32601);
        assertThat(socket.call("slotUnsubscribe", "" + id).at("/error/message").asText())
                .isEqualTo("Invalid subscription id.");
        assertThat(socket.call("logsUnsubscribe", "" + id).get("result").asBoolean())
                .isTrue();
        launch();
        assertThat(socket.drain()).isEmpty();
        assertThat(simulator.subscribers()).isOne();
    }

    @Test
    void whatANodeRefusesIsRefused() throws Exception {
        SocketReader socket = socket();
        assertThat(socket.call("voteSubscribe", "").at("/error/code").asInt()).isEqualTo(-32601);
        assertThat(socket.call("logsSubscribe", "{'mentions':['%s','%s']}".formatted(Pump.PROGRAM, Pump.GLOBAL))
                        .at("/error/code")
                        .asInt())
                .isEqualTo(-32602);
        assertThat(socket.call("blockSubscribe", "'all',{'commitment':'processed'}")
                        .at("/error/code")
                        .asInt())
                .isEqualTo(-32602);
        assertThat(socket.call("accountSubscribe", "'x'").at("/error/code").asInt())
                .isEqualTo(-32602);
        assertThat(socket.call("transactionSubscribe", "{},{}")
                        .at("/error/code")
                        .asInt())
                .isEqualTo(-32602);
    }

    @Test
    void accountsAreReportedOnceASlot() throws Exception {
        Address mint = launch();
        Address curve = Pump.bondingCurve(mint);
        SocketReader account = socket("account", "'" + curve + "',{'encoding':'base64','commitment':'processed'}");
        SocketReader cashback = socket(
                "program",
                "'" + Pump.PROGRAM
                        + "',{'encoding':'base64','filters':[{'dataSize':206},{'memcmp':{'offset':82,'bytes':'2'}}]}");
        market.buy(mint, SOL);
        market.buy(mint, SOL);
        Address other = market.launch("Other", "OTHER", CoinType.CASHBACK);
        assertThat(account.drain()).isEmpty();
        market.nextSlot();
        assertThat(account.drain()).singleElement().satisfies(result -> {
            assertThat(result.at("/value/rentEpoch")).hasToString("18446744073709551615");
            assertThat(BondingCurve.read(Base64.getDecoder()
                                    .decode(result.at("/value/data/0").asText()))
                            .reserves())
                    .isEqualTo(market.reserves(mint));
        });
        assertThat(cashback.drain())
                .extracting(result -> result.at("/value/pubkey").asText())
                .containsExactly(Pump.bondingCurve(other).toString());
    }

    @Test
    void aSignatureSubscriptionEndsItself() throws Exception {
        SubscribeUpdate update = Samples.of(2, 1).get(0);
        SocketReader socket = socket();
        long id = socket.subscribe("signature", "'" + signature(update) + "',{'enableReceivedNotification':true}");
        market.publish(update);
        assertThat(socket.drain())
                .extracting(result -> result.get("value").toString())
                .containsExactly("\"receivedSignature\"");
        market.nextSlot();
        assertThat(socket.drain())
                .extracting(result -> result.get("value").toString())
                .containsExactly("{\"err\":null}");
        assertThat(socket.call("signatureUnsubscribe", "" + id).has("error")).isTrue();
    }

    @Test
    void blocksAndTransactionsFollowTheirFiltersAndVersions() throws Exception {
        SocketReader creates = socket(
                "block",
                "{'mentionsAccountOrProgram':'" + Pump.MINT_AUTHORITY + "'},{'transactionDetails':'signatures'}");
        SocketReader all = socket("block", "'all',{'encoding':'base64','maxSupportedTransactionVersion':1}");
        SocketReader old = socket("block", "'all',{'maxSupportedTransactionVersion':0}");
        SocketReader helius = socket(
                "transaction",
                "{'failed':false,'accountInclude':['" + Pump.PROGRAM
                        + "']},{'commitment':'processed','encoding':'jsonParsed','maxSupportedTransactionVersion':1}");
        launchAndTrade();
        assertThat(helius.drain())
                .extracting(result -> result.at("/transaction/version").asText())
                .containsExactly("legacy", "0", "1");
        market.nextSlot();
        market.nextSlot();
        assertThat(creates.drain())
                .extracting(result -> result.at("/value/block/signatures").size())
                .containsExactly(1);
        assertThat(all.drain())
                .extracting(result -> result.at("/value/block/transactions").size())
                .containsExactly(4, 0);
        assertThat(old.drain().get(0).at("/value/err")).hasToString("{\"UnsupportedTransactionVersion\":1}");
    }

    @Test
    void aReaderThatStallsIsCutOff() throws Exception {
        start(new Simulator.Options().lagBytes(100_000));
        SocketReader socket = socket("logs", PUMP_LOGS);
        socket.stalled = true;
        SubscribeUpdate sample = Samples.of(1, 1).get(0);
        for (int i = 0; i < 50_000 && simulator.subscribers() > 0; i++) {
            market.publish(sample);
        }
        socket.stalled = false;
        socket.socket.request(1);
        assertThat(socket.closed.get()).isEqualTo(1011);
    }
}
