package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestPing;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import io.grpc.Status;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FaultsTest extends Fixture {
    static Stream<Arguments> endings() {
        return Stream.of(
                Arguments.of((Consumer<Provider>) Provider::reset, Status.Code.UNAVAILABLE, -1),
                Arguments.of((Consumer<Provider>) Provider::cleanEnd, Status.Code.OK, 1000),
                Arguments.of((Consumer<Provider>) Provider::lag, Status.Code.INTERNAL, 1011));
    }

    @ParameterizedTest
    @MethodSource("endings")
    void endingsReachBothFacesOfOneProvider(Consumer<Provider> fault, Status.Code status, int closeCode)
            throws Exception {
        GeyserReader stream = stream(GeyserReader.PUMP);
        SocketReader socket = socket("logs", PUMP_LOGS);
        GeyserReader elsewhere =
                closing(new GeyserReader(simulator.addProvider().geyserUrl()));
        elsewhere.subscribe(GeyserReader.PUMP);
        fault.accept(provider);
        assertThat(provider.subscribers()).isZero();
        assertThat(stream.status().getCode()).isEqualTo(status);
        assertThat(socket.closed.get()).isEqualTo(closeCode);
        launch();
        assertThat(elsewhere.drain()).hasSize(1);
        assertNewConnectionsWork();
        assertThat(provider.connections()).isEqualTo(4);
    }

    @Test
    void aHalfOpenLinkSaysNothingAtAll() throws Exception {
        GeyserReader stream = stream(GeyserReader.PUMP);
        SocketReader socket = socket("logs", PUMP_LOGS);
        provider.halfOpen();
        stream.send(SubscribeRequest.newBuilder()
                .setPing(SubscribeRequestPing.newBuilder().setId(1))
                .build());
        socket.socket.sendPing(ByteBuffer.allocate(0)).join();
        assertNewConnectionsWork();
        assertThat(stream.updates).isEmpty();
        assertThat(socket.notifications).isEmpty();
        assertThat(List.of(stream.ended, socket.closed, socket.pong)).noneMatch(CompletableFuture::isDone);
    }

    @Test
    void pingsOnlyAnswersPingsButSendsNoData() throws Exception {
        GeyserReader stream = stream(GeyserReader.PUMP);
        SocketReader socket = socket("logs", PUMP_LOGS);
        provider.pingsOnly();
        assertNewConnectionsWork();
        assertThat(stream.drain()).isEmpty();
        assertThat(socket.drain()).isEmpty();
        socket.socket.sendPing(ByteBuffer.allocate(3));
        assertThat(socket.pong.get().capacity()).isEqualTo(3);
    }

    @Test
    void aProviderThatIsDownStillServesRpc() throws Exception {
        GeyserReader stream = stream(GeyserReader.PUMP);
        provider.down(true);
        assertThat(stream.status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
        assertThat(stream().status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
        assertThatThrownBy(this::socket).hasStackTraceContaining("503");
        assertThat(Rpc.call(simulator, "getHealth", "").asText()).isEqualTo("ok");
        provider.heal();
        assertNewConnectionsWork();
    }

    @Test
    void rateLimitsAndFailingMethodsAreCounted() throws Exception {
        provider.rateLimit(2, 7);
        assertThat(stream().status().getCode()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
        assertThat(stream().status().getCode()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
        assertThatThrownBy(this::socket).hasStackTraceContaining("429");
        HttpResponse<String> limited = Rpc.post(simulator.rpcUrl(), Rpc.request("getSlot", ""));
        assertThat(limited.statusCode()).isEqualTo(429);
        assertThat(limited.headers().firstValue("Retry-After")).hasValue("7");
        assertNewConnectionsWork();

        provider.failRpc("getSlot", true);
        assertThat(Rpc.post(simulator.rpcUrl(), Rpc.request("getSlot", "")).statusCode())
                .isEqualTo(503);
        assertThat(Rpc.post(simulator.rpcUrl(), Rpc.request("getHealth", "")).statusCode())
                .isEqualTo(200);
    }

    @Test
    void lossDuplicatesAndReorderingAreSeeded() throws Exception {
        List<Long> inOrder = LongStream.range(0, 41).boxed().toList();
        assertThat(indexesUnder(faulty -> faulty.loss(0.5)))
                .hasSizeBetween(8, 33)
                .isSorted()
                .isEqualTo(indexesUnder(faulty -> faulty.loss(0.5)));
        assertThat(indexesUnder(faulty -> faulty.duplicates(0.5)))
                .hasSizeBetween(49, 74)
                .hasSameElementsAs(inOrder)
                .isSorted();
        assertThat(indexesUnder(faulty -> faulty.reorder(true)))
                .isNotEqualTo(inOrder)
                .containsExactlyInAnyOrderElementsOf(inOrder);
    }

    private List<Long> indexesUnder(Consumer<Provider> fault) throws Exception {
        start(new Simulator.Options());
        GeyserReader stream = stream(GeyserReader.PUMP);
        fault.accept(provider);
        IntStream.range(0, 41).forEach(i -> launch());
        market.nextSlot();
        return stream.drain().stream()
                .map(update -> update.getTransaction().getTransaction().getIndex())
                .toList();
    }

    @Test
    void aSlowFeedIsNeverEarlyAndKeepsItsOrderWhenHealed() throws Exception {
        GeyserReader stream = stream(GeyserReader.PUMP);
        Address mint = launch();
        stream.drain();
        provider.delay(Duration.ofMillis(100), Duration.ofMillis(50));
        long start = System.nanoTime();
        IntStream.range(0, 10).forEach(i -> market.buy(mint, SOL));
        provider.heal();
        market.buy(mint, SOL);
        List<Long> indexes = new ArrayList<>();
        while (indexes.size() < 11) {
            SubscribeUpdate update = stream.next();
            if (update.hasTransaction()) {
                assertThat(System.nanoTime() - start).isGreaterThan(100_000_000);
                indexes.add(update.getTransaction().getTransaction().getIndex());
            }
        }
        assertThat(indexes).isSorted();
    }

    @Test
    void chaosBeginsWithANarratedReset() throws Exception {
        BlockingQueue<String> story = new LinkedBlockingQueue<>();
        GeyserReader stream = stream(GeyserReader.PUMP);
        simulator.chaos(story::add);
        simulator.play();
        assertThat(story.take()).isEqualTo("The connection is reset.");
        assertThat(stream.status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
    }

    private void assertNewConnectionsWork() throws Exception {
        GeyserReader stream = stream(GeyserReader.PUMP);
        SocketReader socket = socket("logs", PUMP_LOGS);
        long before = provider.bytesSent();
        launch();
        assertThat(socket.drain()).hasSize(1);
        List<SubscribeUpdate> updates = stream.drain();
        assertThat(updates).hasSize(1);
        assertThat(provider.bytesSent() - before).isGreaterThan(updates.get(0).getSerializedSize());
    }
}
