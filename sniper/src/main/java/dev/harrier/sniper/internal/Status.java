package dev.harrier.sniper.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Rules;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run stands at one moment: what its events do not tell.
 *
 * @param canDecide whether a feed has been subscribed and a buy could be built
 * @param lacking what decisions wait for, in words; null if nothing
 * @param pricedAt null if there is no price, or it is pinned
 * @param blockhashAt when the blockhash in use was fetched; null if there is none
 * @param droppedUpdates by all the listeners together
 */
public record Status(
        Instant time,
        Rules rules,
        boolean canDecide,
        @Nullable String lacking,
        @Nullable BigDecimal solUsd,
        @Nullable Instant pricedAt,
        @Nullable Instant blockhashAt,
        int watched,
        long droppedUpdates,
        List<Feed> feeds) {

    /** @param slot the highest that its current connection has named; 0 if none */
    public record Feed(SniperEvent.FeedSummary delivered, boolean connected, long slot) {}

    /** A listener of events that also wants the status, some four times a second. */
    public interface Listener {
        /** Called on the sniper's loop, so it may do no more than keep the value. */
        void status(Status status);
    }
}
