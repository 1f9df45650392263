package dev.harrier.streams.rpc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.testkit.FakeClock;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.Peer;
import dev.harrier.testkit.TestServer;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a WebSocket server that the test drives by hand, on a fake clock. */
class SolanaStreamTest {
    private final FakeClock clock = new FakeClock();

    @AutoClose
    private final Loop loop = Loop.onClock("test", clock::nanoTime, clock::schedule);

    @AutoClose
    private final TestServer server = new TestServer();

    private final Inbox<String> seen = new Inbox<>();
    private final Inbox<ConnectionStatus> statuses = new Inbox<>();
    private final SolanaStream stream = new SolanaStream(
            loop, server.ws("/?api-key=the-secret"), Network.DIRECT, statuses, cause -> seen.accept("malformed"));
    private Peer peer;

    @BeforeEach
    void connect() {
        stream.connection().start();
        peer = server.peers().next();
        statuses.next(status -> status.state() == State.CONNECTED);
    }

    private Runnable subscribe(String name, String kind, String... params) {
        ArrayNode array = Json.array();
        List.of(params).forEach(array::add);
        Runnable cancel = FakeClock.call(
                loop,
                () -> stream.subscribe(kind, array, new SolanaStream.Subscriber() {
                    @Override
                    public void onNotification(Span result) {
                        seen.accept(name + " " + new String(result.toBytes(), UTF_8));
                    }

                    @Override
                    public void onEnd(ServiceException refusal) {
                        seen.accept(name + " ended" + (refusal == null ? "" : ": " + refusal.getMessage()));
                    }
                }));
        return () -> CompletableFuture.runAsync(cancel, loop).join();
    }

    /** Takes the next request, which must be this call, and returns its id. */
    private JsonNode expect(String methodAndParams) {
        JsonNode request = Json.readOrMissing(peer.texts().next().getBytes(UTF_8));
        assertThat(request.get("method").asText() + request.get("params")).isEqualTo(methodAndParams);
        return request.get("id");
    }

    private void answer(JsonNode id, String member) {
        peer.send("{\"jsonrpc\":\"2.0\"," + member + ",\"id\":" + id + "}");
    }

    private void grant(String methodAndParams, String serverId) {
        answer(expect(methodAndParams), "\"result\":" + serverId);
    }

    private void push(String serverId, String result) {
        peer.send("{\"jsonrpc\":\"2.0\",\"method\":\"xNotification\",\"params\":{\"result\":" + result
                + ",\"subscription\":" + serverId + "}}");
    }

