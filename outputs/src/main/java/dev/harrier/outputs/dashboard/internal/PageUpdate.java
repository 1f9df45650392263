package dev.harrier.outputs.dashboard.internal;

import dev.harrier.outputs.metrics.internal.Metrics;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message to the page, as JSON; {@code state.js} declares the same shapes. Times are epoch milliseconds. There is no
 * place in it for a transaction or a coin's URI.
 *
 * @param snapshot whether it replaces all that the page knows, or changes it
 * @param notices null if they have not changed
 */
record PageUpdate(
        boolean snapshot, Run run, Coins coins, @Nullable List<Notice> notices) {

    /**
     * @param version of the page's files, so that a page from another release reloads
     * @param problem null while the run is healthy
     * @param batchCloses null before the first batch opens, and without batches
     * @param hidden watched coins for which the page has no room
     * @param equity null if the run has no positions
     */
    record Run(
            int version,
            boolean simulated,
            long now,
            long startedAt,
            boolean ready,
            boolean stopped,
            @Nullable String problem,
            Rules rules,
            @Nullable String buyer,
            @Nullable BigDecimal solUsd,
            @Nullable Long pricedAt,
            @Nullable Long blockhashAt,
            @Nullable Long batchCloses,
            int watched,
            int hidden,
            Metrics.Totals totals,
            List<Feed> feeds,
            Usage usage,
            @Nullable Equity equity) {}

    /**
     * @param credits so far, at Helius's prices
     * @param rpcLateness in milliseconds
     */
    record Usage(
            long rpcCalls,
            long credits,
            long creditsPerDay,
            @Nullable Long rpcLateness) {}

    /**
     * Amounts are lamports.
     *
     * @param openWins open positions that a sale would end in profit
     * @param drawdown the deepest fall from a peak, which the thinned series may not show
     * @param series times since the run's start, each followed by the profit then
     */
    record Equity(SniperEvent.PaperSummary totals, int openWins, long drawdown, long[] series) {}

    record Rules(BigDecimal threshold, String basis, long collection, long monitoring, List<String> filters) {}

    /** @param lateness behind the chain, in milliseconds */
    record Feed(
            String state,
            @Nullable String cause,
            long slotLag,
            @Nullable Long lateness,
            long gaps,
            SniperEvent.FeedSummary delivered) {}

    record Notice(long time, boolean warning, String text) {}

    /** To be applied in this order. */
    record Coins(List<String> removed, List<Coin> full, List<Move> moves) {}

    /**
     * @param creator null for a position of an earlier run, whose {@code launchedAt} is then the time of its decision
     * @param signals as last read; null if they never were
     * @param windowOpens null while the coin waits in the open batch, as is {@code windowEnds}
     * @param series times since the launch, each followed by the market cap then
     */
    record Coin(
            String mint,
            String name,
            String symbol,
            @Nullable String creator,
            @Nullable String kind,
            String source,
            long slot,
            long launchedAt,
            @Nullable Long batch,
            @Nullable Long windowOpens,
            @Nullable Long windowEnds,
            @Nullable Value value,
            long[] series,
            @Nullable Value eligible,
            @Nullable Buy buy,
            @Nullable Simulation simulation,
            @Nullable End end,
            @Nullable Signals signals,
            @Nullable Signals eligibleWith,
            @Nullable Position position) {}

    /** @param signals null if they have not changed */
    record Move(
            String mint, @Nullable Value value, @Nullable Signals signals) {}

    /**
     * Amounts are lamports.
     *
     * @param time of its last mark, or its end
     * @param ending null while it is open
     * @param cost of the tokens, and all fees, tips and rent that it does not win back
     * @param held the share of its tokens that has not been sold
     * @param onPoolSince when it was first seen on PumpSwap
     * @param series as a coin's, but by price whatever the threshold's basis, since a pool has no other market cap
     */
    record Position(
            long decidedAt,
            long time,
            @Nullable String ending,
            long cost,
            long profit,
            double held,
            boolean real,
            @Nullable Long onPoolSince,
            List<Exit> exits,
            List<Fill> fills,
            long[] series) {}

    /**
     * @param move the change in what a sale would bring that sets it off: -0.2 for a fall of 20%
     * @param due when the time sets it off
     */
    record Exit(
            String name, @Nullable Double move, @Nullable Long due) {}

    /** @param cap by price */
    record Fill(long time, long cap, String side, String venue, long lamports, boolean real) {}

    /**
     * @param cap in whole dollars on the threshold's basis, as is {@code peak}, the highest so far
     * @param sol the curve's virtual reserves
     */
    record Value(long time, long cap, long peak, float sol, float progress) {}

    /** Amounts are in SOL and in whole tokens. */
    record Buy(long time, double spend, double tokensOut, double minTokensOut, boolean signed, long micros) {}

    record Simulation(
            long time,
            String result,
            @Nullable String error,
            @Nullable String usualCause,
            long units,
            List<String> logs) {}

    /**
     * @param how {@code expired}, {@code graduated}, {@code skipped}, {@code followed} for an eligible coin, or {@code
     *     resumed} for one that an earlier run watched
     * @param detail the value and the limit that had it skipped
     */
    record End(
            long time,
            String how,
            @Nullable String reason,
            @Nullable String detail) {}
}
