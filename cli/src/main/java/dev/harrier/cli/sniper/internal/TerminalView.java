package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.cli.internal.Style;
import dev.harrier.cli.internal.UsageText;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProfitAndLoss;
import dev.harrier.sniper.event.internal.ProviderUsage;
import dev.harrier.transport.internal.Printable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Events for a person: one aligned line each, with the decisions standing out. */
public final class TerminalView implements Consumer<SniperEvent> {
    private static final int LABEL_WIDTH = 10;
    private static final int SYMBOL_WIDTH = 10;
    private static final int NAME_WIDTH = 20;
    private static final int BAR_WIDTH = 10;
    private static final int MAX_COINS = 60_000;
    private static final Duration BETWEEN_MARKS = Duration.ofSeconds(10);
    /** Where a line's details start, after its time, label and symbol. */
    private static final String INDENT = " ".repeat(10 + LABEL_WIDTH + 1 + SYMBOL_WIDTH + 6);

    private record Named(String symbol, UpdateThrottle.LastPrinted shown) {}

    private final LineWriter out;
    private final Style style;
    private final DateTimeFormatter clock;
    private final PositionText text;
    private final ProfitAndLoss profit = new ProfitAndLoss();
    /** By open position: when its worth was last shown. */
    private final Map<Address, Instant> held = new HashMap<>();

    private final UpdateThrottle throttle = new UpdateThrottle();
    private final Map<Address, Named> coins = new LinkedHashMap<>();

    public TerminalView(LineWriter out, ZoneId zone) {
        this.out = out;
        this.style = out.style();
        this.text = new PositionText(style);
        this.clock = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(zone);
    }

