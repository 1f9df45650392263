package dev.harrier.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.ContinuationWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.util.function.BiConsumer;

/** The server's end of one WebSocket. Safe on any thread. */
public final class Peer {
    private final Channel channel;
    private final TestServer.Request upgrade;
    private final Inbox<String> texts = new Inbox<>();
    private final Inbox<String> pings = new Inbox<>();
    private final Inbox<String> pongs = new Inbox<>();
    private final Inbox<Integer> ending = new Inbox<>();
    private volatile boolean deaf;

    Peer(Channel channel, TestServer.Request upgrade) {
        this.channel = channel;
        this.upgrade = upgrade;
        channel.closeFuture().addListener(closed -> ending.accept(1006));
    }

    public TestServer.Request upgrade() {
        return upgrade;
    }

    public Inbox<String> texts() {
        return texts;
    }

    /** The payloads of the client's protocol pings. */
    public Inbox<String> pings() {
        return pings;
    }

    public Inbox<String> pongs() {
        return pongs;
    }

    /** Waits for the client to leave, and returns its close code: 1006 if it sent none. */
    public int awaitClose() {
        return ending.next();
    }

    /** The result completes when the network has taken the message. */
    public ChannelFuture send(String text) {
        return channel.writeAndFlush(new TextWebSocketFrame(text));
    }

    /** Sends one message in frames of this many bytes, with a ping after the first. */
    public ChannelFuture sendInFragments(String text, int size) {
        ByteBuf bytes = Unpooled.wrappedBuffer(text.getBytes(UTF_8));
        channel.write(new TextWebSocketFrame(false, 0, bytes.readRetainedSlice(size)));
        channel.write(new PingWebSocketFrame());
        while (bytes.readableBytes() > size) {
            channel.write(new ContinuationWebSocketFrame(false, 0, bytes.readRetainedSlice(size)));
        }
        return channel.writeAndFlush(new ContinuationWebSocketFrame(true, 0, bytes));
    }

    public void ping(String payload) {
        channel.writeAndFlush(new PingWebSocketFrame(Unpooled.copiedBuffer(payload, UTF_8)));
    }

    /** Sends a close frame; for 1005, one without a code. */
    public void close(int code, String reason) {
        deaf = true;
        channel.writeAndFlush(code == 1005 ? new CloseWebSocketFrame() : new CloseWebSocketFrame(code, reason));
    }

    /** Ends the TCP connection after what was sent, with no close frame. */
    public void hangUp() {
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }

    public void reset() {
        channel.config().setOption(ChannelOption.SO_LINGER, 0);
        channel.close();
    }

    /** Answers no more pings or close frames, as if the link were half open. */
    public void goDeaf() {
        deaf = true;
    }

    void read(WebSocketFrame frame, BiConsumer<Peer, String> onText) {
        String text = frame.content().toString(UTF_8);
        if (frame instanceof CloseWebSocketFrame close) {
            ending.accept(close.statusCode());
            if (!deaf) {
                channel.writeAndFlush(close.retain()).addListener(ChannelFutureListener.CLOSE);
            }
        } else if (frame instanceof PingWebSocketFrame) {
            if (!deaf) {
                channel.writeAndFlush(new PongWebSocketFrame(frame.content().retain()));
            }
            pings.accept(text);
        } else if (frame instanceof PongWebSocketFrame) {
            pongs.accept(text);
        } else {
            onText.accept(this, text);
            texts.accept(text);
        }
    }
}
