package dev.harrier.outputs.dashboard.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProfitAndLoss;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;

/** A run's profit over time, with open positions at what a sale would bring. One thread. */
final class EquityCurve {
    private final ProfitAndLoss profit = new ProfitAndLoss();
    private final Set<Address> openWins = new HashSet<>();
    private final TimeSeries series = new TimeSeries();
    private final long startedAt;
    private long peak;
    private long drawdown;

    EquityCurve(Instant startedAt) {
        this.startedAt = startedAt.toEpochMilli();
        series.add(0, 0);
    }

    void accept(SniperEvent event) {
        if (!profit.accept(event)) {
            return;
        }
        if (event instanceof SniperEvent.Mark mark && mark.profit() > 0) {
            openWins.add(mark.mint());
        } else {
            openWins.remove(((SniperEvent.CoinEvent) event).mint());
        }
        series.add(event.time().toEpochMilli() - startedAt, profit.total());
        peak = Math.max(peak, profit.total());
        drawdown = Math.max(drawdown, peak - profit.total());
    }

    PageUpdate.Equity describe() {
        return new PageUpdate.Equity(profit.summary(), openWins.size(), drawdown, series.toArray());
    }
}
