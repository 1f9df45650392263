package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.sniper.warmup.internal.Http2Frames;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;

/**
 * The least that any sniper must do: read the socket, spot the marked trade by its bytes, and print a line. It speaks
 * only enough HTTP/2 to start the stream, and decodes and signs nothing.
 */
public final class MinimalClient {
    /** The last four of the eight bytes that start a crossing trade's signature. */
    static final int MARK = 0x5ca1ab1e;

    private MinimalClient() {}

    public static void main(String[] args) throws IOException {
        OutputStream stdout = new FileOutputStream(FileDescriptor.out);
        byte[] buy = "{\"type\":\"buy\"}\n".getBytes(UTF_8);
        byte[] widest =
                ByteBuffer.allocate(4).putInt(Integer.MAX_VALUE - 65_535).array();
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(),
                URI.create(System.getenv("FEED_STAGE_URL")).getPort())) {
            OutputStream out = socket.getOutputStream();
            out.write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(UTF_8));
            out.write(Http2Frames.of(Http2Frames.HEADERS, 0, 1, new byte[0]));
            out.write(Http2Frames.of(Http2Frames.WINDOW_UPDATE, 0, 0, widest));
            out.write(Http2Frames.of(Http2Frames.WINDOW_UPDATE, 0, 1, widest));
            stdout.write("{\"type\":\"ready\"}\n".getBytes(UTF_8));

            DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
            byte[] frame = new byte[1 << 16];
            while (true) {
                int length = in.readInt() >>> 8;
                in.readFully(frame, 0, 5 + length);
                if (isMarked(frame, length)) {
                    stdout.write(buy);
                }
            }
        }
    }

    /** The signature comes first in a message. */
    static boolean isMarked(byte[] message, int length) {
        int window = 0;
        for (int i = 0; i < Math.min(length, 64) && window != MARK; i++) {
            window = window >>> 8 | message[i] << 24;
        }
        return window == MARK;
    }
}
