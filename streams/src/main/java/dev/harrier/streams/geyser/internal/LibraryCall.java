package dev.harrier.streams.geyser.internal;

import dev.harrier.streams.geyser.proto.GeyserGrpc;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.protobuf.ProtoUtils;

final class LibraryCall implements GrpcCall {
    private final ManagedChannel channel;
    private final ClientCall<SubscribeRequest, Frame> stream;
    private final GeyserEndpoint endpoint;

    LibraryCall(NettyChannelBuilder channels, GeyserEndpoint endpoint, Frame frame) {
        this.endpoint = endpoint;
        channel = channels.build();
        stream = channel.newCall(
                GeyserGrpc.getSubscribeMethod().toBuilder(
                                ProtoUtils.marshaller(SubscribeRequest.getDefaultInstance()), frame)
                        .build(),
                CallOptions.DEFAULT);
    }

    @Override
    public void start(Observer observer) {
        stream.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onHeaders(Metadata headers) {
                        observer.onHeaders();
                    }

                    @Override
                    public void onMessage(Frame message) {
                        observer.onMessage(message);
                    }

                    @Override
                    public void onClose(Status status, Metadata trailers) {
                        observer.onClose(status);
                    }
                },
                endpoint.headers());
        stream.request(Integer.MAX_VALUE);
    }

    @Override
    public void send(SubscribeRequest request) {
        stream.sendMessage(request);
    }

    @Override
    public void cancel() {
        stream.cancel("hanging up", null);
        channel.shutdownNow();
    }
}
