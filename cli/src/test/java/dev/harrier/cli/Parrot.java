package dev.harrier.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Request;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.internal.Json;
import io.grpc.HandlerRegistry;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerMethodDefinition;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** An HTTP, WebSocket and gRPC server that fails every request, and quotes the whole of it as it does. */
final class Parrot implements AutoCloseable {
    enum Mood {
        REFUSES(401, Status.UNAUTHENTICATED),
        IS_DOWN(503, Status.UNAVAILABLE),
        /** Takes the request or the socket, and puts the error in its answer. */
        OBJECTS(200, Status.INVALID_ARGUMENT);

        private final int http;
        private final Status.Code grpc;

        Mood(int http, Status grpc) {
            this.http = http;
            this.grpc = grpc.getCode();
        }
    }

    private final Queue<String> heard = new ConcurrentLinkedQueue<>();
    private final TestServer web = new TestServer();
    private final Server grpc;

    Parrot(Mood mood) throws IOException {
        web.onRequest(request -> Response.of(mood.http, error(request, request.body())));
        web.onUpgrade(request -> mood == Mood.OBJECTS
                ? Response.of(101, request.target().contains("?key=") ? "connected" : "")
                : Response.of(mood.http, error(request, "")));
        web.onText((peer, text) -> peer.send(error(peer.upgrade(), text)));
        grpc = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .fallbackHandlerRegistry(new HandlerRegistry() {
                    @Override
                    public ServerMethodDefinition<?, ?> lookupMethod(String name, String authority) {
                        return ServerMethodDefinition.create(method(name), (call, headers) -> {
                            heard.add(headers.toString());
                            call.close(mood.grpc.toStatus().withDescription("echo " + headers), new Metadata());
                            return new ServerCall.Listener<>() {};
                        });
                    }
                })
                .build()
                .start();
    }

    /** As JSON-RPC and Bron would both read it, with the credentials first so that no cut hides them. */
    private String error(Request request, String body) {
        String words = "echo " + request.headers().get("Authorization", "") + " " + request.target() + " "
                + Json.readOrMissing(body).path("headers") + request.headers().entries();
        heard.add(words);
        ObjectNode answer =
                Json.object().put("jsonrpc", "2.0").put("status", 400).put("body", words);
        answer.set("id", Json.readOrMissing(body).get("id"));
        answer.putObject("error").put("code", -32602).put("message", words);
        return answer.toString();
    }

    private static MethodDescriptor<InputStream, InputStream> method(String name) {
        MethodDescriptor.Marshaller<InputStream> bytes = new MethodDescriptor.Marshaller<>() {
            @Override
            public InputStream stream(InputStream value) {
                return value;
            }

            @Override
            public InputStream parse(InputStream stream) {
                return stream;
            }
        };
        return MethodDescriptor.newBuilder(bytes, bytes)
                .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                .setFullMethodName(name)
                .build();
    }

    /** Its host and port for HTTP and WebSockets. */
    String web() {
        return "127.0.0.1:" + web.port();
    }

    String geyserUrl() {
        return "http://127.0.0.1:" + grpc.getPort();
    }

    String heard() {
        return String.join("\n", heard);
    }

    @Override
    public void close() {
        web.close();
        grpc.shutdownNow();
    }
}
