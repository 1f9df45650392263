package dev.harrier.launchblitz;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.launchblitz.Outcome.Status;
import dev.harrier.testkit.FakeClock;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.Peer;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The shapes of the requests and answers here are invented: LaunchBlitz does not publish its own. */
class LaunchBlitzClientTest {
    private static final String KEY = "s3cret key+/=";

    private final FakeClock clock = new FakeClock();
    private final Loop loop = Loop.onClock("test", clock::nanoTime, clock::schedule);
    private final Inbox<String> messages = new Inbox<>();
    private final Inbox<ConnectionStatus> statuses = new Inbox<>();
    private final Inbox<Duration> roundTrips = new Inbox<>();

    @AutoClose
    private final TestServer server = new TestServer();

    private final LaunchBlitzBuilder settings = LaunchBlitzClient.builder(KEY)
            .url(server.ws(""))
            .ids("id", "body.ref")
            .onMessage(messages)
            .onStatus(statuses)
            .onRoundTrip(roundTrips);

    private LaunchBlitzClient client;

    @AfterEach
    void close() {
        if (client != null) {
            client.close();
        }
        loop.close();
    }

    /** The next socket, once the client has shown that it is listening on it. */
    private Peer opened() {
        Peer peer = server.peers().next();
        peer.send("ping");
        assertThat(peer.texts().next()).isEqualTo("pong");
        return peer;
    }

    private Peer start() {
        client = new LaunchBlitzClient(settings, loop);
        return opened();
    }

    private Peer accept(Peer peer) {
        peer.send("connected");
        statuses.next(status -> status.state() == State.CONNECTED);
        return peer;
    }

    private void awaitRedial() {
        clock.advance(
                statuses.next(status -> status.state() == State.RECONNECTING).delay(), loop);
    }

    private static String request(Peer peer) {
        return peer.texts().next(text -> !text.equals("ping"));
    }

    private static String answer(String ref, String state) {
        return "{\"body\":{\"session_key\":\"same\",\"ref\":" + ref + ",\"state\":\"" + state + "\"}}";
    }

    private ServiceException ending() {
        return (ServiceException) client.ended().join().orElseThrow();
    }

    @Test
    void sendsRequestsUnchangedAndOnlyAfterConnected() {
        Peer peer = start();
        String json = " {\"id\": 1,  \"amount\":1.10e0, \"name\":\"é🚀\"}";
        client.send(json);
        peer.send("ping");
        assertThat(peer.texts().next()).isEqualTo("pong");
        assertThat(request(accept(peer))).isEqualTo(json);
        assertThat(peer.upgrade().target()).isEqualTo("/?key=s3cret%20key%2B%2F%3D");
    }

    @Test
    void matchesAnswersByIdInAnyOrderAndWaitsForTheFinalOne() {
        settings.finalWhen("body.state", "done", "failed");
        Peer peer = accept(start());
        CompletableFuture<Outcome> first = client.send("{\"id\":18446744073709551615}");
        CompletableFuture<Outcome> second = client.send("{\"id\":\"b\"}");
        assertThat(client.send("{\"id\":\"b\"}").join().status()).isEqualTo(Status.NOT_SENT);
        List<String> sent = List.of(
                answer("\"b\"", "pending"),
                "not JSON",
                answer("18446744073709551614", "done"),
                answer("\"b\"", "failed"),
                answer("18446744073709551615", "done"));
        sent.forEach(peer::send);

        assertThat(first.join()).isEqualTo(new Outcome(Status.ANSWERED, sent.get(4)));
        assertThat(second.join()).isEqualTo(new Outcome(Status.ANSWERED, sent.get(3)));
        assertThat(Stream.generate(messages::next).limit(5)).isEqualTo(sent);
    }

    @Test
    void aRequestInFlightAtADropIsUnknownAndNeverSentAgain() {
        Peer first = accept(start());
        CompletableFuture<Outcome> withId = client.send("{\"id\":1}");
        CompletableFuture<Outcome> withoutId = client.send("{}");
        first.texts().next("{}"::equals);
        first.reset();
        assertThat(List.of(withId.join(), withoutId.join()))
                .extracting(Outcome::status)
                .containsOnly(Status.UNKNOWN);

        CompletableFuture<Outcome> queued = client.send("{\"id\":2}");
        awaitRedial();
        Peer second = accept(opened());
        assertThat(request(second)).isEqualTo("{\"id\":2}");
        client.close();
        assertThat(second.awaitClose()).isEqualTo(1000);
        assertThat(second.texts().waiting()).isSubsetOf("ping");
        assertThat(queued.join().status()).isEqualTo(Status.UNKNOWN);
        assertThat(client.send("{}").join().status()).isEqualTo(Status.NOT_SENT);
        assertThat(client.ended().join()).isEmpty();
    }

