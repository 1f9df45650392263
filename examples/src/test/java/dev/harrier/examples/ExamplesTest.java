package dev.harrier.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.outputs.journal.internal.JournalReader;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.BronVectors;
import dev.harrier.testkit.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each example, as a process of its own, against a server on loopback. */
class ExamplesTest {
    private static final String TOKEN = "example-token";
    private static final long ENOUGH = 60_000_000_000L;
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private Process process;

    private void run(Class<?> example, Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                example.getName()));
        Arrays.stream(args).map(Object::toString).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().putAll(Map.of("GEYSER_TOKEN", TOKEN, "LAUNCHBLITZ_API_KEY", TOKEN));
        process = builder.start();
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"), ISO_8859_1);
    }

    private void awaitLog(String regex) {
        await().atMost(TIMEOUT).untilAsserted(() -> assertThat(log()).containsPattern(regex));
    }

    @AfterEach
    void stop() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    @Test
    void snipeBuysWhatBothFiltersPass() throws Exception {
        try (Simulator simulator = Simulator.start(new Simulator.Options().token(TOKEN))) {
            byte[] key = Arrays.copyOf(new byte[] {7}, 64);
            System.arraycopy(Ed25519Signer.publicKey(key), 0, key, 32, 32);
            Path keyFile = Files.writeString(folder.resolve("key"), Base58.encode(key) + "\n");
            run(Snipe.class, simulator.geyserUrl(), simulator.rpcUrl(), simulator.priceUrl(), keyFile);
            awaitLog("Ready\\[");
            await().atMost(TIMEOUT).until(() -> simulator.subscribers() == 1);

            Market market = simulator.market();
            Address rug = market.launch("Rug", "RUG", CoinType.STANDARD, TransactionStyle.DIRECT, ENOUGH);
            Address wordy = market.launch("Wordy", "VERYWORDY", CoinType.STANDARD, TransactionStyle.DIRECT, ENOUGH);
            Address good = market.launch("Good", "GOOD", CoinType.STANDARD, TransactionStyle.DIRECT, ENOUGH);

            awaitLog(good + ", ok=true");
            assertThat(log()).contains(rug + ", reason=EXCLUDE_NAME", wordy + ", reason=short-symbol", "signed=true");
        }
    }

    @Test
    void testOnSimulatorChoosesTheCoinAboveTheThresholdAndEnds() throws Exception {
        run(TestOnSimulator.class);
        awaitLog("chose the large coin: true");
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void runBacktestTradesWhatItsFilterPasses() throws Exception {
        Path recording = folder.resolve("market.jsonl");
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            List<SniperEvent> events = new CopyOnWriteArrayList<>();
            try (Sniper sniper = Sniper.builder()
                    .feed("feed", simulator.geyserUrl(), null)
                    .solPriceUsd(BigDecimal.valueOf(150))
                    .record(recording, TIMEOUT)
                    .listener(events::add)
                    .start()) {
                await().atMost(TIMEOUT).until(() -> simulator.subscribers() == 1);
                simulator.market().nextSlot();
                simulator.market().launch("Wordy", "VERYWORDY", CoinType.STANDARD, TransactionStyle.DIRECT, ENOUGH);
                simulator.market().launch("Good", "GOOD", CoinType.STANDARD, TransactionStyle.DIRECT, ENOUGH);
                await().atMost(TIMEOUT)
                        .until(() -> events.stream()
                                        .filter(SniperEvent.Launch.class::isInstance)
                                        .count()
                                == 2);
                assertThat(sniper.await(Duration.ZERO)).isFalse();
            }
        }

        run(RunBacktest.class, recording);

        awaitLog("GOOD (open|unfilled)");
        assertThat(log()).doesNotContain("VERYWORDY");
    }

    @Test
    void attachOutputsJournalsALaunchCountsItAndTriesKafka() throws Exception {
        try (Simulator simulator = Simulator.start(new Simulator.Options());
                ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Path journal = folder.resolve("journal.db");
            run(
                    AttachOutputs.class,
                    simulator.geyserUrl(),
                    simulator.priceUrl(),
                    journal,
                    "127.0.0.1:" + broker.getLocalPort());
            try (Socket producer = broker.accept()) {
                producer.getOutputStream().write("HTTP/1.1 400 Bad Request".getBytes(ISO_8859_1));
                awaitLog("Kafka: what answers at .* is not a Kafka broker");
            }
            awaitLog("watch it at http\\S+/");
            URL metrics = URI.create(log().replaceFirst("(?s).*watch it at (\\S+).*", "$1metrics"))
                    .toURL();
            await().atMost(TIMEOUT).until(() -> simulator.subscribers() == 1);
            await().atMost(TIMEOUT)
                    .untilAsserted(() -> assertThat(metrics.openStream())
                            .asString(ISO_8859_1)
                            .contains("harrier_price_age"));

            Address mint = simulator.market().launch("Coin", "COIN", CoinType.STANDARD);

            await().atMost(TIMEOUT).untilAsserted(() -> {
                assertThat(metrics.openStream()).asString(ISO_8859_1).contains("harrier_launches_total 1");
                try (JournalReader reader = JournalReader.open(journal)) {
                    assertThat(reader.mints("")).containsExactly(mint.toString());
                    assertThat(reader.runs(JournalReader.Scope.ALL).get(0).settings())
                            .hasToString("{\"STRATEGY\":\"first try\",\"SIMULATED\":\"true\"}");
                }
            });
        }
    }

    @Test
    void quoteBuyBuildsWhatTheProgramAccepts() throws Exception {
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            simulator.market().launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT, 1_000_000_000);
            simulator.market().nextSlot();
            String signature = call(simulator, "getSignaturesForAddress", "\"" + Pump.MINT_AUTHORITY + "\"")
                    .at("/0/signature")
                    .asText();
            run(
                    QuoteBuy.class,
                    simulator.rpcUrl(),
                    signature,
                    Keypair.generate().address());

            assertThat(process.waitFor()).as(log()).isZero();
            String buy = log().replaceFirst("(?s).*[1-9]\\d* for (\\S+).*", "$1");
            JsonNode simulation = call(simulator, "simulateTransaction", "\"" + buy + "\",{\"encoding\":\"base64\"}")
                    .path("value");
            assertThat(simulation.get("err").isNull()).as("%s", simulation).isTrue();
        }
    }

    private static JsonNode call(Simulator simulator, String method, String params) throws Exception {
        String body = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"" + method + "\",\"params\":[" + params + "]}";
        HttpRequest request = HttpRequest.newBuilder(simulator.rpcUrl())
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        return new ObjectMapper()
                .readTree(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.ofString())
                        .body())
                .required("result");
    }

    @Test
    void watchAccountSeesSlotsAndABalance() throws Exception {
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            Address mint = simulator.market().launch("Coin", "COIN", CoinType.STANDARD);
            run(WatchAccount.class, simulator.webSocketUrl(), Pump.bondingCurve(mint));
            await().atMost(TIMEOUT).untilAsserted(() -> {
                simulator.market().buy(mint, 1_000_000);
                simulator.market().nextSlot();
                assertThat(log()).containsPattern("[1-9]\\d* lamports").containsPattern("slot [1-9]");
            });
        }
    }

    @Test
    void watchBlocksSeesBlocks() throws Exception {
        try (Simulator simulator = Simulator.start(new Simulator.Options().token(TOKEN))) {
            simulator.play();
            run(WatchBlocks.class, simulator.geyserUrl());
            awaitLog("block [1-9]");
        }
    }

    @Test
    void approveSmallLeavesALargeAmountWaiting() throws Exception {
        try (BronServer bron = new BronServer()) {
            Path keyFile = Files.writeString(folder.resolve("key"), BronVectors.privateJwk());
            run(ApproveSmall.class, bron.url(), BronServer.WORKSPACE, keyFile, "2");
            ObjectNode large = BronServer.transaction("large", "waiting-approval", 1);
            large.withObjectProperty("params").put("amount", "3");
            bron.subscribers().next().peer().send(BronServer.frame(large));
            bron.change("small", "waiting-approval");

            awaitLog("approved Transaction\\[small withdrawal approved");
            assertThat(bron.http().requests().waiting())
                    .noneMatch(request -> request.target().contains("large"));
        }
    }

    @Test
    void sendOnceEndsWithItsAnswer() throws Exception {
        try (TestServer server = new TestServer()) {
            server.onText((peer, text) -> peer.send("{\"body\":" + text + "}"));
            run(SendOnce.class, server.ws("/"), "{\"my_id\":7}");
            server.peers().next().send("connected");

            assertThat(process.waitFor()).isZero();
            assertThat(log()).contains("ANSWERED {\"body\":{\"my_id\":7}}");
        }
    }
}
