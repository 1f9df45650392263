package dev.harrier.simulator;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pumpswap.internal.PoolEvent;
import dev.harrier.core.pumpswap.internal.PoolEventScanner;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.simulator.internal.program.Curves;
import dev.harrier.streams.geyser.proto.GeyserGrpc;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeRequestPing;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** One Geyser stream on its own connection, read with the generated stub. */
final class GeyserReader implements AutoCloseable {
    static final SubscribeRequest PUMP = SubscribeRequest.newBuilder()
            .putTransactions(
                    "pump",
                    SubscribeRequestFilterTransactions.newBuilder()
                            .addAccountInclude(Pump.PROGRAM.toString())
                            .build())
            .build();

    final ManagedChannel channel;
    final BlockingQueue<SubscribeUpdate> updates = new LinkedBlockingQueue<>();
    final CompletableFuture<Status> ended = new CompletableFuture<>();
    private final ClientCall<SubscribeRequest, SubscribeUpdate> call;
    private int pings;

    GeyserReader(URI url) {
        this(plaintext(url), null, Integer.MAX_VALUE);
    }

    /** @param demand how many messages to read before stalling */
    GeyserReader(ManagedChannel channel, String token, int demand) {
        this.channel = channel;
        Metadata headers = new Metadata();
        if (token != null) {
            headers.put(Metadata.Key.of("x-token", Metadata.ASCII_STRING_MARSHALLER), token);
        }
        call = channel.newCall(GeyserGrpc.getSubscribeMethod(), CallOptions.DEFAULT);
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onMessage(SubscribeUpdate update) {
                        updates.add(update);
                    }

                    @Override
                    public void onClose(Status status, Metadata trailers) {
                        ended.complete(status);
                    }
                },
                headers);
        call.request(demand);
    }

    static ManagedChannel plaintext(URI url) {
        return NettyChannelBuilder.forAddress(new InetSocketAddress(url.getHost(), url.getPort()))
                .usePlaintext()
                .build();
    }

    void resume() {
        call.request(Integer.MAX_VALUE);
    }

    void send(SubscribeRequest request) {
        call.sendMessage(request);
    }

    /** Subscribes, and returns what was replayed once the subscription is in force. */
    List<SubscribeUpdate> subscribe(SubscribeRequest request) throws InterruptedException {
        send(request);
        return drain();
    }

    /** All the data sent so far: a pong marks its end. */
    List<SubscribeUpdate> drain() throws InterruptedException {
        send(SubscribeRequest.newBuilder()
                .setPing(SubscribeRequestPing.newBuilder().setId(++pings))
                .build());
        List<SubscribeUpdate> data = new ArrayList<>();
        for (SubscribeUpdate update = next(); !update.hasPong(); update = next()) {
            if (!update.hasPing()) {
                data.add(update);
            }
        }
        return data;
    }

    SubscribeUpdate next() throws InterruptedException {
        return requireNonNull(updates.poll(60, SECONDS), () -> "no update; the stream is " + ended);
    }

    Status status() throws Exception {
        return ended.get(60, SECONDS);
    }

    static List<PumpEvent> events(SubscribeUpdate update) {
        return EventScanner.all(Curves.parse(new Update(update)));
    }

    static List<PoolEvent> poolEvents(SubscribeUpdate update) {
        return PoolEventScanner.all(Curves.parse(new Update(update)));
    }

    @Override
    public void close() {
        channel.shutdownNow();
    }
}
