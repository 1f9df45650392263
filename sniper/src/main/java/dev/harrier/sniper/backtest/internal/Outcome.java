package dev.harrier.sniper.backtest.internal;

import dev.harrier.sniper.backtest.internal.PaperTrade.Ending;
import java.util.List;

/**
 * What one plan came to. Positions that are still open count in none of the figures.
 *
 * @param all in the order they ended
 */
public record Outcome(Plan plan, List<PaperTrade> all) {
    public List<PaperTrade> sold() {
        return all.stream().filter(trade -> trade.ending().isSale()).toList();
    }

    public List<PaperTrade> ended(Ending ending) {
        return all.stream().filter(trade -> trade.ending() == ending).toList();
    }

    /** The sales and the missed entries: all that has changed the balance for good. */
    public List<PaperTrade> settled() {
        return all.stream()
                .filter(trade -> trade.ending().isSale() || trade.ending() == Ending.MISSED)
                .toList();
    }

    public long wins() {
        return sold().stream().filter(trade -> trade.profit() > 0).count();
    }

    public long profit() {
        return settled().stream().mapToLong(PaperTrade::profit).sum();
    }

    /** The deepest fall of the profit from its highest point so far. */
    public long drawdown() {
        long balance = 0;
        long peak = 0;
        long deepest = 0;
        for (PaperTrade trade : settled()) {
            balance += trade.profit();
            peak = Math.max(peak, balance);
            deepest = Math.max(deepest, peak - balance);
        }
        return deepest;
    }
}
