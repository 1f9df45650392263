package dev.harrier.outputs.kafka.internal;

import static dev.harrier.outputs.Events.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.outputs.Events;
import dev.harrier.outputs.SlotTicker;
import dev.harrier.outputs.delivery.internal.BatchingDispatcher;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.TestAuthority;
import dev.harrier.transport.internal.Json;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 5, unit = MINUTES) // a broker takes its time to start and stop on a busy machine
class KafkaTest {
    private static final Instant NOW = Instant.EPOCH;
    private static final long ENOUGH = 60_000_000_000L;

    private static Broker broker;
    private static String authorityPem;

    private final Inbox<String> warnings = new Inbox<>();

    @BeforeAll
    static void format(@TempDir Path folder) throws Exception {
        TestAuthority authority = new TestAuthority();
        TestAuthority.Server server = authority.issue("localhost");
        authorityPem = pem("CERTIFICATE", authority.certificate().getEncoded());
        broker = new Broker(
                folder,
                pem("PRIVATE KEY", server.key().getEncoded()),
                pem("CERTIFICATE", server.certificate().getEncoded()));
    }

    @BeforeEach
    void start() {
        broker.start();
    }

    @AfterAll
    static void stop() {
        broker.stop();
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----"
                .formatted(label, Base64.getEncoder().encodeToString(der));
    }

    private BatchingDispatcher dispatcher(String topic, String instance) {
        return new KafkaTarget(broker.plain, topic, instance, Map.of()).start(warnings);
    }

