package dev.harrier.outputs.dashboard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.harrier.transport.internal.Json;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The open event streams. For the dashboard's loop only. */
final class Viewers {
    static final int MOST = 16;
    /** A viewer with this many frames that its socket has not taken is dropped. It reconnects, to a snapshot. */
    private static final int MOST_UNSENT = 40;

    private static final class Viewer {
        final Channel channel;
        boolean hasSnapshot;
        int unsent;

        Viewer(Channel channel) {
            this.channel = channel;
        }
    }

    private final List<Viewer> viewers = new ArrayList<>();

    boolean isFull() {
        return viewers.size() >= MOST;
    }

    /** @param channel whose response has begun */
    void add(Channel channel) {
        Viewer viewer = new Viewer(channel);
        viewers.add(viewer);
        channel.closeFuture().addListener(closed -> viewers.remove(viewer));
    }

    /** Gives newcomers the snapshot, and the others the changes. Each is made once at most, and only if needed. */
    void send(Supplier<Frame> snapshot, Supplier<Frame> changes) {
        Map<Boolean, List<Viewer>> known =
                viewers.stream().collect(Collectors.partitioningBy(viewer -> viewer.hasSnapshot));
        known.forEach((hasSnapshot, group) -> {
            if (!group.isEmpty()) {
                byte[] event = encode((hasSnapshot ? changes : snapshot).get());
                group.forEach(viewer -> send(viewer, event));
            }
        });
    }

    /** Ends each stream properly, so that browsers see no error. */
    void dismiss() {
        List.copyOf(viewers)
                .forEach(viewer -> viewer.channel
                        .writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT)
                        .addListener(ChannelFutureListener.CLOSE));
    }

    private static void send(Viewer viewer, byte[] event) {
        viewer.hasSnapshot = true;
        if (++viewer.unsent > MOST_UNSENT) {
            viewer.channel.close();
        } else {
            viewer.channel
                    .writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(event)))
                    .addListener(sent -> viewer.unsent--);
        }
    }

    private static byte[] encode(Frame frame) {
        try {
            return ("data: " + Json.MAPPER.writeValueAsString(frame) + "\n\n").getBytes(UTF_8);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
