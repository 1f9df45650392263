package dev.harrier.streams.geyser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.internal.GeyserEndpoint;
import dev.harrier.streams.geyser.internal.GeyserStream;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.GeyserGrpc;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdatePing;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransaction;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The client against a server that says exactly what each test tells it to. */
class GeyserStreamTest {
    /** Held so that its level lasts. gRPC's server warns when a client hangs up in the middle of a message. */
    private static final Logger GRPC_LOG = Logger.getLogger("io.grpc");

    private static final int LIMIT = 6 << 20;
    private static final SubscribeUpdate TRADE =
            Samples.launchAndRoutedBuy(1, 1_000_000).get(1);

    private final BlockingQueue<SubscribeRequest> requests = new LinkedBlockingQueue<>();
    private final BlockingQueue<Object> heard = new LinkedBlockingQueue<>();
    private final List<State> states = new CopyOnWriteArrayList<>();
    private final Loop loop = new Loop("test");
    private volatile StreamObserver<SubscribeUpdate> client;
    private volatile String token;
    private Server server;
    private GeyserStream stream;

    private final class Service extends GeyserGrpc.GeyserImplBase
            implements ServerInterceptor, StreamObserver<SubscribeRequest> {
        @Override
        public <Q, A> ServerCall.Listener<Q> interceptCall(
                ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
            token = headers.get(Metadata.Key.of("x-token", Metadata.ASCII_STRING_MARSHALLER));
            return next.startCall(call, headers);
        }

        @Override
        public StreamObserver<SubscribeRequest> subscribe(StreamObserver<SubscribeUpdate> updates) {
            client = updates;
            return this;
        }

        @Override
        public void onNext(SubscribeRequest request) {
            requests.add(request);
        }

        @Override
        public void onError(Throwable hungUp) {}

        @Override
        public void onCompleted() {}
    }

    private final class Ear implements GeyserStream.Listener {
        @Override
        public void onTransaction(TransactionWalk transaction) {
            heard.add(transaction.parse());
        }

        @Override
        public void onUpdate(SubscribeUpdate update) {
            heard.add(update);
        }

        @Override
        public void onStatus(ConnectionStatus status) {
            states.add(status.state());
        }

        @Override
        public void onGap(Gap gap) {
            heard.add(gap);
        }

        @Override
        public void onMalformed(String cause) {
            heard.add(cause);
        }
    }

    @BeforeEach
    void connect() throws Exception {
        GRPC_LOG.setLevel(Level.SEVERE);
        Service service = new Service();
        server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(service)
                .intercept(service)
                .build()
                .start();
        stream = new GeyserStream(
                loop,
                new GeyserEndpoint(
                        URI.create("http://127.0.0.1:" + server.getPort()),
                        "the-secret-token",
                        Network.DIRECT,
                        LIMIT,
                        600),
                filter("first"),
                new Ear());
        stream.start();
        assertThat(requests.take().getTransactionsMap()).containsOnlyKeys("first");
    }

    @AfterEach
    void close() {
        stream.close().handle((closed, thrown) -> true).join();
        server.shutdownNow();
        loop.close();
    }

    private static SubscribeRequest filter(String name) {
        return SubscribeRequest.newBuilder()
                .putTransactions(name, SubscribeRequestFilterTransactions.getDefaultInstance())
                .build();
    }

    private static SubscribeUpdate account(int size) {
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder();
        update.getAccountBuilder().setSlot(1).getAccountBuilder().setData(ByteString.copyFrom(new byte[size]));
        return update.build();
    }

    @Test
    void aRefusedTokenEndsTheStreamAndIsNotQuoted() {
        assertThat(token).isEqualTo("the-secret-token");
        client.onError(Status.UNAUTHENTICATED.withDescription("who is " + token).asException());
        assertThatThrownBy(stream.ended()::join)
                .hasMessageContaining("UNAUTHENTICATED")
                .hasMessageNotContaining(token);
        assertThat(states).containsExactly(State.CONNECTING, State.FAILED);
    }

    @Test
    void aPingIsAnsweredWithAPingAlone() throws InterruptedException {
        client.onNext(SubscribeUpdate.newBuilder()
                .setPing(SubscribeUpdatePing.getDefaultInstance())
                .build());
        assertThat(requests.take().getAllFields().keySet())
                .map(field -> field.getName())
                .containsExactly("ping");
    }

    @Test
    void newFiltersGoOutAtOnceAndAgainAfterAReconnect() throws InterruptedException {
        client.onNext(TRADE);
        assertThat(heard.take()).isEqualTo(TRADE);
        loop.execute(() -> stream.setFilters(filter("second")));
        assertThat(requests.take().getTransactionsMap()).containsOnlyKeys("second");
        client.onCompleted();
        assertThat(requests.take().getTransactionsMap()).containsOnlyKeys("second");
        client.onNext(TRADE);
        client.onNext(account(1));
        assertThat(heard.take()).as("the replayed trade is dropped").isEqualTo(account(1));
        assertThat(states).containsExactly(State.CONNECTING, State.CONNECTED, State.RECONNECTING, State.CONNECTED);
    }

    @Test
    void messagesPassGrpcsUsualLimitButNotOurs() throws InterruptedException {
        client.onNext(account(5 << 20));
        assertThat(((SubscribeUpdate) heard.take())
                        .getAccount()
                        .getAccount()
                        .getData()
                        .size())
                .isEqualTo(5 << 20);
        client.onNext(account(LIMIT));
        assertThatThrownBy(stream.ended()::join).hasMessageContaining("larger than the limit of " + LIMIT);
    }

    @Test
    void aMalformedUpdateIsSkipped() throws InterruptedException {
        client.onNext(SubscribeUpdate.newBuilder()
                .setTransaction(SubscribeUpdateTransaction.getDefaultInstance())
                .build());
        client.onNext(TRADE);
        assertThat(heard.take()).isEqualTo("a transaction's signature is not 64 bytes");
        assertThat(heard.take()).isEqualTo(TRADE);
    }
}
