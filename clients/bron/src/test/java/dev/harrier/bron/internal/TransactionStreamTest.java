package dev.harrier.bron.internal;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.BronException;
import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.BronServer.Subscriber;
import dev.harrier.testkit.BronVectors;
import dev.harrier.testkit.FakeClock;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.Peer;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import io.netty.channel.ChannelFuture;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionStreamTest implements TransactionStream.Listener {
    private static final Query LIVE_ONLY = Query.NONE.with("limit", 0);

    private final FakeClock clock = new FakeClock();

    @AutoClose
    private final Loop loop = Loop.onClock("test", clock::nanoTime, clock::schedule);

    @AutoClose
    private final BronServer bron = new BronServer();

    private final Inbox<String> printed = new Inbox<>();
    private final Inbox<ConnectionStatus> statuses = new Inbox<>();
    private final Inbox<String> warnings = new Inbox<>();
    private final Inbox<String> trace = new Inbox<>();
    private volatile CompletableFuture<Boolean> reading = CompletableFuture.completedFuture(true);
    private volatile Consumer<String> action = id -> {};
    private TransactionStream stream;

    @Override
    public void onTransaction(JsonNode transaction) {
        printed.accept(transaction.path("transactionId").asText() + " "
                + transaction.path("status").asText());
        action.accept(transaction.path("transactionId").asText());
        reading.join();
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        statuses.accept(status);
    }

    @Override
    public void onWarning(String warning) {
        warnings.accept(warning);
    }

    private void start(Query query) {
        RestClient rest = new RestClient(
                loop, bron.url(), Network.DIRECT, SigningKey.parse(BronVectors.privateJwk()), Clock.systemUTC());
        stream = new TransactionStream(rest, new Routes(BronServer.WORKSPACE), query, this, trace);
        stream.start();
    }

    private Subscriber subscribe(Query query) {
        start(query);
        return connected();
    }

    private Subscriber connected() {
        statuses.next(status -> status.state() == State.CONNECTED);
        return bron.subscribers().next();
    }

    private ConnectionStatus lost() {
        return statuses.next(status -> status.state() == State.RECONNECTING);
    }

    private Subscriber comeBack(ConnectionStatus lost) {
        clock.advance(lost.delay(), loop);
        return connected();
    }

    /** Lets time pass on a healthy link. */
    private void live(int pings) {
        for (int i = 0; i < pings; i++) {
            clock.advance(ofSeconds(15), loop);
            trace.next("ping"::equals);
            trace.next("pong"::equals);
        }
    }

    /** A fetch ends with a page that has nothing new. */
    private void awaitFetch() {
        trace.next("fetched 0 recently changed"::equals);
    }

    /** All that has been printed, up to a change that is made now. */
    private List<String> printedSoFar() {
        bron.change("last", "new");
        return Stream.generate(printed::next)
                .takeWhile(line -> !line.equals("last new"))
                .toList();
    }

    private RuntimeException ending() {
        return stream.ended().join().orElseThrow();
    }

    private static void end(Subscriber subscriber, String how) {
        switch (how) {
            case "eof" -> subscriber.peer().hangUp();
            case "reset" -> subscriber.peer().reset();
            default -> subscriber.peer().close(Integer.parseInt(how), "");
        }
    }

    @Test
    void deliversTheSnapshotThenChangesAndUnsubscribesOnClose() {
        bron.change("a", "new");
        bron.change("b", "new");
        Subscriber subscriber = subscribe(Query.NONE);
        bron.change("a", "signed");
        assertThat(printedSoFar()).containsExactly("b new", "a new", "a signed");
        stream.close();

        subscriber.peer().texts().next();
        assertThat(subscriber.correlationId()).matches("sdk-[0-9a-f]{32}");
        assertThat(subscriber.peer().texts().next().replace('"', '\''))
                .isEqualTo(
                        "{'method':'UNSUBSCRIBE','uri':'%s','headers':{'Correlation-Id':'%s'}}",
                        subscriber.uri(), subscriber.correlationId());
        assertThat(subscriber.peer().awaitClose()).isEqualTo(1000);
        assertThat(stream.ended().join()).isEmpty();
        assertThat(bron.http().requests().waiting()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000", "1001", "1005", "1011", "1012", "1013", "eof", "reset"})
    void redialsAtOnceAfterThirtySecondsAndWaitsBefore(String how) {
        Subscriber first = subscribe(LIVE_ONLY);
        live(1);
        end(first, how);
        ConnectionStatus young = lost();
        assertThat(young.delay().toMillis()).isBetween(1_000L, 1_100L);
        Subscriber second = comeBack(young);
        awaitFetch();
        live(2);
        end(second, how);
        ConnectionStatus old = lost();
        assertThat(old)
                .extracting(ConnectionStatus::attempt, ConnectionStatus::delay)
                .containsExactly(1, Duration.ZERO);
        Subscriber third = comeBack(old);

        assertThat(List.of(second, third))
                .extracting(Subscriber::uri, Subscriber::correlationId)
                .containsOnly(tuple(first.uri(), first.correlationId()));
        assertThat(List.of(first.jwt(), second.jwt(), third.jwt())).doesNotHaveDuplicates();
    }

    @Test
    void aFlappingLinkWaitsASecondLongerEachTimeUpToTenWithJitter() {
        Subscriber subscriber = subscribe(LIVE_ONLY);
        List<ConnectionStatus> losses = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            subscriber.peer().close(1001, "");
            losses.add(lost());
            subscriber = comeBack(losses.get(i));
        }
        assertThat(losses)
                .extracting(loss -> (int) loss.delay().toSeconds())
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10, 10);
        assertThat(losses).extracting(ConnectionStatus::attempt).endsWith(11, 12);
        assertThat(losses).anyMatch(loss -> loss.delay().toMillisPart() > 0);

        subscriber.peer().close(4001, "token refresh");
        ConnectionStatus refresh = lost();
        assertThat(refresh)
                .extracting(ConnectionStatus::attempt, ConnectionStatus::delay)
                .containsExactly(1, ofSeconds(1));
        assertThat(comeBack(refresh).jwt()).isNotEqualTo(subscriber.jwt());
    }

    @Test
    void aFailedRedialSaysWhyAndIsTriedAgain() {
        Subscriber subscriber = subscribe(LIVE_ONLY);
        Queue<Response> answers = new ConcurrentLinkedQueue<>(List.of(
                Response.of(503, ""),
                Response.of(404, ""),
                Response.of(429, "").with("Retry-After", "60"),
                Response.UPGRADE));
        bron.http().onUpgrade(request -> answers.remove());
        subscriber.peer().reset();
        ConnectionStatus loss = lost();
        for (String expected : List.of("2 HTTP 503", "3 HTTP 404", "60 HTTP 429")) {
            clock.advance(loss.delay(), loop);
            loss = lost();
            assertThat(loss.delay().toSeconds() + " " + loss.cause()).startsWith(expected);
        }
        clock.advance(loss.delay(), loop);
        assertThat(statuses.next())
                .extracting(ConnectionStatus::state, ConnectionStatus::attempt)
                .containsExactly(State.CONNECTED, 4);
    }

    @Test
    void aServerThatWasNeverReachedGetsThreeDials() {
        bron.http().onUpgrade(request -> Response.of(503, ""));
        start(LIVE_ONLY);
        clock.advance(lost().delay(), loop);
        clock.advance(lost().delay(), loop);
        assertThat(ending()).hasMessageContaining("HTTP 503");
        assertThat(bron.http().connections()).isEqualTo(3);
    }

    @Test
    void aRefusedRedialIsNotRepeated() {
        Subscriber subscriber = subscribe(LIVE_ONLY);
        bron.http().onUpgrade(request -> Response.of(401, ""));
        subscriber.peer().reset();
        clock.advance(lost().delay(), loop);
        assertThat(ending()).hasMessageContaining("HTTP 401");
    }

    @ParameterizedTest
    @CsvSource({"4000,realtime: server closed (logout)", "1002,(1002)", "1003,(1003)", "1008,(1008)", "4002,(4002)"})
    void otherCloseCodesEndIt(int code, String message) {
        Subscriber subscriber = subscribe(LIVE_ONLY);
        bron.change("a", "new");
        subscriber.peer().close(code, "");
        assertThat(ending()).hasMessageEndingWith(message);
        assertThat(printed.waiting()).containsExactly("a new");
        assertThat(statuses.next().state()).isEqualTo(State.FAILED);
    }

    @Test
    void aRefusalEndsItWithAnUnsubscribeAndWithoutTheToken() {
        Subscriber subscriber = subscribe(LIVE_ONLY);
        subscriber.peer().send("""
                {"status":"403","headers":{"correlation-id":"c9"},"body":"{\\"error\\":\\"forbidden\\",\\"message\\":\\"not %s\\"}"}""".formatted(subscriber.jwt()));
        BronException refusal = (BronException) ending();
        assertThat(List.of(
                        refusal.getMessage(),
                        refusal.status(),
                        refusal.code(),
                        refusal.correlationId().orElseThrow()))
                .containsExactly("not ***", 403, "forbidden", "c9");
        subscriber.peer().texts().next();
        assertThat(subscriber.peer().texts().next()).contains("UNSUBSCRIBE");
        assertThat(statuses.next().state()).isEqualTo(State.FAILED);
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 500, 503})
    void aTransientErrorFrameIsFollowedByAWaitAndANewSubscription(int status) {
        Subscriber subscriber = subscribe(LIVE_ONLY);
        live(2);
        subscriber.peer().send("{\"status\":" + status + ",\"body\":{\"message\":\"later\"}}");
        ConnectionStatus loss = lost();
        assertThat(loss.delay().toSeconds() + " " + loss.cause()).isEqualTo("1 later");
        comeBack(loss);
    }

    @Test
    void readsOddFramesAndFetchesWhatAnUnreadableOneHid() {
        Peer peer = subscribe(LIVE_ONLY).peer();
        peer.send("{\"status\":200,\"body\":null}");
        peer.send(
                "{\"status\":\"200\",\"body\":\"{\\\"transactions\\\":[{\\\"transactionId\\\":\\\"a\\\",\\\"status\\\":7,\\\"updatedAt\\\":{}}]}\"}");
        bron.store(BronServer.transaction("hidden", "new", System.currentTimeMillis()));
        peer.send("{\"status\":200,\"body\":{\"transac");
        awaitFetch();
        assertThat(printedSoFar()).containsExactly("a 7", "hidden new");
        assertThat(warnings.waiting()).singleElement().asString().contains("unreadable frame");
    }

    @Test
    void pingsEveryFifteenSecondsAndNoticesADeadLink() {
        Peer peer = subscribe(LIVE_ONLY).peer();
        live(4);
        peer.goDeaf();
        clock.advance(ofSeconds(41), loop);
        assertThat(lost().cause()).contains("the link is dead");
        peer.awaitClose();
        assertThat(peer.pings().waiting()).hasSize(6).containsOnly("");
    }

    @Test
    void aSubscribeThatIsNeverAnsweredIsNotTakenForSuccess() {
        bron.answerNextSubscribe("");
        start(LIVE_ONLY);
        bron.subscribers().next();
        clock.advance(ofSeconds(30), loop);
        assertThat(statuses.next().state()).isEqualTo(State.CONNECTING);
        assertThat(statuses.next().cause()).isEqualTo("no answer to SUBSCRIBE within 30 s");
    }

    @Test
    void fetchesWhatChangedDuringADisconnectAndNoHistory() {
        bron.store(BronServer.transaction("history", "new", System.currentTimeMillis() - 60_000));
        Subscriber subscriber = subscribe(LIVE_ONLY.with("transactionStatuses", "new,signed"));
        bron.change("a", "new");
        long newest = bron.change("b", "new").path("updatedAt").asLong();
        await().until(() -> System.currentTimeMillis() > newest);
        subscriber.peer().hangUp();
        ConnectionStatus loss = lost();
        bron.change("a", "signed");
        bron.change("filtered", "completed");
        List<String> expected = new ArrayList<>(List.of("a new", "b new", "a signed"));
        for (int i = 0; i < 2_100; i++) {
            bron.change("missed" + i, "new");
            expected.add("missed" + i + " new");
        }
        comeBack(loss);
        awaitFetch();

        assertThat(printedSoFar()).isEqualTo(expected);
        assertThat(bron.http().requests().next().target())
                .matches(BronServer.TRANSACTIONS
                        + "\\?sortBy=updated&sortDirection=ASC&transactionStatuses=new%2Csigned&updatedAtFrom=\\d{13}");
    }

    @Test
    void aListenerThatApprovesWhatItIsGivenMissesNothingOfALongGap() {
        subscribe(LIVE_ONLY.with("transactionStatuses", "new")).peer().hangUp();
        ConnectionStatus loss = lost();
        IntStream.range(0, 1_500).forEach(i -> bron.change("tx" + i, "new"));
        action = id -> bron.change(id, "approved");

        comeBack(loss);
        awaitFetch();

        assertThat(printedSoFar())
                .isEqualTo(IntStream.range(0, 1_500)
                        .mapToObj(i -> "tx" + i + " new")
                        .toList());
    }

    @Test
    void doesNotRepeatTheSnapshot() {
        bron.change("a", "new");
        bron.change("b", "new");
        subscribe(Query.NONE).peer().hangUp();
        ConnectionStatus loss = lost();
        bron.change("a", "signed");
        comeBack(loss);
        awaitFetch();
        assertThat(printedSoFar()).containsExactly("b new", "a new", "a signed");
    }

    @Test
    void keepsTryingToFetchWhileLiveChangesGoOn() {
        subscribe(LIVE_ONLY).peer().hangUp();
        ConnectionStatus loss = lost();
        bron.change("missed", "new");
        bron.answerNext(Response.of(503, "down"));
        comeBack(loss);
        assertThat(warnings.next()).contains("cannot fetch missed changes yet", "down");
        bron.change("live", "new");
        assertThat(printed.next()).isEqualTo("live new");
        clock.advance(ofSeconds(1), loop);
        awaitFetch();
        assertThat(printedSoFar()).containsExactly("missed new");
    }

    @Test
    void endsRatherThanHideAGapThatItMayNotFetch() {
        subscribe(LIVE_ONLY).peer().hangUp();
        bron.answerNext(Response.of(403, "no"));
        comeBack(lost());
        assertThat(ending()).isInstanceOf(BronException.class).hasMessage("no");
        assertThat(warnings.next()).contains("could not be fetched");
        assertThat(bron.http().requests().waiting()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void everyLatestStateArrivesOnceThroughRandomDrops(long seed) {
        Random random = new Random(seed);
        Subscriber subscriber = subscribe(seed % 2 == 0 ? LIVE_ONLY : Query.NONE);
        Map<String, String> latest = new HashMap<>();
        for (int step = 0; step < 200; step++) {
            String id = "tx" + random.nextInt(30);
            boolean drop = random.nextInt(20) == 0;
            if (drop) {
                end(subscriber, List.of("eof", "reset", "1012").get(random.nextInt(3)));
            }
            bron.change(id, "step" + step);
            latest.put(id, id + " step" + step);
            if (drop) {
                subscriber = comeBack(lost());
            }
        }
        await().pollInterval(Duration.ofMillis(10)).atMost(ofSeconds(60)).until(() -> {
            // A fetch that the fake clock timed out waits for that clock again.
            if (!warnings.waiting().isEmpty()) {
                clock.advance(ofSeconds(1), loop);
            }
            return printed.waiting().containsAll(latest.values());
        });
        assertThat(printed.waiting()).doesNotHaveDuplicates();
        printed.waiting().stream()
                .collect(Collectors.groupingBy(
                        line -> line.split(" ")[0],
                        Collectors.mapping(line -> Integer.valueOf(line.split("step")[1]), Collectors.toList())))
                .forEach((id, steps) -> assertThat(steps).as(id).isSorted());
    }

    @Test
    void aBlockedListenerHoldsTheServerBackAndLosesNothing() {
        Peer peer = subscribe(LIVE_ONLY).peer();
        reading = new CompletableFuture<>();
        ChannelFuture last = null;
        for (int i = 0; i < 200; i++) {
            last = peer.send(
                    BronServer.frame(BronServer.transaction("tx" + i, "new", i).put("padding", "x".repeat(256 << 10))));
        }
        assertThat(printed.next()).isEqualTo("tx0 new");
        assertThat(last.awaitUninterruptibly(300)).isFalse();
        reading.complete(true);
        assertThat(printedSoFar())
                .isEqualTo(
                        IntStream.range(1, 200).mapToObj(i -> "tx" + i + " new").toList());
    }

    @Test
    void closesEvenIfTheListenerNeverReturns() {
        Subscriber subscriber = subscribe(LIVE_ONLY);
        reading = new CompletableFuture<>();
        bron.change("a", "new");
        printed.next();
        stream.close();
        assertThat(stream.ended().join()).isEmpty();
        assertThat(subscriber.peer().awaitClose()).isEqualTo(1000);
        reading.complete(true);
    }
}
