package dev.harrier.streams.geyser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccounts;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccountsFilter;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterSlots;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.Node;
import dev.harrier.transport.internal.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Our .proto and our walk against a Node server that knows only Helius's own schema. */
class HeliusSchemaTest {
    @Test
    void eachSideUnderstandsTheOtherAcrossAResume() throws IOException {
        SubscribeRequest request = SubscribeRequest.newBuilder()
                .setCommitment(CommitmentLevel.CONFIRMED)
                .putSlots(
                        "all",
                        SubscribeRequestFilterSlots.newBuilder()
                                .setFilterByCommitment(true)
                                .build())
                .putTransactions(
                        "all",
                        SubscribeRequestFilterTransactions.newBuilder()
                                .setVote(false)
                                .addAccountInclude("a")
                                .addAccountRequired("b")
                                .build())
                .putAccounts(
                        "all",
                        SubscribeRequestFilterAccounts.newBuilder()
                                .addOwner("c")
                                .addFilters(SubscribeRequestFilterAccountsFilter.newBuilder()
                                        .setDatasize(206))
                                .build())
                .build();
        Inbox<SubscribeUpdate> updates = new Inbox<>();
        Process server = Node.start("serve-helius-schema.js");
        try (BufferedReader printed = server.inputReader(UTF_8);
                GeyserSubscription subscription = GeyserSubscription.open(
                        URI.create("http://127.0.0.1:" + printed.readLine()), "key", request, updates::accept)) {
            assertThat(Json.MAPPER.readTree(printed.readLine())).isEqualTo(Json.MAPPER.readTree("""
                    {"path": "/geyser.Geyser/Subscribe", "token": "key", "request": {
                      "commitment": 1,
                      "slots": {"all": {"filterByCommitment": true}},
                      "transactions": {"all": {"vote": false, "accountInclude": ["a"], "accountRequired": ["b"]}},
                      "accounts": {"all": {"owner": ["c"], "filters": [{"datasize": "206"}]}}}}"""));
            assertThat(Json.MAPPER.readTree(printed.readLine()).get("request").toString())
                    .isEqualTo("{\"ping\":{\"id\":1}}");
            assertThat(Json.MAPPER
                            .readTree(printed.readLine())
                            .at("/request/fromSlot")
                            .asText())
                    .isEqualTo("1068");

            assertThat(updates.next().getSlot().getParent()).isEqualTo(999);
            SubscribeUpdate first = updates.next();
            assertThat(updates.next().getAccount().getAccount().getRentEpoch()).isEqualTo(-1L);
            assertThat(updates.next().getBlockMeta().getBlockTime().getTimestamp())
                    .isEqualTo(1_797_823_800);
            assertThat(updates.next().getTransaction().getSlot())
                    .as("the replay's repeats are left out")
                    .isEqualTo(1_101);
            assertThat(first.getTransaction()
                            .getTransaction()
                            .getTransaction()
                            .getMessage()
                            .getConfig()
                            .getPriorityFee())
                    .isEqualTo(5_000);
            assertThat(subscription.ended()).isNotDone();

            TransactionWalk walk = new TransactionWalk();
            assertThat(walk.read(first.toByteArray(), first.getSerializedSize()))
                    .isTrue();
            assertThat(walk.index()).isEqualTo(7);
            assertThat(walk.runs(0, filled(3)) && walk.runs(1, filled(2))).isTrue();
            assertThat(walk.data(1, new Span()).toBytes()).asString(UTF_8).isEqualTo("inner");
            assertThat(walk.log(0, new Span()).toBytes()).asString(UTF_8).isEqualTo("a log line");
        } finally {
            server.destroyForcibly();
        }
    }

    private static Address filled(int value) {
        byte[] bytes = new byte[Address.LENGTH];
        Arrays.fill(bytes, (byte) value);
        return Address.of(bytes);
    }
}
