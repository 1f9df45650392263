package dev.harrier.outputs.metrics.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProfitAndLoss;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.function.LongSupplier;

/** The metrics of paper positions. One thread. */
final class PositionMetrics {
    private static final List<String> ENDINGS = List.of(
            "take-profit",
            "stop-loss",
            "trailing-stop",
            "max-hold",
            "creator-sold",
            "graduation",
            "wallet-sold",
            "missed");

    private final MeterRegistry registry;
    private final ProfitAndLoss positions = new ProfitAndLoss();
    private final Counter sells;

    PositionMetrics(MeterRegistry registry) {
        this.registry = registry;
        this.sells = Counter.builder("harrier.sells")
                .description("Sales decided. None is sent.")
                .register(registry);
        Gauge.builder("harrier.positions.open", () -> positions.summary().open())
                .description("Open paper positions.")
                .register(registry);
        profit("realised", () -> positions.summary().profit());
        profit("open", () -> positions.summary().openProfit());
        // A series that is born at 1 hides its first increase from rate().
        List.of("buy", "sell").forEach(this::fills);
        ENDINGS.forEach(this::ended);
    }

    void accept(SniperEvent event) {
        positions.accept(event);
        if (event instanceof SniperEvent.Sell) {
            sells.increment();
        } else if (event instanceof SniperEvent.Fill fill) {
            fills(fill.side()).increment();
        } else if (event instanceof SniperEvent.Position position) {
            ended(position.ending()).increment();
        }
    }

    private void profit(String part, LongSupplier lamports) {
        Gauge.builder("harrier.paper.profit.sol", () -> lamports.getAsLong() / 1e9)
                .description("Profit after all costs: of ended positions, and of open ones at what a sale would bring.")
                .tag("part", part)
                .register(registry);
    }

    private Counter fills(String side) {
        return Counter.builder("harrier.fills")
                .description("Fills of paper positions, by side.")
                .tag("side", side)
                .register(registry);
    }

    private Counter ended(String ending) {
        return Counter.builder("harrier.positions.ended")
                .description("Ended paper positions, by ending.")
                .tag("ending", ending)
                .register(registry);
    }
}
