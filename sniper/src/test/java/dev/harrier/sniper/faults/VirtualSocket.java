package dev.harrier.sniper.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.ReferenceCountUtil;

/** The server's end of a connection in memory. Bytes keep their order, and take time. */
abstract class VirtualSocket {
    static final long LATENCY_MICROS = 15_000;

    final VirtualLoop loop;
    final EmbeddedChannel client;
    final ByteBuf received = Unpooled.buffer();
    private long lastDue;
    private boolean open = true;

    /** Whether nothing gets through any more, though the client is not told. */
    boolean halfOpen;

    VirtualSocket(VirtualLoop loop) {
        this.loop = loop;
        this.client = new EmbeddedChannel(new ChannelOutboundHandlerAdapter() {
            @Override
            public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
                byte[] bytes = ByteBufUtil.getBytes((ByteBuf) message);
                ReferenceCountUtil.release(message);
                promise.trySuccess();
                loop.atMicros(loop.micros() + LATENCY_MICROS, () -> {
                    if (open && !halfOpen) {
                        received.discardReadBytes().writeBytes(bytes);
                        VirtualSocket.this.read();
                    }
                });
            }
        });
        client.closeFuture().addListener(done -> {
            open = false;
            closed();
        });
    }

    /** Takes what is whole from {@link #received}. */
    abstract void read();

    void closed() {}

    void send(byte[] bytes) {
        send(bytes, 0);
    }

    /** @param notBefore in microseconds of the loop's time */
    void send(byte[] bytes, long notBefore) {
        lastDue = Math.max(Math.max(lastDue, notBefore), loop.micros() + LATENCY_MICROS);
        if (!halfOpen) {
            loop.atMicros(lastDue, () -> {
                if (open && !halfOpen) {
                    client.writeInbound(Unpooled.wrappedBuffer(bytes));
                }
            });
        }
    }

    long lastDue() {
        return lastDue;
    }

    void reset() {
        client.close();
    }

    /** The next HTTP request's head and body, or null if it has not all come. */
    String[] request() {
        String text = received.toString(ISO_8859_1);
        int head = text.indexOf("\r\n\r\n") + 4;
        int header = text.indexOf("content-length: ");
        int length =
                header < 0 || head < 4 ? 0 : Integer.parseInt(text.substring(header + 16, text.indexOf('\r', header)));
        if (head < 4 || text.length() < head + length) {
            return null;
        }
        received.skipBytes(head + length);
        return new String[] {text.substring(0, head), text.substring(head, head + length)};
    }

    void respond(int status, String body) {
        send(("HTTP/1.1 " + status + " Status\r\ncontent-length: " + body.length() + "\r\n\r\n" + body)
                .getBytes(ISO_8859_1));
    }
}
