package dev.harrier.outputs.dashboard.internal;

import dev.harrier.outputs.metrics.internal.Metrics;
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
            List<Feed> feeds) {}

    record Rules(BigDecimal threshold, String basis, long collection, long monitoring, List<String> filters) {}

    record Feed(String state, @Nullable String cause, long slotLag, long gaps, SniperEvent.FeedSummary delivered) {}

    record Notice(long time, boolean warning, String text) {}

    /** To be applied in this order. */
    record Coins(List<String> removed, List<Coin> full, List<Move> moves) {}

    /**
     * @param windowOpens null while the coin waits in the open batch, as is {@code windowEnds}
     * @param series times since the launch, each followed by the market cap then
     */
    record Coin(
            String mint,
            String name,
            String symbol,
            String creator,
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
            @Nullable End end) {}

    record Move(String mint, Value value) {}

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

    /** @param how {@code expired}, {@code graduated}, {@code skipped}, or {@code followed} for an eligible coin */
    record End(long time, String how, @Nullable String reason) {}
}
