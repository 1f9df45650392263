package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.TestAuthority;
import dev.harrier.testkit.TestProxy;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HttpTest {
    @AutoClose
    private final Loop loop = new Loop("test");

    @AutoClose
    private final TestServer server = new TestServer();

    private Http http = new Http(loop, Network.DIRECT);

    private CompletableFuture<Reply> get(URI url) {
        return http.send(new Http.Request("GET", url, Map.of(), new byte[0], Duration.ofSeconds(60)));
    }

    private static ServiceException failureOf(CompletableFuture<Reply> reply) {
        return Failures.of(reply.handle((answer, thrown) -> thrown).join());
    }

    private static Response gzip(byte[] body) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(body);
        }
        return new Response(200, Map.of("Content-Encoding", "gzip"), packed.toByteArray());
    }

    @Test
    void sendsTheTargetAndBodyUnchangedOverOneConnection() {
        server.onRequest(request -> Response.of(200, request.method() + " " + request.target() + " " + request.body()));
        Http.Request post = new Http.Request(
                "POST",
                server.http("/a%20b?c=d%2Ce+f"),
                Map.of("X-Key", "k"),
                "é".getBytes(UTF_8),
                Duration.ofSeconds(60));
        assertThat(http.send(post).join().text()).isEqualTo("POST /a%20b?c=d%2Ce+f é");
        assertThat(get(server.http("")).join().text()).isEqualTo("GET / ");
        assertThat(server.requests().next().headers().get("X-Key")).isEqualTo("k");
        assertThat(server.connections()).isOne();
    }

    @Test
    void dialsAgainWhenTheServerClosesAfterItsAnswer() {
        server.onRequest(request -> Response.of(200, "ok").with("Connection", "close"));
        get(server.http("")).join();
        assertThat(get(server.http("")).join().text()).isEqualTo("ok");
        assertThat(server.connections()).isEqualTo(2);
    }

    @Test
    void timesOutAndDoesNotReuseThatConnection() {
        server.onRequest(request -> request.target().equals("/slow") ? Response.SILENCE : Response.of(200, "ok"));
        get(server.http("")).join();
        assertThat(failureOf(http.send(
                        new Http.Request("GET", server.http("/slow"), Map.of(), new byte[0], Duration.ofMillis(100)))))
                .hasMessage("no answer within 0.1 s");
        assertThat(get(server.http("")).join().text()).isEqualTo("ok");
        assertThat(server.connections()).isEqualTo(2);
    }

    @Test
    void unpacksGzipUpToTheLimit() throws IOException {
        Response small = gzip("packed".getBytes(UTF_8));
        Response huge = gzip(new byte[17 << 20]);
        server.onRequest(request -> request.target().equals("/huge") ? huge : small);
        assertThat(get(server.http("")).join().text()).isEqualTo("packed");
        assertThat(failureOf(get(server.http("/huge"))).kind()).isEqualTo(Kind.TOO_LARGE);
    }

    @Test
    void followsNoRedirectAndRepeatsNothing() {
        server.onRequest(request ->
                request.target().equals("/") ? Response.of(302, "").with("Location", "/there") : Response.HANG_UP);
        assertThat(get(server.http("")).join().status()).isEqualTo(302);
        assertThat(failureOf(get(server.http("/drop")))).hasMessage("the connection closed");
        assertThat(server.requests().waiting())
                .extracting(TestServer.Request::target)
                .containsExactly("/", "/drop");
    }

    @Test
    void anAnswerThatIsCutShortIsAFailure() {
        server.onRequest(
                request -> Response.of(200, "half").with("Content-Length", "8").with("Connection", "close"));
        assertThat(failureOf(get(server.http(""))).isTransient()).isTrue();
    }

    @Test
    void verifiesTlsAndQuotesNoSecret() {
        TestAuthority authority = new TestAuthority();
        try (TestServer good = new TestServer(authority.issue("localhost"));
                TestServer misnamed = new TestServer(authority.issue("elsewhere.test"))) {
            assertThat(failureOf(get(good.http(""))).kind()).isEqualTo(Kind.UNTRUSTED);
            http = new Http(loop, new Network(null, List.of(authority.certificate())));
            assertThat(get(good.http("")).join().status()).isEqualTo(404);
            ServiceException refusal = failureOf(get(misnamed.http("/s3cret-path?key=s3cret-key")));
            assertThat(refusal.kind()).isEqualTo(Kind.UNTRUSTED);
            assertThat(refusal).hasMessageNotContaining("s3cret").hasNoCause();
        }
    }

    @Test
    void goesThroughAProxyOnlyWithItsCredentials() throws IOException {
        try (TestProxy proxy = new TestProxy("user:p@ss")) {
            http = new Http(loop, new Network(proxy.url("user:wrong-password"), List.of()));
            ServiceException refusal = failureOf(get(server.http("")));
            assertThat(refusal).hasMessageContaining("HTTP 407").hasMessageNotContaining("wrong-password");
            assertThat(refusal.isTransient()).isFalse();
            assertThat(server.connections()).isZero();

            http = new Http(loop, new Network(proxy.url("user:p%40ss"), List.of()));
            assertThat(get(server.http("")).join().status()).isEqualTo(404);
            assertThat(proxy.asked()).hasSize(2);
        }
    }

    @Test
    void retriesRepeatOnlyWhatMayPass() {
        Queue<Integer> statuses = new ConcurrentLinkedQueue<>(List.of(503, 401, 200));
        server.onRequest(request -> Response.of(statuses.remove(), ""));
        CompletableFuture<Reply> reply = Retries.upTo(
                5,
                loop,
                () -> get(server.http("")).thenApply(answer -> {
                    throw answer.failure(new Redactor(server.http("")));
                }));
        assertThat(failureOf(reply).kind()).isEqualTo(Kind.CREDENTIALS);
        assertThat(statuses).containsExactly(200);
    }
}
