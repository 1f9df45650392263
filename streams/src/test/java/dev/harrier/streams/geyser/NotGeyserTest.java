package dev.harrier.streams.geyser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.TestServer;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a proxy, or the wrong kind of server, says in place of gRPC. */
class NotGeyserTest implements GeyserListener {
    private final Inbox<ConnectionStatus> statuses = new Inbox<>();

    /** Answers the first stream with an HTTP status and {@code retry-after: 7}. */
    private ConnectionStatus after(int httpStatus) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                GeyserSubscription subscription = open(URI.create("http://127.0.0.1:" + server.getLocalPort()));
                Socket client = server.accept()) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            in.skipNBytes(24);
            int stream = 0;
            while (stream == 0) {
                int length = in.readInt() >>> 8;
                in.skipNBytes(1);
                stream = in.readInt();
                in.skipNBytes(length);
            }
            byte[] hpack = ("\b\3" + httpStatus + "\0\13retry-after\0017").getBytes(ISO_8859_1);
            client.getOutputStream()
                    .write(ByteBuffer.allocate(18 + hpack.length)
                            .putInt(4)
                            .put((byte) 0)
                            .putInt(0) // SETTINGS
                            .putInt((hpack.length << 8) | 1)
                            .put((byte) 5)
                            .putInt(stream)
                            .put(hpack) // HEADERS that end the stream
                            .array());
            ConnectionStatus status = statuses.next(change -> change.cause() != null);
            subscription.close();
            return status;
        }
    }

    private GeyserSubscription open(URI url) {
        return GeyserSubscription.open(url, null, SubscribeRequest.getDefaultInstance(), this);
    }

    @ParameterizedTest
    @CsvSource({
        "401,FAILED,HTTP 401",
        "404,FAILED,a Geyser endpoint?",
        "200,FAILED,a Geyser endpoint?",
        "502,RECONNECTING,HTTP 502"
    })
    void anHttpStatusIsFinalOrPassing(int httpStatus, State state, String cause) throws IOException {
        ConnectionStatus status = after(httpStatus);
        assertThat(status.state()).isEqualTo(state);
        assertThat(status.cause()).contains(cause);
    }

    @Test
    void a429IsWaitedOut() throws IOException {
        assertThat(after(429).delay()).isEqualTo(Duration.ofSeconds(7));
    }

    @Test
    void aServerThatSpeaksOnlyHttp1IsNamedAsSuch() {
        try (TestServer server = new TestServer();
                GeyserSubscription subscription = open(server.http("/"))) {
            assertThat(statuses.next(change -> change.cause() != null).cause()).contains("a Geyser endpoint?");
            assertThat(subscription.ended()).isNotDone();
        }
    }

    @Override
    public void onUpdate(SubscribeUpdate update) {}

    @Override
    public void onStatus(ConnectionStatus status) {
        statuses.accept(status);
    }
}
