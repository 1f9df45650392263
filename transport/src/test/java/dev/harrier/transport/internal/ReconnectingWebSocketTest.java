package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.testkit.FakeClock;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.Peer;
import dev.harrier.testkit.TestAuthority;
import dev.harrier.testkit.TestProxy;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReconnectingWebSocketTest implements WebSocketPolicy, ReconnectingWebSocket.Listener {
    private static final int LIMIT = 4 << 20;

    private final FakeClock clock = new FakeClock();

    @AutoClose
    private final Loop loop = Loop.onClock("test", clock::nanoTime, clock::schedule);

    @AutoClose
    private final TestServer server = new TestServer();

    private final Inbox<String> messages = new Inbox<>();
    private final Inbox<ConnectionStatus> statuses = new Inbox<>();
    private final Inbox<Drop> drops = new Inbox<>();
    private final Inbox<Boolean> pongs = new Inbox<>();
    private Heartbeat heartbeat = new Heartbeat(ofSeconds(15), null, ofSeconds(40));
    private ReconnectingWebSocket socket;

    @Override
    public Heartbeat heartbeat() {
        return heartbeat;
    }

    @Override
    public Duration delayAfter(Drop drop) {
        drops.accept(drop);
        if (drop.closeCode() == 4000) {
            throw new ServiceException(Kind.REFUSED, "logged out");
        }
        return ofSeconds(3);
    }

    @Override
    public int maxMessageBytes() {
        return LIMIT;
    }

    @Override
    public void onOpen() {
        socket.send("hello");
        socket.confirm();
    }

    @Override
    public void onMessage(ByteBuf message) {
        String text = message.toString(UTF_8);
        if (text.equals("poison")) {
            throw new IllegalStateException("the listener broke");
        }
        messages.accept(text);
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        statuses.accept(status);
    }

    @Override
    public void onPong() {
        pongs.accept(true);
    }

    private void start(URI url, Network network) {
        socket = new ReconnectingWebSocket(loop, url, network, this, this);
        socket.start();
    }

    private Peer connect() {
        start(server.ws("/feed?key=s3cret-key"), Network.DIRECT);
        return accepted(server);
    }

    private Peer accepted(TestServer by) {
        Peer peer = by.peers().next();
        assertThat(peer.texts().next()).isEqualTo("hello");
        return peer;
    }

    private void pass(int seconds) {
        clock.advance(ofSeconds(seconds), loop);
    }

    private ServiceException ending() {
        return Failures.of(socket.ended().handle((closed, thrown) -> thrown).join());
    }

    @Test
    void reportsItsLifeInOrderAndWaitsAsThePolicySays() {
        Peer first = connect();
        pass(7);
        first.close(1012, "restart");
        assertThat(drops.next()).extracting(Drop::closeCode, Drop::lived).containsExactly(1012, ofSeconds(7));
        assertThat(first.awaitClose()).isEqualTo(1012);
        pass(2);
        assertThat(server.connections()).isOne();
        pass(1);
        Peer second = accepted(server);
        socket.close().join();

        assertThat(second.upgrade().target()).isEqualTo("/feed?key=s3cret-key");
        assertThat(second.awaitClose()).isEqualTo(1000);
        assertThat(statuses.waiting())
                .containsExactly(
                        new ConnectionStatus(State.CONNECTING, null, 1, Duration.ZERO),
                        new ConnectionStatus(State.CONNECTED, null, 1, Duration.ZERO),
                        new ConnectionStatus(
                                State.RECONNECTING, "the server closed the socket (1012: restart)", 1, ofSeconds(3)),
                        new ConnectionStatus(State.CONNECTED, null, 1, Duration.ZERO),
                        new ConnectionStatus(State.CLOSED, null, 0, Duration.ZERO));
    }

    @Test
    void tellsThePolicyHowEachConnectionEnded() {
        connect().reset();
        assertThat(drops.next().closeCode()).isEqualTo(1006);
        pass(3);
        accepted(server).hangUp();
        assertThat(drops.next().closeCode()).isEqualTo(1006);
        pass(3);
        accepted(server).close(1005, "");
        assertThat(drops.next().closeCode()).isEqualTo(1005);
        pass(3);
        accepted(server).close(4000, "");
        assertThat(ending()).hasMessage("logged out");
    }

    @Test
    void pongsKeepAQuietLinkAliveAndSilenceEndsIt() {
        Peer peer = connect();
        for (int i = 0; i < 5; i++) {
            pass(15);
            assertThat(peer.pings().next()).isEmpty();
            pongs.next();
        }
        peer.goDeaf();
        pass(40);
        assertThat(drops.waiting()).isEmpty();
        pass(1);
        assertThat(drops.next().failure()).hasMessage("the link is dead: nothing arrived for 40 s");
    }

    @Test
    void sendsATextHeartbeatAndAnswersProtocolPings() {
        heartbeat = new Heartbeat(ofSeconds(5), "ping", ofSeconds(60));
        Peer peer = connect();
        pass(5);
        peer.ping("are you there");
        assertThat(peer.texts().next()).isEqualTo("ping");
        assertThat(peer.pongs().next()).isEqualTo("are you there");
    }

    @Test
    void givesUpAHandshakeThatIsNeverAnswered() {
        server.onUpgrade(request -> Response.SILENCE);
        start(server.ws(""), Network.DIRECT);
        pass(10);
        assertThat(drops.next().failure()).hasMessage("no handshake within 10 s");
    }

    @Test
    void readsLargeAndFragmentedMessagesWhole() {
        String large = "é".repeat(LIMIT / 2);
        Peer peer = connect();
        peer.send(large);
        peer.sendInFragments(large, 65_537);
        assertThat(messages.next().equals(large)).isTrue();
        assertThat(messages.next().equals(large)).isTrue();
    }

    @Test
    void joinsFragmentsOfOneByteAndKeepsTheNextMessageApart() {
        Peer peer = connect();

        peer.sendInFragments("é".repeat(3_000), 1);
        peer.send("whole");
        peer.sendInFragments("last", 3);

        assertThat(List.of(messages.next(), messages.next(), messages.next()))
                .containsExactly("é".repeat(3_000), "whole", "last");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMessageAboveTheLimitIsFinal(boolean fragmented) {
        Peer peer = connect();
        String large = "x".repeat(LIMIT + 1);
        if (fragmented) {
            peer.sendInFragments(large, 65_536);
        } else {
            peer.send(large);
        }
        assertThat(ending().kind()).isEqualTo(Kind.TOO_LARGE);
        assertThat(ending()).hasMessageContaining(LIMIT + " bytes");
        assertThat(drops.waiting()).isEmpty();
    }

    @Test
    void readsAMessageInTheSamePacketAsTheUpgrade() {
        server.onUpgrade(request -> Response.of(101, "early"));
        connect().send("late");
        assertThat(List.of(messages.next(), messages.next())).containsExactly("early", "late");
    }

    @Test
    void aPauseHoldsTheServerBackAndIsNotTakenForSilence() {
        Peer peer = connect();
        loop.execute(() -> socket.pauseReading(true));
        pass(100);
        ChannelFuture last = null;
        for (int i = 0; i < 48; i++) {
            last = peer.sendInFragments(i + " " + "x".repeat(1 << 20), 10_000);
        }
        assertThat(last.awaitUninterruptibly(300)).isFalse();
        assertThat(messages.waiting().size()).isZero();

        loop.execute(() -> socket.pauseReading(false));
        for (int i = 0; i < 48; i++) {
            assertThat(messages.next().split(" ")[0]).isEqualTo("" + i);
        }
        assertThat(drops.waiting()).isEmpty();
    }

    @Test
    void aRefusedKeyIsFinalAndIsNotQuoted() {
        server.onUpgrade(request -> Response.of(401, "bad key in " + request.target()));
        start(server.ws("/?key=s3cret-key"), Network.DIRECT);
        assertThat(ending().kind()).isEqualTo(Kind.CREDENTIALS);
        assertThat(ending())
                .hasMessage("HTTP 401 Unauthorized: bad key in /?key=***")
                .hasNoCause();
        assertThat(statuses.waiting())
                .extracting(ConnectionStatus::state)
                .containsExactly(State.CONNECTING, State.FAILED);
    }

    @Test
    void aCloseReasonIsScrubbed() {
        connect().close(1008, "s3cret-key \033[2Jis spent");
        assertThat(drops.next().failure()).hasMessage("the server closed the socket (1008: *** [2Jis spent)");
    }

    @Test
    void passesOnTheWaitThatARateLimitAsksFor() {
        server.onUpgrade(request -> Response.of(429, "").with("Retry-After", "17"));
        start(server.ws(""), Network.DIRECT);
        Drop drop = drops.next();
        assertThat(drop.closeCode()).isZero();
        assertThat(drop.failure().kind()).isEqualTo(Kind.RATE_LIMITED);
        assertThat(drop.failure().retryAfter()).isEqualTo(ofSeconds(17));
    }

    @Test
    void closingDeliversTheLastMessageAndDoesNotWaitForADeafServer() {
        Peer peer = connect();
        peer.goDeaf();
        loop.execute(() -> socket.send("goodbye"));
        socket.close().join();
        assertThat(peer.texts().next()).isEqualTo("goodbye");
        assertThat(peer.awaitClose()).isEqualTo(1000);
    }

    @Test
    void aClosedSocketCannotBeStarted() {
        socket = new ReconnectingWebSocket(loop, server.ws(""), Network.DIRECT, this, this);
        socket.close().join();
        socket.start();
        pass(1);
        assertThat(statuses.waiting()).extracting(ConnectionStatus::state).containsExactly(State.CLOSED);
    }

    @Test
    void staysAwayWhileSuspended() {
        Peer peer = connect();
        socket.suspend("nobody is reading");
        peer.awaitClose();
        pass(600);
        assertThat(server.connections()).isOne();
        socket.resume();
        accepted(server).send("back");
        assertThat(messages.next()).isEqualTo("back");
    }

    @Test
    void aListenerThatThrowsEndsTheSocket() {
        connect().send("poison");
        assertThatThrownBy(socket.ended()::join).hasRootCauseMessage("the listener broke");
    }

    @ParameterizedTest
    @CsvSource({"localhost,true,", "elsewhere.test,true,No subject alternative", "localhost,false,PKIX path"})
    void verifiesTheCertificateAndItsHostName(String name, boolean trusted, String refusal) {
        TestAuthority authority = new TestAuthority();
        try (TestServer secure = new TestServer(authority.issue(name))) {
            start(secure.ws(""), new Network(null, List.of((trusted ? authority : new TestAuthority()).certificate())));
            if (refusal == null) {
                accepted(secure);
            } else {
                assertThat(ending().kind()).isEqualTo(Kind.UNTRUSTED);
                assertThat(ending()).hasMessageContaining(refusal);
            }
        }
    }

    @Test
    void tunnelsTlsThroughAProxy() throws IOException {
        TestAuthority authority = new TestAuthority();
        try (TestServer secure = new TestServer(authority.issue("localhost"));
                TestProxy proxy = new TestProxy("user:p@ss:word")) {
            start(secure.ws(""), new Network(proxy.url("user:p%40ss:word"), List.of(authority.certificate())));
            assertThat(accepted(secure).upgrade().headers().contains("Proxy-Authorization"))
                    .isFalse();
            assertThat(proxy.asked()).containsExactly("localhost:" + secure.port());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"user:wrong-password", ""})
    void wrongProxyCredentialsAreFinal(String userInfo) throws IOException {
        try (TestProxy proxy = new TestProxy("user:right")) {
            start(server.ws(""), new Network(proxy.url(userInfo), List.of()));
            assertThat(ending())
                    .hasMessageStartingWith("the proxy refused its credentials (HTTP 407")
                    .hasMessageNotContaining("wrong-password");
            assertThat(proxy.asked()).hasSize(1);
        }
    }
}