    /** All that the topic holds, in order for each key. Each value gets its record's key as one more field. */
    private static List<JsonNode> read(String topic) {
        List<JsonNode> values = new ArrayList<>();
        Map<String, Object> config =
                Map.of("bootstrap.servers", broker.plain, "auto.offset.reset", "earliest", "fetch.max.wait.ms", 20);
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record ->
                                values.add(((ObjectNode) Json.readOrMissing(record.value())).put("key", record.key())));
            }
        }
        return values;
    }

    private static List<String> ids(List<JsonNode> values, String field, Object value) {
        return values.stream()
                .filter(event -> event.path(field).asText().equals(value.toString()))
                .map(event -> event.get("id").asText())
                .toList();
    }

    private static Sniper sniper(Simulator simulator, BatchingDispatcher dispatcher, Inbox<SniperEvent> events) {
        return sniper(simulator, dispatcher, events, UnaryOperator.identity());
    }

    private static Sniper sniper(
            Simulator simulator,
            BatchingDispatcher dispatcher,
            Inbox<SniperEvent> events,
            UnaryOperator<SniperBuilder> more) {
        Sniper sniper = more.apply(Sniper.builder())
                .feed("feed", simulator.geyserUrl(), null)
                .rpcUrl(simulator.rpcUrl())
                .solPriceUsd(BigDecimal.valueOf(100))
                .buyer(Keypair.generate())
                .collectionWindow(Duration.ZERO)
                .listener(dispatcher)
                .listener(events)
                .start();
        events.next(SniperEvent.Ready.class::isInstance);
        return sniper;
    }

    @Test
    void twoSnipersGiveTheSameIdsAndARestartOfTheBrokerLosesNoDecision() {
        Inbox<SniperEvent> eastEvents = new Inbox<>();
        Inbox<SniperEvent> westEvents = new Inbox<>();
        List<Address> mints = new ArrayList<>();
        List<String> transactions = new ArrayList<>();
        try (Simulator simulator = Simulator.start(new Simulator.Options());
                SlotTicker unused = new SlotTicker(simulator.market());
                BatchingDispatcher east = dispatcher("both", "east");
                BatchingDispatcher west = dispatcher("both", "west");
                Sniper eastSniper = sniper(simulator, east, eastEvents);
                Sniper westSniper = sniper(simulator, west, westEvents)) {
            eventually(() -> simulator.subscribers() == 2);
            Runnable cross = () -> {
                Address mint = simulator.market().launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT);
                simulator.market().buy(mint, ENOUGH);
                mints.add(mint);
                for (Inbox<SniperEvent> events : List.of(eastEvents, westEvents)) {
                    transactions.add(((SniperEvent.Buy) events.next(SniperEvent.Buy.class::isInstance)).transaction());
                    events.next(SniperEvent.Simulation.class::isInstance);
                }
            };
            cross.run();
            eventually(() -> ids(read("both"), "type", "simulation").size() == 2);
            cross.run();
            broker.stop();
            IntStream.range(0, 10).forEach(coin -> cross.run());
            warnings.next(warning -> warning.contains("no answer from " + broker.plain));
            broker.start();
            eventually(() -> ids(read("both"), "type", "simulation").size() == 2 * mints.size());
            eastSniper.close();
            westSniper.close();
            eventually(() -> ids(read("both"), "type", "summary").size() == 2);
        }

        List<JsonNode> all = read("both");
        for (Address mint : mints) {
            List<JsonNode> ofCoin = all.stream()
                    .filter(event -> event.get("key").asText().equals(mint.toString()))
                    .toList();
            assertThat(ids(ofCoin, "instance", "east"))
                    .isEqualTo(ids(ofCoin, "instance", "west"))
                    .filteredOn(id -> !id.startsWith("update:" + mint + ":"))
                    .containsExactly("launch:" + mint, "eligible:" + mint, "buy:" + mint, "simulation:" + mint);
        }
        assertThat(ids(all, "key", "east"))
                .doesNotHaveDuplicates()
                .last()
                .asString()
                .startsWith("summary:east:");
        assertThat(all.toString()).contains("minTokensOut").doesNotContain(transactions);
        assertThat(warnings.waiting()).noneMatch(warning -> warning.contains("Dropped") || warning.contains("lost"));
    }

    @Test
    void aPositionArrivesWithItsFillsAndItsLossButNoTransaction() {
        Inbox<SniperEvent> events = new Inbox<>();
        Address mint;
        SniperEvent.Sell sell;
        SniperEvent.Position position;
        try (Simulator simulator = Simulator.start(new Simulator.Options());
                SlotTicker unused = new SlotTicker(simulator.market());
                BatchingDispatcher east = dispatcher("paper", "east");
                Sniper ignored = sniper(simulator, east, events, builder -> builder.paper(PaperTrading.DEFAULT))) {
            eventually(() -> simulator.subscribers() == 1);
            mint = simulator.market().launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT);
            long tokens = simulator.market().buy(mint, ENOUGH);
            events.next(SniperEvent.Mark.class::isInstance);
            simulator.market().sell(mint, tokens);
            sell = (SniperEvent.Sell) events.next(SniperEvent.Sell.class::isInstance);
            position = (SniperEvent.Position) events.next(SniperEvent.Position.class::isInstance);
            eventually(() -> !ids(read("paper"), "type", "position").isEmpty());
        }

        List<JsonNode> all = read("paper").stream()
                .filter(event -> event.get("type").asText().matches("fill|mark|sell|position"))
                .toList();
        assertThat(ids(all, "key", mint))
                .hasSameSizeAs(all)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("\\w+:" + mint + ":east:\\d+:\\d+"));
        assertThat(all)
                .map(event -> event.get("type").asText() + event.path("side").asText())
                .containsSubsequence("fillbuy", "mark", "sell", "fillsell", "position");
        assertThat(all.get(all.size() - 1).get("profit").asLong()).isNegative().isEqualTo(position.profit());
        assertThat(all.toString()).doesNotContain(sell.transaction());
    }

    @Test
    void aBrokerThatIsAwayAtTheStartGetsEverythingInOrderLater() {
        broker.stop();
        try (BatchingDispatcher dispatcher = dispatcher("late", "east")) {
            IntStream.range(0, 5_000).forEach(i -> dispatcher.accept(Events.update(NOW, 1, i)));
            assertThat(warnings.next()).contains("no answer");
            broker.start();
            warnings.next(warning -> warning.contains("working again"));
            eventually(() -> read("late").size() == 5_000);
        }
        assertThat(read("late"))
                .map(update -> update.get("reservesUsd").asInt())
                .isEqualTo(IntStream.range(0, 5_000).boxed().toList());
    }

    @Test
    void anEventThatIsTooLargeIsCountedAndHoldsNothingUp() {
        try (BatchingDispatcher dispatcher = dispatcher("large", "east")) {
            dispatcher.accept(new SniperEvent.Warning(NOW, "large", "x".repeat(2 << 20)));
            dispatcher.accept(Events.buy(NOW, 1));
            assertThat(warnings.next(warning -> warning.contains("larger"))).contains("Dropped so far: 1");
            eventually(() -> read("large").size() == 1);
        }
    }

    @Test
    void aPortThatWantsTlsOrIsNotABrokersIsNamedAndItsAnswerIsNotTakenForALength() throws Exception {
        try (BatchingDispatcher unused = new KafkaTarget(broker.secured, "none", "east", Map.of()).start(warnings)) {
            warnings.next(warning -> warning.contains(broker.secured + " wants TLS"));
        }
        try (ServerSocket web = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                BatchingDispatcher unused = new KafkaTarget(
                                broker.plain + ",127.0.0.1:" + web.getLocalPort(), "none", "east", Map.of())
                        .start(warnings);
                Socket visitor = web.accept()) {
            visitor.getOutputStream().write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(UTF_8));
            warnings.next(warning -> warning.contains(web.getLocalPort() + " is not a Kafka broker"));
        }
    }

    private static Map<String, String> login(String password) {
        return new HashMap<>(Map.of(
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", Broker.LOGIN_MODULE + "username=\"harrier\" password=\"" + password + "\";",
                "ssl.truststore.type", "PEM",
                "ssl.truststore.certificates", authorityPem));
    }

    private static void deliver(Map<String, String> properties) throws Exception {
        ProducerProperties.check(properties);
        try (KafkaPublisher publisher =
                new KafkaPublisher(new KafkaTarget(broker.secured, "secured", "east", properties), warning -> {})) {
            await().atMost(Duration.ofSeconds(90)).until(() -> {
                try {
                    publisher.deliver(List.of(Events.buy(NOW, 1)));
                    return true;
                } catch (OutputException e) {
                    if (e.getMessage().matches(".*(no answer|does not exist).*")) { // a loaded machine, or not yet
                        return false;
                    }
                    throw e;
                }
            });
        }
    }

    @Test
    void tlsAndSaslWorkAndTheirFailuresAreNamedWithoutASecret() throws Exception {
        deliver(login(Broker.PASSWORD));
        assertThatThrownBy(() -> deliver(login("hush-hush")))
                .hasMessageContaining("refused the login")
                .hasMessageNotContaining("hush");
        Map<String, String> untrusting = login(Broker.PASSWORD);
        untrusting.keySet().removeIf(name -> name.startsWith("ssl."));
        assertThatThrownBy(() -> deliver(untrusting)).hasMessageContaining("certificate is not trusted");
        Map<String, String> garbled = login(Broker.PASSWORD);
        garbled.put("ssl.truststore.certificates", "hush-hush");
        assertThatThrownBy(() -> deliver(garbled)).hasMessageContaining("trust store cannot be loaded");
        assertThat(read("secured")).hasSize(1);
    }
}
