package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.TestAuthority;
import dev.harrier.testkit.TestProxy;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A TLS server, reached through a SOCKS5 proxy and through a proxy that speaks TLS itself. */
class ProxyKindsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final TestAuthority authority = new TestAuthority();
    private final Inbox<String> asked = new Inbox<>();

    @AutoClose
    private final Loop loop = new Loop("test");

    @AutoClose
    private final TestServer server = new TestServer(authority.issue("localhost"));

    @AutoClose("shutdownNow")
    private final ExecutorService threads = Executors.newCachedThreadPool(new DefaultThreadFactory("proxy", true));

    @BeforeEach
    void answer() {
        server.onRequest(request -> Response.of(200, "through"));
    }

    @Test
    void aSocksProxyIsGivenItsCredentialsAndTheNameToResolve() throws IOException {
        try (ServerSocket proxy = socks()) {
            assertThat(get("socks5://user:p%40ss@127.0.0.1:" + proxy.getLocalPort())
                            .join()
                            .text())
                    .isEqualTo("through");
            assertThat(asked.next()).isEqualTo("localhost:" + server.port());
        }
    }

    @Test
    void wrongSocksCredentialsAreFinal() throws IOException {
        try (ServerSocket proxy = socks()) {
            ServiceException refusal =
                    failureOf(get("socks5h://user:wrong-password@127.0.0.1:" + proxy.getLocalPort()));

            assertThat(refusal.kind()).isEqualTo(Kind.CREDENTIALS);
            assertThat(refusal).hasMessageContaining("proxy refused").hasMessageNotContaining("wrong-password");
        }
    }

    @Test
    void anHttpsProxyCarriesTlsInsideItsOwn() throws IOException {
        try (TestProxy plain = new TestProxy("user:pass");
                ServerSocket proxy = tlsBefore(plain, "localhost")) {
            assertThat(get("https://user:pass@localhost:" + proxy.getLocalPort())
                            .join()
                            .text())
                    .isEqualTo("through");
            assertThat(plain.asked()).containsExactly("localhost:" + server.port());
        }
    }

    @Test
    void anHttpsProxyWithAnotherHostsCertificateIsToldNothing() throws IOException {
        try (TestProxy plain = new TestProxy("user:pass");
                ServerSocket proxy = tlsBefore(plain, "elsewhere.test")) {
            assertThat(failureOf(get("https://user:pass@localhost:" + proxy.getLocalPort()))
                            .kind())
                    .isEqualTo(Kind.UNTRUSTED);
            assertThat(plain.asked()).isEmpty();
        }
    }

    private CompletableFuture<Reply> get(String proxy) {
        return new Http(loop, new Network(Proxies.parse(proxy), List.of(authority.certificate())))
                .send(new Http.Request("GET", server.http("/"), Map.of(), new byte[0], Duration.ofSeconds(60)));
    }

    private static ServiceException failureOf(CompletableFuture<Reply> reply) {
        return Failures.of(reply.handle((answer, thrown) -> thrown).join());
    }

    /** RFC 1928 and 1929, for one client, which must name its target. */
    private ServerSocket socks() throws IOException {
        ServerSocket listener = new ServerSocket(0, 1, LOOPBACK);
        threads.submit(() -> {
            try (Socket client = listener.accept()) {
                DataInputStream in = new DataInputStream(client.getInputStream());
                field(in, 1);
                client.getOutputStream().write(new byte[] {5, 2});
                boolean known = (field(in, 1) + ":" + field(in, 0)).equals("user:p@ss");
                client.getOutputStream().write(new byte[] {1, (byte) (known ? 0 : 1)});
                String host = field(in, 4);
                int port = in.readUnsignedShort();
                asked.accept(host + ":" + port);
                client.getOutputStream().write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
                return relay(client, port);
            }
        });
        return listener;
    }

    private static String field(DataInputStream in, int bytesBeforeItsLength) throws IOException {
        in.skipNBytes(bytesBeforeItsLength);
        return new String(in.readNBytes(in.readUnsignedByte()), UTF_8);
    }

    private ServerSocket tlsBefore(TestProxy plain, String host) throws IOException {
        TestAuthority.Server identity = authority.issue(host);
        JdkSslContext tls = (JdkSslContext) SslContextBuilder.forServer(identity.key(), identity.certificate())
                .sslProvider(SslProvider.JDK)
                .build();
        ServerSocket listener = tls.context().getServerSocketFactory().createServerSocket(0, 1, LOOPBACK);
        threads.submit(() -> {
            try (Socket client = listener.accept()) {
                return relay(client, plain.url("").getPort());
            }
        });
        return listener;
    }

    private long relay(Socket client, int port) throws IOException {
        try (Socket next = new Socket(LOOPBACK, port)) {
            threads.submit(() -> next.getInputStream().transferTo(client.getOutputStream()));
            return client.getInputStream().transferTo(next.getOutputStream());
        }
    }
}
