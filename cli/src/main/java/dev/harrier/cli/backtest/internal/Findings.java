package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.sniper.backtest.internal.Backtest;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.PaperTrade;
import dev.harrier.sniper.backtest.internal.PaperTrade.Ending;
import dev.harrier.sniper.backtest.internal.Plan;
import dev.harrier.transport.internal.Printable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * A backtest in the words and cells that its reports have in common.
 *
 * @param variants the swept values of each outcome, by setting
 */
record Findings(Backtest backtest, List<Map<String, String>> variants) {
    static final String SIMULATED = "This recording is of the simulator. It says nothing about the real market.";

    static final List<String> TRADE_HEADS =
            List.of("Decided (UTC)", "Coin", "Mint", "Held", "Exit", "Spent", "Back", "Profit");
    static final List<String> OPEN_HEADS = List.of("Decided (UTC)", "Coin", "Mint", "Held", "Spent", "Worth", "Profit");
    static final List<String> NOT_MODELLED = List.of(
            "other traders reacting to these trades, and sandwiches",
            "transactions that are dropped, or land later than the delay",
            "slippage limits on a sale: it always fills",
            "trading after graduation: a graduated coin is sold at the curve's last price",
            "the wallet's balance, tips, cashback, and rent won back by closing token accounts");

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    List<Outcome> outcomes() {
        return backtest.outcomes();
    }

    boolean isSweep() {
        return !variants.get(0).isEmpty();
    }

    String span() {
        return Durations.format(Duration.ofMillis(backtest.ended() - backtest.began())) + " of market, from "
                + TIME.format(Instant.ofEpochMilli(backtest.began())) + " UTC";
    }

    /** What may make the figures mislead. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (backtest.simulated()) {
            cautions.add(SIMULATED);
        }
        if (backtest.gaps() > 0) {
            cautions.add("The recorded run had " + Amounts.count(backtest.gaps(), "gap")
                    + ", in which trades may be missing.");
        }
        if (!backtest.feeSchedule()) {
            cautions.add(
                    "The recording has no fee schedule, as its run had no RPC node. Each trade was charged 1.25%.");
        }
        if (isSweep()) {
            cautions.add("The best of many settings owes something to luck. Try it on another recording.");
        }
        return cautions;
    }

    /** The one with the most profit. */
    int best() {
        return outcomes().indexOf(Collections.max(outcomes(), Comparator.comparingLong(Outcome::profit)));
    }

    String label(int variant) {
        return variants.get(variant).entrySet().stream()
                .map(value -> value.getKey() + "=" + Printable.of(value.getValue(), 40))
                .collect(Collectors.joining(" "));
    }

    List<String> comparisonHeads() {
        List<String> heads = new ArrayList<>(variants.get(0).keySet());
        heads.addAll(List.of("Trades", "Win rate", "Profit", "Drawdown", "Missed", "Open"));
        return heads;
    }

    List<String> comparison(int variant) {
        Outcome outcome = outcomes().get(variant);
        List<String> cells = new ArrayList<>();
        variants.get(variant).values().forEach(value -> cells.add(value.isEmpty() ? "-" : Printable.of(value, 40)));
        cells.addAll(List.of(
                Amounts.count(outcome.sold().size()),
                winRate(outcome),
                signed(outcome.profit()),
                sol(outcome.drawdown()),
                Amounts.count(outcome.ended(Ending.MISSED).size()),
                Amounts.count(outcome.ended(Ending.OPEN).size())));
        return cells;
    }

    static String rules(Plan plan) {
        List<String> exits = new ArrayList<>();
        if (plan.takeProfit() != null) {
            exits.add("at +" + percent(plan.takeProfit()));
        }
        if (plan.stopLoss() != null) {
            exits.add("at -" + percent(plan.stopLoss()));
        }
        if (plan.maxHold() != null) {
            exits.add("after " + Durations.format(plan.maxHold()));
        }
        return "Buys " + Amounts.sol(plan.strategy().order().budget()) + ", and sells "
                + (exits.isEmpty() ? "" : String.join(", ", exits) + " or ") + "at graduation. Each trade lands "
                + (plan.delaySlots() == 0
                        ? "at once."
                        : Amounts.count(plan.delaySlots(), "slot") + " after its decision.");
    }

    /** Pairs of a name and a value. */
    static List<List<String>> figures(Outcome outcome) {
        List<PaperTrade> open = outcome.ended(Ending.OPEN);
        int unfilled = outcome.ended(Ending.UNFILLED).size();
        return List.of(
                List.of("Trades", Amounts.count(outcome.sold().size()) + exits(outcome)),
                List.of("Win rate", winRate(outcome)),
                List.of(
                        "Profit",
                        signed(outcome.profit()) + " SOL, after trading fees, "
                                + sol(sum(outcome.settled(), PaperTrade::networkFees)) + " in network fees and "
                                + sol(sum(outcome.settled(), PaperTrade::rent)) + " in rent"),
                List.of("Drawdown", sol(outcome.drawdown()) + " SOL"),
                List.of(
                        "Missed",
                        Amounts.count(outcome.ended(Ending.MISSED).size()) + " by slippage"
                                + (unfilled == 0 ? "" : ", " + unfilled + " as the recording ended")),
                List.of(
                        "Still open",
                        Amounts.count(open.size())
                                + (open.isEmpty()
                                        ? ""
                                        : ", at " + signed(sum(open, PaperTrade::profit))
                                                + " SOL, not counted above")));
    }

    static List<String> cells(PaperTrade trade) {
        List<String> cells = new ArrayList<>(List.of(
                TIME.format(Instant.ofEpochMilli(trade.decidedAt())),
                Printable.of(trade.symbol(), 14),
                trade.mint().toString(),
                Durations.format(Duration.ofMillis(trade.endedAt() - trade.decidedAt()))));
        if (trade.ending() != Ending.OPEN) {
            cells.add(word(trade.ending()));
        }
        cells.addAll(List.of(sol(trade.spent()), sol(trade.received()), signed(trade.profit())));
        return cells;
    }

    static String word(Ending ending) {
        return ending.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String signed(long lamports) {
        return (lamports > 0 ? "+" : "") + sol(lamports);
    }

    private static String exits(Outcome outcome) {
        String counts = Arrays.stream(Ending.values())
                .filter(ending -> ending.isSale() && !outcome.ended(ending).isEmpty())
                .map(ending -> Amounts.count(outcome.ended(ending).size()) + " " + word(ending))
                .collect(Collectors.joining(", "));
        return counts.isEmpty() ? "" : " (" + counts + ")";
    }

    private static String winRate(Outcome outcome) {
        int trades = outcome.sold().size();
        return trades == 0 ? "-" : Math.round(100.0 * outcome.wins() / trades) + "%";
    }

    private static String sol(long lamports) {
        return BigDecimal.valueOf(lamports, 9).setScale(4, RoundingMode.HALF_UP).toPlainString();
    }

    private static String percent(BigDecimal share) {
        return share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    private static long sum(List<PaperTrade> trades, ToLongFunction<PaperTrade> amount) {
        return trades.stream().mapToLong(amount).sum();
    }
}