    @Test
    void aRequestWithoutAnIdCountsAsSentAfterAMinute() {
        Peer peer = accept(start());
        CompletableFuture<Outcome> outcome = client.send("{}");
        request(peer);
        clock.advance(ofSeconds(65), loop);
        assertThat(outcome.join().status()).isEqualTo(Status.SENT);
    }

    @Test
    void measuresTheRoundTripOfItsOwnPings() {
        Peer peer = accept(start());
        assertThat(peer.texts().next()).isEqualTo("ping");
        clock.advance(Duration.ofMillis(37), loop);
        peer.send("pong");
        assertThat(roundTrips.next()).isEqualTo(Duration.ofMillis(37));
        clock.advance(ofSeconds(5), loop);
        assertThat(peer.texts().next()).isEqualTo("ping");
        assertThat(messages.waiting()).isEmpty();
    }

    @Test
    void answersPingsWhileItsListenerIsBlockedUntilTheBacklogIsFull() {
        CompletableFuture<Boolean> reading = new CompletableFuture<>();
        settings.onMessage(message -> reading.join());
        Peer peer = accept(start());
        String megabyte = "x".repeat(1 << 20);
        IntStream.range(0, 8).forEach(i -> peer.send(megabyte));
        peer.send("ping");
        peer.texts().next("pong"::equals);
        CompletableFuture<Outcome> heldBack = client.send("{}");

        IntStream.range(0, 57).forEach(i -> peer.send(megabyte));
        assertThat(heldBack.join().status()).isEqualTo(Status.NOT_SENT);
        reading.complete(true);
        assertThat(ending()).hasMessageContaining("nobody is reading");
    }

    @Test
    void noConnectedInTimeMeansAProbablyInvalidKeyOnAnyConnection() {
        accept(start()).close(1012, "");
        awaitRedial();
        opened();
        CompletableFuture<Outcome> queued = client.send("{}");
        clock.advance(ofSeconds(10), loop);
        assertThat(ending())
                .hasMessage("the server did not say \"connected\" within 10.0 s, so the API key is probably invalid");
        assertThat(ending().kind()).isEqualTo(ServiceException.Kind.CREDENTIALS);
        assertThat(queued.join().status()).isEqualTo(Status.NOT_SENT);
    }

    @Test
    void aServerThatOnlyHangsUpIsNotDialledForEver() {
        start().close(1008, "bad " + KEY);
        for (int i = 0; i < 3; i++) {
            awaitRedial();
            opened().close(1008, "bad " + KEY);
        }
        assertThat(ending()).hasMessageContaining("probably invalid").hasMessageContaining("bad ***");
    }

    @Test
    void backsOffThroughAnOutageAndNoticesADeadLink() {
        Peer peer = accept(start());
        server.onUpgrade(request -> Response.of(503, ""));
        peer.goDeaf();
        clock.advance(ofSeconds(71), loop);
        ConnectionStatus loss = statuses.next();
        assertThat(loss.cause()).contains("the link is dead");
        for (int i = 0; i < 12; i++) {
            clock.advance(loss.delay(), loop);
            loss = statuses.next();
        }
        assertThat(loss.delay()).isBetween(ofSeconds(5), ofSeconds(10));
        server.onUpgrade(request -> Response.UPGRADE);
        clock.advance(loss.delay(), loop);
        accept(opened());
    }

    @Test
    void masksTheKeyIfTheServerRepeatsIt() {
        start().send("{\"key\":\"" + KEY + "\"}");
        assertThat(messages.next()).isEqualTo("{\"key\":\"***\"}");
    }

    @Test
    void refusesToMatchBySessionKeyOrToSendWhatIsNotJson() {
        assertThatThrownBy(() -> settings.ids("id", "body.session_key")).hasMessageContaining("names the connection");
        assertThatThrownBy(() -> settings.url(server.ws("/?key=s3cret"))).hasMessageNotContaining("s3cret");
        start();
        for (String text : List.of("ping", "", "{} {}", "{\"a\":")) {
            assertThatThrownBy(() -> client.send(text)).hasMessage("it is not JSON");
        }
    }
}
