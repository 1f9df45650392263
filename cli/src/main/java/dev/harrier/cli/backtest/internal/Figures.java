package dev.harrier.cli.backtest.internal;

import static dev.harrier.cli.sniper.internal.PositionText.amount;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.sniper.internal.ExitText;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.backtest.internal.Backtest;
import dev.harrier.sniper.backtest.internal.Mean;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.Quartile;
import dev.harrier.transport.internal.Printable;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** One outcome in words and cells. Amounts are SOL. */
final class Figures {
    static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    static final List<String> TRADE_HEADS =
            List.of("Coin", "Profit", "Exit", "Held", "Spent", "Back", "Decided (UTC)", "Mint");
    static final List<String> EXIT_HEADS = List.of("Exit", "Profit", "Count", "Win rate");

    static final List<String> SIGNAL_HEADS = List.of("Signal", "Values", "Trades", "Win rate", "Mean", "Profit");

    private Figures() {}

    static String rules(Backtest.Plan plan) {
        int delay = plan.paper().delaySlots();
        return "Buys " + Amounts.sol(plan.settings().order().budget()) + ", and " + ExitText.of(plan.paper())
                + ". Each trade lands "
                + (delay == 0 ? "at once." : Amounts.count(delay, "slot") + " after its decision.");
    }

    /** Pairs of a name and a value. */
    static List<List<String>> of(Outcome outcome) {
        int open = outcome.ended(Outcome.OPEN).size();
        int unfilled = outcome.ended(Outcome.UNFILLED).size();
        Double onCapital = outcome.returnOnCapital();
        Double factor = outcome.profitFactor();
        Long median = outcome.median();
        return List.of(
                List.of(
                        "Profit",
                        Amounts.signedSol(outcome.totalProfit()) + " SOL, after all costs"
                                + (open == 0
                                        ? ""
                                        : ", with " + Amounts.signedSol(outcome.openProfit())
                                                + " from open positions at what a sale would bring")),
                List.of(
                        "Trades",
                        Amounts.count(outcome.bought().size())
                                + (open == 0 ? "" : ", " + Amounts.count(open) + " still open")),
                List.of("Win rate", winRate(outcome.bought())),
                List.of("Mean", mean(outcome)),
                List.of("Median", median == null ? "-" : Amounts.signedSol(median) + " SOL"),
                List.of("Without the best three", Amounts.signedSol(outcome.withoutBestThree()) + " SOL"),
                List.of("Profit factor", factor == null ? "-" : String.format(Locale.ROOT, "%.2f", factor)),
                List.of(
                        "Return on capital",
                        onCapital == null
                                ? "-"
                                : String.format(
                                        Locale.ROOT,
                                        "%+.1f%% of the %s SOL needed at the peak",
                                        100 * onCapital,
                                        amount(outcome.capital()))),
                List.of("Drawdown", amount(outcome.drawdown()) + " SOL"),
                List.of(
                        "Costs",
                        amount(outcome.sum(SniperEvent.Amounts::networkFees)) + " in network fees, "
                                + amount(outcome.sum(SniperEvent.Amounts::tips)) + " in tips and "
                                + amount(outcome.sum(SniperEvent.Amounts::rent)) + " in rent; "
                                + amount(outcome.sum(SniperEvent.Amounts::rentReturned))
                                + " more in rent was won back"),
                List.of(
                        "Failed attempts",
                        Amounts.count(outcome.sum(SniperEvent.Amounts::failedAttempts)) + ", of them "
                                + Amounts.count(outcome.ended(Outcome.MISSED).size(), "missed buy")
                                + (unfilled == 0
                                        ? ""
                                        : "; " + Amounts.count(unfilled, "buy")
                                                + " had not landed when the recording ended")));
    }

    static List<List<String>> byExit(Outcome outcome) {
        return outcome.byEnding().entrySet().stream()
                .map(exit -> List.of(
                        exit.getKey(),
                        Amounts.signedSol(Outcome.profitOf(exit.getValue())),
                        Amounts.count(exit.getValue().size()),
                        winRate(exit.getValue())))
                .toList();
    }

    static List<String> cells(SniperEvent.Position position) {
        return List.of(
                Printable.of(position.symbol(), 14),
                Amounts.signedSol(position.profit()),
                position.ending(),
                Durations.format(Duration.between(position.decidedAt(), position.time())),
                amount(position.amounts().spent()),
                amount(position.amounts().received()),
                TIME.format(position.decidedAt()),
                position.mint().toString());
    }

    static List<String> cells(Quartile quartile) {
        Quartile.Range range = quartile.range();
        String least = range == null ? "unknown" : quartile.signal().format(range.least());
        String most = range == null ? least : quartile.signal().format(range.most());
        long profit = Outcome.profitOf(quartile.positions());
        return List.of(
                quartile.signal().field(),
                least.equals(most) ? least : least + " to " + most,
                Amounts.count(quartile.positions().size()),
                winRate(quartile.positions()),
                Amounts.signedSol(Math.floorDiv(profit, quartile.positions().size())),
                Amounts.signedSol(profit));
    }

    static List<List<String>> bySignal(List<Quartile> quartiles) {
        return quartiles.stream().map(Figures::cells).toList();
    }

    static String winRate(List<SniperEvent.Position> positions) {
        return positions.isEmpty() ? "-" : 100 * Outcome.winsOf(positions) / positions.size() + "%";
    }

    private static String mean(Outcome outcome) {
        Mean mean = outcome.mean();
        Double margin = mean.margin();
        return outcome.bought().isEmpty()
                ? "-"
                : Amounts.signedSol(Math.round(mean.value())) + " SOL a trade; "
                        + (margin == null
                                ? "fewer than " + Mean.MIN_SAMPLES + " trades give no interval"
                                : "95% interval " + Amounts.signedSol(Math.round(mean.value() - margin)) + " to "
                                        + Amounts.signedSol(Math.round(mean.value() + margin)));
    }
}
