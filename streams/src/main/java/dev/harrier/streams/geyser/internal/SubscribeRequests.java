package dev.harrier.streams.geyser.internal;

import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterSlots;
import dev.harrier.streams.geyser.proto.SubscribeRequestPing;

/** What a {@link GeyserStream} sends, besides its user's filters. */
final class SubscribeRequests {
    /** Pings come from a task of their own and prove nothing about the feed, so every stream also takes slots. */
    static final String OWN_SLOTS = "harrier-progress";

    static final SubscribeRequest PING = SubscribeRequest.newBuilder()
            .setPing(SubscribeRequestPing.newBuilder().setId(1))
            .build();

    private SubscribeRequests() {}

    /** A request with a ping has its filters ignored, and one with {@code from_slot} would start another replay. */
    static SubscribeRequest withProgress(SubscribeRequest request) {
        SubscribeRequest.Builder filters = request.toBuilder().clearPing().clearFromSlot();
        if (request.getSlotsCount() == 0) {
            filters.putSlots(
                    OWN_SLOTS,
                    SubscribeRequestFilterSlots.newBuilder()
                            .setFilterByCommitment(true)
                            .build());
        }
        return filters.build();
    }

    static boolean takesOnlySlots(SubscribeRequest filters) {
        return filters.getAccountsCount()
                        + filters.getTransactionsCount()
                        + filters.getTransactionsStatusCount()
                        + filters.getBlocksCount()
                        + filters.getBlocksMetaCount()
                        + filters.getEntryCount()
                        + filters.getBlockFooterCount()
                == 0;
    }
}
