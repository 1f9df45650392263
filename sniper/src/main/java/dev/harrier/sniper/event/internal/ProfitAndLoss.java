package dev.harrier.sniper.event.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Adds up positions from their events. Open ones count at what a sale would bring. Amounts are lamports. One thread. */
public final class ProfitAndLoss {
    /** The endings of positions that were never bought. */
    public static final Set<String> UNBOUGHT = Set.of("missed", "unfilled");

    private final Map<Address, Long> open = new HashMap<>();
    private long closed;
    private long wins;
    private long missed;
    private long profit;
    private long openProfit;

    /** Returns whether the event was about a position's value. */
    public boolean accept(SniperEvent event) {
        if (event instanceof SniperEvent.Mark mark) {
            openProfit += mark.profit() - Objects.requireNonNullElse(open.put(mark.mint(), mark.profit()), 0L);
            return true;
        }
        if (event instanceof SniperEvent.Position position) {
            openProfit -= Objects.requireNonNullElse(open.remove(position.mint()), 0L);
            profit += position.profit();
            boolean bought = !UNBOUGHT.contains(position.ending());
            closed += bought ? 1 : 0;
            missed += bought ? 0 : 1;
            wins += position.profit() > 0 ? 1 : 0;
            return true;
        }
        return false;
    }

    public long total() {
        return profit + openProfit;
    }

    public SniperEvent.PaperSummary summary() {
        return new SniperEvent.PaperSummary(closed, wins, missed, open.size(), profit, openProfit);
    }
}
