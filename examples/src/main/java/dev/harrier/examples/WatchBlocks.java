package dev.harrier.examples;

import dev.harrier.streams.geyser.GeyserListener;
import dev.harrier.streams.geyser.GeyserSubscription;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterBlocksMeta;
import java.net.URI;
import java.util.logging.Logger;

/** Follows the blocks of a Geyser stream. Takes its URL. */
final class WatchBlocks {
    private static final Logger log = Logger.getLogger("blocks");

    private WatchBlocks() {}

    public static void main(String[] args) {
        URI url = URI.create(args[0]);
        String token = System.getenv("GEYSER_TOKEN");

        SubscribeRequest request = SubscribeRequest.newBuilder()
                .putBlocksMeta("all", SubscribeRequestFilterBlocksMeta.getDefaultInstance())
                .build();
        GeyserListener listener =
                update -> log.info("block " + update.getBlockMeta().getSlot());
        try (GeyserSubscription stream = GeyserSubscription.open(url, token, request, listener)) {
            stream.ended().join();
        }
    }
}
