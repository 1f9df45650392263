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
final class SseClients {
    static final int MAX = 16;
    /** A client with this many updates that its socket has not taken is dropped. It reconnects, to a snapshot. */
    private static final int MAX_UNSENT = 40;

    private static final class Client {
        final Channel channel;
        boolean hasSnapshot;
        int unsent;

        Client(Channel channel) {
            this.channel = channel;
        }
    }

    private final List<Client> clients = new ArrayList<>();

    boolean isEmpty() {
        return clients.isEmpty();
    }

    boolean isFull() {
        return clients.size() >= MAX;
    }

    /** @param channel whose response has begun */
    void add(Channel channel) {
        Client client = new Client(channel);
        clients.add(client);
        channel.closeFuture().addListener(closed -> clients.remove(client));
    }

    /** Gives newcomers the snapshot, and the others the changes. Each is made once at most, and only if needed. */
    void send(Supplier<PageUpdate> snapshot, Supplier<PageUpdate> changes) {
        Map<Boolean, List<Client>> known =
                clients.stream().collect(Collectors.partitioningBy(client -> client.hasSnapshot));
        known.forEach((hasSnapshot, group) -> {
            if (!group.isEmpty()) {
                byte[] event = encode((hasSnapshot ? changes : snapshot).get());
                group.forEach(client -> send(client, event));
            }
        });
    }

    /** Ends each stream properly, so that browsers see no error. */
    void closeAll() {
        List.copyOf(clients)
                .forEach(client -> client.channel
                        .writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT)
                        .addListener(ChannelFutureListener.CLOSE));
    }

    private static void send(Client client, byte[] event) {
        client.hasSnapshot = true;
        if (++client.unsent > MAX_UNSENT) {
            client.channel.close();
        } else {
            client.channel
                    .writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(event)))
                    .addListener(sent -> client.unsent--);
        }
    }

    private static byte[] encode(PageUpdate update) {
        try {
            return ("data: " + Json.MAPPER.writeValueAsString(update) + "\n\n").getBytes(UTF_8);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
