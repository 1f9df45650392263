package dev.harrier.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.streams.price.internal.CoinGecko;
import dev.harrier.streams.price.internal.SolPrice;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JSON-RPC and price clients, against a server that gives scripted answers. */
class HttpClientsTest {
    private static final String SECRET = "s3cr3t-key-0123456789";
    private static final String BALANCE = "{'result':{'value':42}}";

    private record Answer(int status, String body, String retryAfter) {}

    private record Asked(URI url, String key, String body, long nanos) {}

    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final List<Asked> asked = new CopyOnWriteArrayList<>();
    private final Loop loop = new Loop("test");
    private final Http http = new Http(loop, Network.DIRECT);
    private HttpServer server;
    private URI base;
    private RpcClient rpc;

    /** With no answer left, it stays silent. */
    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            asked.add(new Asked(
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders().getFirst("x-cg-demo-api-key"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    System.nanoTime()));
            Answer answer = answers.poll();
            if (answer != null) {
                exchange.getResponseHeaders().add("Retry-After", answer.retryAfter());
                exchange.sendResponseHeaders(answer.status(), 0);
                exchange.getResponseBody()
                        .write(answer.body().replace('\'', '"').getBytes(UTF_8));
                exchange.close();
            }
        });
        server.start();
        base = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
        rpc = new RpcClient(http, base.resolve("/?api-key=" + SECRET), Duration.ofSeconds(60));
    }

    @AfterEach
    void stop() {
        loop.close();
        server.stop(0);
    }

    private void answer(int status, String body) {
        answers.add(new Answer(status, body, "0"));
    }

    private static ServiceException failure(CompletableFuture<?> call) {
        ServiceException failure = (ServiceException)
                call.handle((value, thrown) -> Failures.unwrap(thrown)).join();
        assertThat(failure).hasMessageNotContaining(SECRET).hasNoCause();
        return failure;
    }

    @Test
    void passingFailuresAreRetried() {
        answer(503, "busy");
        answer(200, "{'error':{'code':-32005,'message':'behind'}}");
        answer(200, BALANCE);
        assertThat(rpc.balance(Programs.ZERO).join()).isEqualTo(42);
    }

    @Test
    void aSilentServerIsGivenUpOn() {
        assertThat(failure(new RpcClient(http, base, Duration.ofMillis(50)).balance(Programs.ZERO)))
                .hasMessageContaining("no answer within");
    }

    @Test
    void anAnswerWithoutItsValueIsNoSuccess() {
        byte[] transaction = WireFormat.write(
                new SignedMessage(List.of(new byte[64]), Message.compile(Programs.USDC, List.of(), Programs.ZERO)));
        answer(200, "{'result':{'value':{}}}");
        assertThat(failure(rpc.simulate(transaction, 0))).hasMessageContaining("unexpected answer");
        answer(200, "{'result':{'value':null}}");
        assertThat(failure(rpc.balance(Programs.USDC))).hasMessageContaining("unexpected answer");
    }

    @Test
    void retryAfterIsWaitedOut() {
        answers.add(new Answer(429, "slow down", "1"));
        answer(200, BALANCE);
        assertThat(rpc.balance(Programs.ZERO).join()).isEqualTo(42);
        assertThat(asked.get(1).nanos() - asked.get(0).nanos()).isGreaterThanOrEqualTo(1_000_000_000);
    }

    @Test
    void aLongRetryAfterHoldsBackEveryCall() {
        answers.add(new Answer(429, "slow down", "600"));
        assertThat(failure(rpc.balance(Programs.ZERO)).kind()).isEqualTo(Kind.RATE_LIMITED);
        assertThat(failure(rpc.latestBlockhash()).kind()).isEqualTo(Kind.RATE_LIMITED);
        assertThat(asked).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "401|bad key " + SECRET + "|CREDENTIALS",
                "403|blocked|CREDENTIALS",
                "200|{'error':{'code':-32602,'message':'bad " + SECRET + "'}}|REFUSED",
                "200|{'error':{'code':-32401,'message':'invalid api key'}}|CREDENTIALS",
                "200|{'result':{'value':{'blockhash':'0'}}}|REFUSED"
            })
    void lastingFailuresAreNotRetriedAndQuoteNoSecret(int status, String body, Kind kind) {
        answer(status, body);
        assertThat(failure(rpc.latestBlockhash()).kind()).isEqualTo(kind);
        assertThat(asked).hasSize(1);
    }

    @Test
    void thePriceIsReadExactlyWithTheKeyInAHeader() {
        answer(200, "{'solana':{'usd':142.37,'last_updated_at':1797823800}}");
        CoinGecko prices = new CoinGecko(http, base, SECRET);
        assertThat(prices.price().join())
                .isEqualTo(new SolPrice(new BigDecimal("142.37"), Instant.ofEpochSecond(1797823800)));
        assertThat(asked.get(0).url().toString())
                .startsWith("/api/v3/simple/price?ids=solana&vs_currencies=usd")
                .doesNotContain(SECRET);
        assertThat(asked.get(0).key()).isEqualTo(SECRET);
        assertThat(Duration.ofDays(31).dividedBy(prices.interval()))
                .as("calls in a month")
                .isLessThan(10_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'solana':{'usd':0}}", "{'solana':{'usd':-1}}", "{'solana':{'usd':null}}", "{}", "<html>"})
    void zeroOrNoneIsNoPrice(String body) {
        answer(200, body);
        assertThat(failure(new CoinGecko(http, base, null).price())).hasMessageContaining("no price");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'status':{'error_code':10010}}", "{'error_code':10010,'status':{}}"})
    void aKeyOnTheWrongPlansHostIsNamedAsThat(String body) {
        answer(400, body);
        ServiceException refusal = failure(new CoinGecko(http, base, SECRET).price());
        assertThat(refusal.kind()).isEqualTo(Kind.CREDENTIALS);
        assertThat(refusal).hasMessageContaining("pro-api.coingecko.com");
    }

    @Test
    void aNullAnswerIsNotTakenForAnEmptyList() {
        answer(200, "{'result':null}");
        assertThat(failure(rpc.signatures(Programs.USDC, null, 1, 0))).hasMessageContaining("not a list");
        answer(200, "{'result':null}");
        assertThat(failure(rpc.recentPriorityFees(List.of()))).hasMessageContaining("not a list");
    }

    @Test
    void aRefusedPriceCallIsNotRepeated() {
        answer(429, "limit for " + SECRET);
        assertThat(failure(new CoinGecko(http, base, SECRET).price()).kind()).isEqualTo(Kind.RATE_LIMITED);
        assertThat(asked).hasSize(1);
    }
}