    private void reconnect() {
        clock.advance(
                statuses.next(status -> status.state() == State.RECONNECTING).delay(), loop);
        peer = server.peers().next();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "42",
                "\"text\"",
                "null",
                "[1, 2]",
                "{ \"rentEpoch\": 18446744073709552000, \"é\": 1.10, \"x\": 1e3 }"
            })
    void passesAResultOnByteForByte(String result) {
        subscribe("a", "root");
        grant("rootSubscribe[]", "0");
        push("0", result);
        peer.send("{\"params\":{\"subscription\":0,\"result\":" + result + "}}");

        assertThat(List.of(seen.next(), seen.next())).containsOnly("a " + result);
    }

    @Test
    void restoresSubscriptionsUnderTheirNewIds() {
        subscribe("a", "account", "A");
        Runnable cancelB = subscribe("b", "account", "B");
        grant("accountSubscribe[\"A\"]", "1");
        grant("accountSubscribe[\"B\"]", "18446744073709551615");
        peer.hangUp();
        reconnect();
        grant("accountSubscribe[\"A\"]", "18446744073709551615");
        grant("accountSubscribe[\"B\"]", "18446744073709551614");
        push("1", "1");
        push("18446744073709551615", "2");
        push("18446744073709551614", "3");

        assertThat(List.of(seen.next(), seen.next())).containsExactly("a 2", "b 3");
        cancelB.run();
        expect("accountUnsubscribe[18446744073709551614]");
    }

    @Test
    void unsubscribesOnlyWhenTheLastOfThoseThatShareAnIdHasLeft() {
        Runnable first = subscribe("first", "logs", "all");
        Runnable second = subscribe("second", "logs", "all");
        Runnable alike = subscribe("alike", "logs", "all", "means the same");
        grant("logsSubscribe[\"all\"]", "5");
        grant("logsSubscribe[\"all\",\"means the same\"]", "5");
        push("5", "1");
        assertThat(List.of(seen.next(), seen.next(), seen.next())).containsExactly("first 1", "second 1", "alike 1");

        first.run();
        first.run();
        alike.run();
        subscribe("marker", "root");
        expect("rootSubscribe[]");
        second.run();
        expect("logsUnsubscribe[5]");
    }

    @Test
    void oneCancelledBeforeItsAnswerIsUnsubscribedAfterItUnlessWantedAgain() {
        subscribe("gone", "root").run();
        grant("rootSubscribe[]", "1");
        expect("rootUnsubscribe[1]");

        subscribe("gone", "vote").run();
        subscribe("back", "vote");
        grant("voteSubscribe[]", "2");
        push("2", "7");
        assertThat(seen.next()).isEqualTo("back 7");
    }

    @Test
    void aSignatureSubscriptionEndsItselfAndIsNeitherUnsubscribedNorRestored() {
        Runnable cancel = subscribe("s", "signature", "S");
        grant("signatureSubscribe[\"S\"]", "1");
        push("1", "{\"value\":\"receivedSignature\"}");
        push("1", "{\"value\":{\"err\":null}}");
        assertThat(List.of(seen.next(), seen.next(), seen.next())).endsWith("s {\"value\":{\"err\":null}}", "s ended");

        cancel.run();
        subscribe("marker", "root");
        expect("rootSubscribe[]");
        peer.hangUp();
        reconnect();
        expect("rootSubscribe[]");
    }

    @Test
    void aRefusalIsReportedOnceAndLeavesTheOthersRunning() {
        subscribe("refused", "vote");
        subscribe("other", "root");
        answer(expect("voteSubscribe[]"), "\"error\":{\"code\":-32601,\"message\":\"Not for the-secret\"}");
        grant("rootSubscribe[]", "1");
        peer.send("not JSON");
        peer.hangUp();
        reconnect();
        grant("rootSubscribe[]", "2");
        push("2", "9");

        assertThat(List.of(seen.next(), seen.next(), seen.next()))
                .containsExactly("refused ended: Not for *** (-32601)", "malformed", "other 9");
    }

    @Test
    void aRateLimitedSubscriptionIsTriedAgainLater() {
        subscribe("a", "root");
        answer(expect("rootSubscribe[]"), "\"error\":{\"code\":-32429,\"message\":\"rate limited\"}");
        reconnect();
        expect("rootSubscribe[]");
        assertThat(seen.waiting()).isEmpty();
    }

    @Test
    void pingsAfterThirtySecondsAndNoticesThatNoPongCame() {
        peer.goDeaf();
        clock.advance(Duration.ofSeconds(30), loop);
        peer.pings().next();
        assertThat(peer.pings().waiting()).isEmpty();
        clock.advance(Duration.ofSeconds(11), loop);
        assertThat(statuses.next().cause()).contains("dead");
    }

    @Test
    void slotsThatStandStillAreAStall() {
        subscribe("a", "slot");
        grant("slotSubscribe[]", "1");
        push("1", "{}");
        seen.next();
        clock.advance(Duration.ofSeconds(10), loop);
        assertThat(statuses.waiting()).isEmpty();
        clock.advance(Duration.ofSeconds(1), loop);
        assertThat(statuses.next().cause()).contains("stalled");
    }

    @Test
    void aSubscriptionThatIsNeverAnsweredDropsTheConnection() {
        subscribe("a", "root");
        clock.advance(Duration.ofSeconds(11), loop);
        assertThat(statuses.next().cause()).contains("not answered");
    }
}
