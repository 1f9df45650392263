package dev.harrier.benchmarks;

import dev.harrier.streams.geyser.internal.GeyserEndpoint;
import dev.harrier.streams.geyser.internal.GrpcCall;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.transport.internal.Dialer;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;

/** Only spots the marked trade, on Harrier's own gRPC call or, with {@code GRPC_JAVA} set, on a grpc-java channel at its quickest. */
public final class MinimalGrpcClient {
    private static final String BUY = "{\"type\":\"buy\"}\n";

    private MinimalGrpcClient() {}

    public static void main(String[] args) throws InterruptedException {
        URI url = URI.create(System.getenv("FEED_STAGE_URL"));
        if (System.getenv("GRPC_JAVA") == null) {
            ownCall(url);
        } else {
            grpcJava(url);
        }
        LibraryBot.print("{\"type\":\"ready\"}\n");
        Thread.currentThread().join();
    }

    private static void look(byte[] message, int length) {
        if (MinimalClient.isMarked(message, length)) {
            LibraryBot.print(BUY);
        }
    }

    private static void ownCall(URI url) {
        Loop loop = new Loop("feed");
        loop.execute(() -> {
            GrpcCall call = new GrpcCall(
                    new Dialer(loop, Network.system(), true), new GeyserEndpoint(url, null), new GrpcCall.Observer() {
                        @Override
                        public void onHeaders() {}

                        @Override
                        public void onMessage(byte[] bytes, int length) {
                            look(bytes, length);
                        }

                        @Override
                        public void onClose(Status status) {}

                        @Override
                        public void onGoAway() {}
                    });
            call.start();
            call.send(SubscribeRequest.getDefaultInstance());
        });
    }

    /** Messages are read into one buffer, on the socket's thread. */
    private static void grpcJava(URI url) {
        byte[] buffer = new byte[1 << 20];

        MethodDescriptor.Marshaller<Integer> lengths = new MethodDescriptor.Marshaller<>() {
            @Override
            public InputStream stream(Integer request) {
                return InputStream.nullInputStream();
            }

            @Override
            public Integer parse(InputStream message) {
                try {
                    return message.readNBytes(buffer, 0, buffer.length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
        ClientCall<Integer, Integer> call = NettyChannelBuilder.forAddress(url.getHost(), url.getPort())
                .usePlaintext()
                .directExecutor()
                .disableRetry()
                .flowControlWindow(4 << 20)
                .build()
                .newCall(
                        MethodDescriptor.newBuilder(lengths, lengths)
                                .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                                .setFullMethodName("geyser.Geyser/Subscribe")
                                .build(),
                        CallOptions.DEFAULT);
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onMessage(Integer length) {
                        look(buffer, length);
                    }
                },
                new Metadata());
        call.request(Integer.MAX_VALUE);
        call.sendMessage(0);
    }
}
