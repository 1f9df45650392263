package dev.harrier.simulator.internal.geyser;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.harrier.simulator.internal.network.ServerContext;
import dev.harrier.streams.geyser.proto.GeyserGrpc;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyServerBuilder;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Serves {@code geyser.Geyser} on loopback. Safe on any thread. */
public final class GeyserServer implements AutoCloseable {
    private static final Metadata.Key<String> TOKEN = Metadata.Key.of("x-token", Metadata.ASCII_STRING_MARSHALLER);

    /** Updates are written already serialised. */
    private static final MethodDescriptor<SubscribeRequest, byte[]> SUBSCRIBE =
            GeyserGrpc.getSubscribeMethod().toBuilder(
                            GeyserGrpc.getSubscribeMethod().getRequestMarshaller(),
                            new MethodDescriptor.Marshaller<byte[]>() {
                                @Override
                                public InputStream stream(byte[] message) {
                                    return new ByteArrayInputStream(message);
                                }

                                @Override
                                public byte[] parse(InputStream stream) {
                                    throw new UnsupportedOperationException("a server reads no updates");
                                }
                            })
                    .build();

    private final ServerContext serverContext;
    private final Set<Subscription> open = ConcurrentHashMap.newKeySet();
    private final Server server;
    private final URI url;

    public GeyserServer(ServerContext serverContext, int port) throws IOException {
        this.serverContext = serverContext;
        NettyServerBuilder builder = NettyServerBuilder.forAddress(ServerContext.loopback(port))
                .channelFactory(this::listeningChannel)
                .bossEventLoopGroup(serverContext.loop())
                .workerEventLoopGroup(serverContext.loop())
                .withChildOption(ChannelOption.TCP_NODELAY, true)
                .directExecutor()
                .permitKeepAliveTime(1, NANOSECONDS)
                .permitKeepAliveWithoutCalls(true)
                .addService(service())
                .intercept(new ServerInterceptor() {
                    @Override
                    public <I, O> ServerCall.Listener<I> interceptCall(
                            ServerCall<I, O> call, Metadata headers, ServerCallHandler<I, O> next) {
                        return serverContext.admits(headers.get(TOKEN))
                                ? next.startCall(call, headers)
                                : refuse(call, Status.UNAUTHENTICATED.withDescription("No valid auth token"));
                    }
                });
        if (serverContext.tls() != null) {
            builder.sslContext(
                    GrpcSslContexts.configure(serverContext.tls().server()).build());
        }
        server = builder.build().start();
        url = serverContext.url("http", server.getPort(), "");
    }

    public URI url() {
        return url;
    }

    /** Sends any bytes as one message to every stream. */
    public void sendRaw(byte[] bytes) {
        open.forEach(subscription -> subscription.raw(bytes));
    }

    private ServerServiceDefinition service() {
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(GeyserGrpc.SERVICE_NAME);
        for (ServerMethodDefinition<?, ?> method :
                new UnaryCalls(serverContext).bindService().getMethods()) {
            if (method.getMethodDescriptor().getType() == MethodDescriptor.MethodType.UNARY) {
                service.addMethod(method);
            }
        }
        return service.addMethod(SUBSCRIBE, (call, headers) -> subscribe(call)).build();
    }

    private ServerCall.Listener<SubscribeRequest> subscribe(ServerCall<SubscribeRequest, byte[]> call) {
        if (serverContext.hooks().isDown()) {
            return refuse(call, Status.UNAVAILABLE);
        }
        if (serverContext.hooks().limitsStream()) {
            return refuse(call, Status.RESOURCE_EXHAUSTED.withDescription("rate limit exceeded"));
        }
        return new Subscription(serverContext, call, open).start();
    }

    private static <I> ServerCall.Listener<I> refuse(ServerCall<I, ?> call, Status status) {
        call.close(status, new Metadata());
        return new ServerCall.Listener<>() {};
    }

    /** gRPC does not show its connections, so they are caught as the listening socket hands them over. */
    private ServerChannel listeningChannel() {
        ServerChannel channel = new NioServerSocketChannel();
        channel.pipeline().addFirst(new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object accepted) {
                Channel connection = (Channel) accepted;
                if (serverContext.hooks().isDown()) {
                    connection.config().setOption(ChannelOption.SO_LINGER, 0);
                    connection.unsafe().closeForcibly();
                } else {
                    serverContext.hooks().addFaultHandler(connection);
                    context.fireChannelRead(connection);
                }
            }
        });
        return channel;
    }

    @Override
    public void close() {
        server.shutdownNow();
    }
}
