package dev.harrier.bron;

import static dev.harrier.testkit.BronServer.TRANSACTIONS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.Node;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BronClientTest {
    @AutoClose
    private final BronServer bron = new BronServer();

    private final BronKey key = BronKey.generate();

    @AutoClose
    private final BronClient client = BronClient.builder(BronServer.WORKSPACE, key)
            .baseUrl(bron.http().http("/"))
            .build();

    BronClientTest() {
        bron.tokens().register(key.publicJwk());
    }

    private List<String> requests() {
        return bron.http().requests().waiting().stream()
                .map(request -> (request.method() + " " + request.target().replace(TRANSACTIONS, "T") + " "
                                + request.body())
                        .strip())
                .toList();
    }

    @Test
    void readsTypedTransactionsWithExactAmounts() {
        bron.store(BronServer.transaction("a", "a-status-of-next-year", 1_777_304_900_000L));
        Transaction transaction = client.get("a");
        assertThat(List.of(
                        transaction.id(),
                        transaction.externalId(),
                        transaction.accountId(),
                        transaction.status(),
                        transaction.type()))
                .containsExactly("a", "ext-a", "acc_1", "a-status-of-next-year", "withdrawal");
        assertThat(transaction.amount()).hasValue(new BigDecimal("1.123456789012345678"));
        assertThat(transaction.createdAt()).hasValue(Instant.parse("2026-04-27T15:48:17.620Z"));
        assertThat(transaction.updatedAt()).hasValue(Instant.parse("2026-04-27T15:48:20Z"));
        assertThat(transaction.field("params", "symbol")).hasValue("ETH");
        assertThat(transaction.field("extra", "memo")).isEmpty();
        assertThat(client.list(TransactionQuery.all())).containsExactly(transaction);

        bron.answerNext(
                Response.of(200, "{\"events\":[{\"eventType\":\"fee\",\"assetId\":\"2\",\"amount\":0.000000010}]}"));
        TransactionEvent fee = client.events("a").get(0);
        assertThat(List.of(fee.type(), fee.assetId(), fee.amount().orElseThrow().toPlainString()))
                .containsExactly("fee", "2", "0.000000010");
        assertThat(fee.json()).contains("0.000000010");
    }

    @Test
    void listsEveryPage() {
        IntStream.range(0, 25).forEach(i -> bron.change("tx" + i, "new"));
        assertThat(client.list(TransactionQuery.all().limit(10))).hasSize(10);
        assertThat(client.listAll(TransactionQuery.all().limit(10))).hasSize(25).doesNotHaveDuplicates();
    }

    @Test
    void anAnswerThatIsNoListIsNotTakenForAnEmptyOne() {
        bron.answerNext(Response.of(200, ""));

        assertThatThrownBy(() -> client.list(TransactionQuery.all()))
                .hasMessageContaining("not a list of transactions");
    }

    @Test
    void joseVerifiesEveryKindOfRequest() throws Exception {
        bron.answerNext(Stream.generate(() -> Response.of(200, "{}")).limit(6).toArray(Response[]::new));
        client.list(TransactionQuery.all().statuses("new", "signed").with("externalId", "a b+c"));
        client.approve("a/b");
        client.decline("a", "too \"much\"");
        client.cancel("a", "");
        client.create("{\"amount\": 1.10}");
        client.dryRun("{}");
        client.subscribe(TransactionQuery.all().limit(0), transaction -> {});
        assertThat(requests())
                .containsExactly(
                        "GET T?externalId=a+b%2Bc&transactionStatuses=new%2Csigned",
                        "POST T/a%2Fb/approve",
                        "POST T/a/decline {\"reason\":\"too \\\"much\\\"\"}",
                        "POST T/a/cancel",
                        "POST T {\"amount\": 1.10}",
                        "POST T/dry-run {}");

        ArrayNode seen = Json.array();
        bron.http()
                .requests()
                .waiting()
                .forEach(request -> seen.addObject()
                        .put("method", request.method())
                        .put("path", request.target())
                        .put("body", request.body())
                        .put("jwt", request.headers().get("Authorization").replace("ApiKey ", "")));
        BronServer.Subscriber subscriber = bron.subscribers().next();
        seen.addObject()
                .put("method", "SUBSCRIBE")
                .put("path", subscriber.uri())
                .put("body", "{}")
                .put("jwt", subscriber.jwt());
        JsonNode verdict = Json.object()
                .put("kid", Json.readOrMissing(key.publicJwk()).path("kid").asText())
                .put("covers", true);
        assertThat(Node.run("verify-bron-tokens.js", key.publicJwk(), seen.toString()))
                .hasSize(7)
                .containsOnly(verdict);
    }

    @Test
    void repeatsAReadButNeverAPostOrARefusedKey() {
        bron.change("a", "new");
        bron.answerNext(Response.of(503, ""), Response.HANG_UP);
        assertThat(client.get("a").status()).isEqualTo("new");
        bron.answerNext(Response.of(503, ""), Response.HANG_UP, Response.of(401, ""), Response.of(403, ""));
        assertThatThrownBy(() -> client.approve("b")).isInstanceOf(BronException.class);
        assertThatThrownBy(() -> client.approve("c")).isExactlyInstanceOf(ServiceException.class);
        assertThatThrownBy(() -> client.get("d")).hasMessage("Unauthorized");
        assertThatThrownBy(() -> client.get("e")).hasMessage("Forbidden");
        assertThat(requests())
                .containsExactly(
                        "GET T/a", "GET T/a", "GET T/a", "POST T/b/approve", "POST T/c/approve", "GET T/d", "GET T/e");
    }

    @Test
    void aListenerMayApproveAndCloseFromItsOwnThread() {
        Inbox<State> states = new Inbox<>();
        CompletableFuture<Subscription> subscription = new CompletableFuture<>();
        bron.change("a", "waiting-approval");
        subscription.complete(
                client.subscribe(TransactionQuery.all().statuses("waiting-approval"), new Subscription.Listener() {
                    @Override
                    public void onTransaction(Transaction transaction) {
                        client.approve(transaction.id());
                        subscription.join().close();
                    }

                    @Override
                    public void onStatus(ConnectionStatus status) {
                        states.accept(status.state());
                    }
                }));
        assertThat(subscription.join().ended().join()).isEmpty();
        assertThat(client.get("a").status()).isEqualTo("approved");
        assertThat(states.waiting()).containsExactly(State.CONNECTING, State.CONNECTED);
    }

    @Test
    void aSubscriptionSaysWhyItEnded() {
        bron.change("a", "new");
        RuntimeException thrown = new IllegalStateException("mine");
        Subscription broken = client.subscribe(TransactionQuery.all(), transaction -> {
            throw thrown;
        });
        assertThat(broken.ended().join()).containsSame(thrown);
        bron.tokens().revokeAll();
        assertThat(client.subscribe(TransactionQuery.all(), transaction -> {})
                        .ended()
                        .join()
                        .orElseThrow())
                .isInstanceOfSatisfying(
                        BronException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(401));
    }

    @Test
    void closingEndsSubscriptionsAndRequestsUnderWay() {
        Subscription subscription = client.subscribe(TransactionQuery.all(), transaction -> {});
        bron.answerNext(Response.SILENCE);
        CompletableFuture<Transaction> waiting = CompletableFuture.supplyAsync(() -> client.get("a"));
        bron.http().requests().next();
        client.close();
        assertThat(subscription.ended().join()).isEmpty();
        assertThatThrownBy(waiting::join).hasRootCauseMessage("the client was closed");
        assertThatThrownBy(() -> client.get("a")).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void refusesBadInputBeforeAnyRequest() {
        assertThatThrownBy(() -> TransactionQuery.all().statuses("failed"))
                .hasMessageContaining("failed-on-blockchain");
        assertThatThrownBy(() -> TransactionQuery.all().statuses()).hasMessageContaining("needs a value");
        assertThatThrownBy(() -> TransactionQuery.all().with("status", "new")).hasMessage("there is no filter status");
        assertThatThrownBy(() -> client.get("")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> client.create("{} {}")).isInstanceOf(IllegalArgumentException.class);
        assertThat(bron.http().connections()).isZero();
        assertThat(key.toString())
                .doesNotContain(Json.readOrMissing(key.privateJwk()).path("d").asText());
    }
}
