package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.dashboard.internal.DashboardFixture.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.outputs.Events;
import dev.harrier.testkit.Ports;
import dev.harrier.transport.internal.Json;
import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ServerTest {
    private final List<Closeable> open = new ArrayList<>();
    private DashboardServer dashboard;
    private EventBuffer buffer;

    @BeforeEach
    void start() throws IOException {
        dashboard = new DashboardServer(Ports.spare(), false, Clock.systemUTC(), Duration.ofMillis(10));
        buffer = (EventBuffer) dashboard.listener();
    }

    @AfterEach
    void stop() throws IOException {
        dashboard.close();
        for (Closeable each : open) {
            each.close();
        }
    }

    private RawHttpRequest stream() throws IOException {
        RawHttpRequest request = RawHttpRequest.stream(dashboard);
        open.add(request::close);
        return request;
    }

    @Test
    void answersOnlyToLoopbackNamesOnAnyPort() throws IOException {
        for (String host : List.of("127.0.0.1:9000", "LOCALHOST", "[::1]:80")) {
            assertThat(RawHttpRequest.full(dashboard, "GET / HTTP/1.1", "Host: " + host)
                            .status())
                    .as(host)
                    .isEqualTo(200);
        }
        for (String path : List.of("/", "/metrics", "/health", "/page/events")) {
            String request = "GET " + path + " HTTP/1.1";
            for (String header : List.of(
                    "Host: a.example", "Host: localhost.a.example", "Host: 127.0.0.1@a.example", "Accept: */*")) {
                assertThat(RawHttpRequest.full(dashboard, request, header).status())
                        .as("%s %s", path, header)
                        .isEqualTo(403);
            }
            assertThat(RawHttpRequest.full(dashboard, request, "Host: localhost", "Origin: http://a.example")
                            .status())
                    .isEqualTo(403);
        }
    }

    @Test
    void isReadOnlyAndServesNothingButItsOwnFiles() throws IOException {
        assertThat(RawHttpRequest.full(dashboard, "POST /metrics HTTP/1.1", "Host: localhost")
                        .status())
                .isEqualTo(405);
        assertThat(RawHttpRequest.full(dashboard, "hello").status()).isEqualTo(400);
        for (String path : List.of("/page/../Tap.class", "/page/%2e%2e/Tap.class", "/page/", "/%zz")) {
            assertThat(RawHttpRequest.get(dashboard, path).status()).as(path).isEqualTo(404);
        }
        for (String path : List.of("/", "/page/events")) {
            RawHttpRequest head = RawHttpRequest.full(dashboard, "HEAD " + path + " HTTP/1.1", "Host: localhost");
            assertThat(head.status()).isEqualTo(200);
            assertThat(head.body()).isEmpty();
        }
    }

    @Test
    void thePageComesWithAStrictPolicy() throws IOException {
        RawHttpRequest page = RawHttpRequest.get(dashboard, "/?from=bookmark");
        assertThat(page.body()).contains("<title>Harrier");
        assertThat(page.head())
                .filteredOn(line -> line.startsWith("content-security-policy: default-src 'none';"))
                .singleElement()
                .asString()
                .doesNotContain("unsafe", "*", "data:");
    }

    @Test
    void aPortInUseIsRefusedAndIsFreeAgainAfterClosing() throws IOException {
        int port = dashboard.url().getPort();
        assertThatThrownBy(() -> DashboardServer.start(port, false))
                .isInstanceOf(IOException.class)
                .hasMessageMatching("[^:]+"); // the system's words alone, in its language
        assertThat(RawHttpRequest.get(dashboard, "/health").body()).isEqualTo("the sniper is starting\n");
        dashboard.close();
        dashboard = DashboardServer.start(port, false);
        assertThat(RawHttpRequest.get(dashboard, "/health").status()).isEqualTo(503);
    }

    @Test
    void aStreamOpensWithASnapshotAndGoesOnWithChanges() throws IOException {
        buffer.status(Events.status());
        buffer.accept(Events.launch(1, 1));
        Iterator<JsonNode> frames = stream().frames().map(Json::readOrMissing).iterator();
        JsonNode frame = frames.next();
        assertThat(frame.path("snapshot").asBoolean()).isTrue();
        assertThat(frame.at("/coins/full").findValuesAsText("symbol")).containsExactly("C1");

        buffer.accept(Events.launch(2, 2));
        do {
            frame = frames.next();
        } while (frame.at("/coins/full").isEmpty());
        assertThat(frame.path("snapshot").asBoolean()).isFalse();
        assertThat(frame.at("/coins/full").findValuesAsText("symbol")).containsExactly("C2");
    }

    @Test
    void clientsAreLimitedAndThoseThatStopReadingAreDropped() throws IOException {
        for (int i = 0; i < SseClients.MAX; i++) {
            assertThat(stream().status()).isEqualTo(200);
        }
        assertThat(stream().status()).isEqualTo(503);
        assertThat(RawHttpRequest.get(dashboard, "/metrics").status()).isEqualTo(200);

        IntStream.range(0, 3_000).forEach(coin -> buffer.accept(Events.launch(1, coin)));
        buffer.status(Events.status());
        eventually(() -> assertThat(stream().status()).isEqualTo(200));
    }

    @Test
    void connectionsAreLimited() throws IOException {
        Socket last = null;
        for (int i = 0; i <= DashboardServer.MAX_CONNECTIONS; i++) {
            last = new Socket(dashboard.url().getHost(), dashboard.url().getPort());
            open.add(last);
        }
        assertThat(last.getInputStream().read()).isEqualTo(-1);
        // The others are still waited for, so it was not their deadline that ended it.
        Socket before = (Socket) open.get(open.size() - 2);
        before.getOutputStream().write("GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
        assertThat(before.getInputStream()).asString(UTF_8).startsWith("HTTP/1.1 503");
    }
}
