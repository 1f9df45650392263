package dev.harrier.sniper.event.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a run stands at one moment: what its events do not tell.
 *
 * @param canDecide whether a feed has been subscribed and a buy could be built
 * @param lacking what decisions wait for, in words; null if nothing
 * @param pricedAt null if there is no price, or it is pinned
 * @param blockhashAt when the blockhash in use was fetched; null if there is none
 * @param droppedUpdates by all the listeners together
 * @param rpcLateness how far the RPC node was behind the feeds when it last answered; null if that is not known
 * @param clockOffset how far this machine's clock is ahead of the chain's; null if that is not known
 * @param paper null if the run has no positions
 */
public record RunStatus(
        Instant time,
        EntryRules rules,
        boolean canDecide,
        @Nullable String lacking,
        @Nullable BigDecimal solUsd,
        @Nullable Instant pricedAt,
        @Nullable Instant blockhashAt,
        int watched,
        long droppedUpdates,
        @Nullable Duration rpcLateness,
        @Nullable Duration clockOffset,
        long rpcCalls,
        List<Feed> feeds,
        @Nullable PaperTrading paper) {

    /**
     * @param slot the highest that its current connection has named; 0 if none
     * @param lateness how far it is behind the chain; null if it has named no slot
     */
    public record Feed(
            SniperEvent.FeedSummary delivered,
            boolean connected,
            long slot,
            @Nullable Duration lateness) {}

    /** A listener of events that also wants the status, some four times a second. */
    public interface Listener {
        /** Called on the sniper's loop, so it may do no more than keep the value. */
        void status(RunStatus status);

        /**
         * Called after each status, on the sniper's loop, so it may ask about a few coins only.
         *
         * @param signals of a coin as it is now, or null if the market has let it go. It is not to be kept
         */
        default void readSignals(Function<Address, @Nullable Signals> signals) {}
    }
}
