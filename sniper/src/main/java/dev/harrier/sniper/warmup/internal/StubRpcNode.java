package dev.harrier.sniper.warmup.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ThreadFactory;

/** An RPC node for the {@link JitWarmup}. Whatever it is asked, it answers that a simulation passed. */
final class StubRpcNode {
    private static final String BODY = """
            {"jsonrpc":"2.0","id":1,"result":{"context":{"slot":1},"value":\
            {"err":null,"accounts":null,"logs":["Program log: one","Program log: two"],"unitsConsumed":1}}}""";
    private static final byte[] ANSWER = ("HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: "
                    + BODY.length() + "\r\n\r\n" + BODY)
            .getBytes(US_ASCII);
    private static final ThreadFactory THREADS = new DefaultThreadFactory("harrier-warmup", true);

    private StubRpcNode() {}

    /** In the background, until the socket is closed. */
    static void serve(ServerSocket server) {
        THREADS.newThread(() -> accept(server)).start();
    }

    private static void accept(ServerSocket server) {
        try {
            while (true) {
                Socket socket = server.accept();
                THREADS.newThread(() -> answer(socket)).start();
            }
        } catch (IOException closed) {
            // The warm-up is over.
        }
    }

    /** A request ends with its JSON, whose last two characters stand nowhere else in it. */
    private static void answer(Socket socket) {
        try (socket) {
            byte[] bytes = new byte[4 << 10];
            for (int count; (count = socket.getInputStream().read(bytes)) > 0; ) {
                if (count > 1 && bytes[count - 2] == ']' && bytes[count - 1] == '}') {
                    socket.getOutputStream().write(ANSWER);
                }
            }
        } catch (IOException closed) {
            // As above.
        }
    }
}