    @Override
    public void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Launch launch) {
            launch(launch);
        } else if (event instanceof SniperEvent.CoinEvent coin) {
            coin(coin);
        } else if (event instanceof SniperEvent.Ready ready) {
            String buyer = ready.buyer() == null ? "no buyer" : "buyer " + ready.buyer();
            line(
                    event,
                    style::bold,
                    "ready",
                    String.join(", ", ready.feeds()) + " · SOL "
                            + Amounts.usd(ready.solUsd().doubleValue()) + " · " + buyer);
        } else if (event instanceof SniperEvent.Batch batch) {
            line(
                    event,
                    style::bold,
                    "batch " + batch.number(),
                    "closed with " + Amounts.count(batch.coins().size(), "coin"));
        } else if (event instanceof SniperEvent.Summary summary) {
            summary(summary);
        }
    }

    private void launch(SniperEvent.Launch launch) {
        name(launch.mint(), launch.symbol());
        if (coins.size() > MAX_COINS) {
            coins.remove(coins.keySet().iterator().next());
        }
        String kind = launch.mayhem() ? " mayhem" : launch.cashback() ? " cashback" : "";
        line(
                launch,
                style::cyan,
                "launch",
                Columns.fit(launch.name(), NAME_WIDTH) + " " + style.dim(launch.mint() + kind));
    }

    private void coin(SniperEvent.CoinEvent event) {
        if (event instanceof SniperEvent.Update update) {
            UpdateThrottle.LastPrinted shown = named(event).shown();
            double before = shown.marketCapUsd();
            if (throttle.allows(update, shown)) {
                String trend = before == 0 ? "" : shown.marketCapUsd() > before ? " ▲" : " ▼";
                line(event, UnaryOperator.identity(), "update", valuation(update.valuation()) + trend);
            }
        } else if (event instanceof SniperEvent.Eligible eligible) {
            line(event, style::yellow, "ELIGIBLE", style.bold(valuation(eligible.valuation())));
        } else if (event instanceof SniperEvent.Buy buy) {
            line(
                    event,
                    style::green,
                    "BUY",
                    style.bold(Amounts.sol(buy.spend()) + " → " + Amounts.tokens(buy.tokensOut()) + " tokens")
                            + ", at least " + Amounts.tokens(buy.minTokensOut())
                            + PositionText.built(buy.signed(), buy.decisionMicros()));
        } else if (event instanceof SniperEvent.Simulation simulation) {
            simulation(simulation);
        } else if (!position(event)) {
            ending(event);
            if (!(event instanceof SniperEvent.Graduated)) { // its simulation may be yet to come
                coins.remove(event.mint());
            }
        }
    }

    /** Returns false if the event is about no position. */
    private boolean position(SniperEvent.CoinEvent event) {
        profit.accept(event);
        if (event instanceof SniperEvent.Sell sell) {
            line(event, style::yellow, "SELL", text.of(sell));
        } else if (event instanceof SniperEvent.Fill fill) {
            held.put(fill.mint(), fill.time());
            line(event, style::bold, "filled", text.of(fill));
        } else if (event instanceof SniperEvent.Mark mark) {
            name(mark.mint(), mark.symbol());
            Instant shown = held.get(mark.mint());
            if (shown == null || !mark.time().isBefore(shown.plus(BETWEEN_MARKS))) {
                held.put(mark.mint(), mark.time());
                line(event, UnaryOperator.identity(), "holding", text.of(mark));
            }
        } else if (event instanceof SniperEvent.Position position) {
            held.remove(position.mint());
            name(position.mint(), position.symbol());
            line(event, position.profit() > 0 ? style::green : style::red, "CLOSED", text.of(position, profit.total()));
        } else {
            return false;
        }
        return true;
    }

    private void name(Address mint, String symbol) {
        coins.computeIfAbsent(
                mint, key -> new Named(Columns.fit(symbol, SYMBOL_WIDTH), new UpdateThrottle.LastPrinted()));
    }

    private void simulation(SniperEvent.Simulation simulation) {
        if (simulation.ok()) {
            line(
                    simulation,
                    style::green,
                    "SIMULATED",
                    "ok, " + Amounts.count(simulation.unitsConsumed(), "compute unit"));
            return;
        }
        if (!simulation.answered()) {
            line(simulation, style::yellow, "SIMULATED", Printable.of(String.valueOf(simulation.error())));
            return;
        }
        line(
                simulation,
                style::red,
                "SIMULATED",
                style.red("failed: " + Printable.of(String.valueOf(simulation.error()))));
        if (simulation.usualCause() != null) {
            out.line(INDENT + "Usual cause: " + simulation.usualCause() + ".");
        }
        simulation.logs().forEach(log -> out.line(INDENT + style.dim("│ " + Printable.of(log, 300))));
    }

    private void ending(SniperEvent.CoinEvent event) {
        if (event instanceof SniperEvent.Skipped skipped) {
            line(
                    event,
                    style::dim,
                    "skipped",
                    style.dim(
                            switch (skipped.reason()) {
                                case "quote" -> "not quoted in SOL";
                                case "stale" -> "launched too long ago";
                                case "capacity" -> "too many coins are watched";
                                case "fork" -> "launched on a fork that the chain has left";
                                case "bought" -> "bought in an earlier run";
                                default ->
                                    "by " + Printable.of(skipped.reason())
                                            + (skipped.breach() == null
                                                    ? ""
                                                    : ": " + skipped.breach().detail());
                            }));
        } else if (event instanceof SniperEvent.Graduated) {
            line(event, style::bold, "graduated", "the curve has sold out");
        } else {
            line(event, style::dim, "expired", style.dim("its window ended"));
        }
    }

    private void summary(SniperEvent.Summary summary) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "launches",
                "%s%s: %d skipped, %d expired, %d graduated"
                        .formatted(
                                Amounts.count(summary.launches()),
                                summary.batches() == 0 ? "" : " in " + Amounts.count(summary.batches(), "batch"),
                                summary.skipped(),
                                summary.expired(),
                                summary.graduated())));
        rows.add(List.of("eligible", Amounts.count(summary.eligible())));
        rows.add(List.of("buys", Amounts.count(summary.buys()) + " built, none sent"));
        rows.add(List.of(
                "simulations",
                summary.simulationsOk() + " ok, " + summary.simulationsFailed() + " failed"
                        + (summary.simulationsUnanswered() == 0
                                ? ""
                                : ", " + summary.simulationsUnanswered() + " unanswered")));
        SniperEvent.PaperSummary paper = summary.paper();
        if (paper != null) {
            rows.add(List.of("on paper", text.of(paper)));
        }
        rows.add(List.of(
                "stream",
                Amounts.count(summary.gaps(), "gap") + ", " + Amounts.count(summary.malformed(), "malformed update")
                        + (summary.droppedUpdates() == 0
                                ? ""
                                : ", " + Amounts.count(summary.droppedUpdates(), "update") + " dropped")));
        long firsts = summary.feeds().stream()
                .mapToLong(SniperEvent.FeedSummary::firsts)
                .sum();
        for (SniperEvent.FeedSummary feed : summary.feeds()) {
            String share = summary.feeds().size() < 2 || firsts == 0
                    ? ""
                    : ", first with " + Math.round(100.0 * feed.firsts() / firsts) + "%";
            rows.add(List.of(
                    "feed " + feed.name(),
                    Amounts.count(feed.transactions(), "transaction") + share + ", " + Amounts.bytes(feed.bytes())
                            + ", " + Amounts.count(feed.reconnects(), "reconnect")));
        }
        if (!summary.feeds().isEmpty()) {
            rows.add(List.of("usage", UsageText.of(ProviderUsage.of(summary))));
        }
        out.line("\n" + style.bold("Summary of " + Durations.format(summary.ran())));
        Columns.table(rows).forEach(row -> out.line("  " + row));
    }

    private static String valuation(SniperEvent.Valuation valuation) {

        return "cap " + Columns.padLeft(Amounts.usd(valuation.marketCapUsd()), 8)
                + "   reserves " + Columns.padLeft(Amounts.usd(valuation.reservesUsd()), 8)
                + "   " + Columns.bar(valuation.progress(), BAR_WIDTH)
                + Columns.padLeft(Math.round(valuation.progress() * 100) + "%", 5);
    }

    private Named named(SniperEvent.CoinEvent event) {
        Named named = coins.get(event.mint());
        return named != null ? named : new Named(" ".repeat(SYMBOL_WIDTH), new UpdateThrottle.LastPrinted());
    }

    private void line(SniperEvent event, UnaryOperator<String> paint, String label, String details) {
        String head = paint.apply(Columns.pad(label, LABEL_WIDTH));
        if (event instanceof SniperEvent.CoinEvent coin) {
            // Copycats share a symbol, so the start of the mint stands beside it.
            head += " " + paint.apply(named(coin).symbol()) + " "
                    + style.dim(coin.mint().toString().substring(0, 4));
        }
        out.line(style.dim(clock.format(event.time())) + "  " + head + " " + details);
    }
}
