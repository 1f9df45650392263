package dev.harrier.cli.backtest.internal;

import static dev.harrier.cli.sniper.internal.PositionText.amount;
import static java.util.Objects.requireNonNull;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.backtest.internal.Backtest;
import dev.harrier.sniper.backtest.internal.Holdout;
import dev.harrier.sniper.backtest.internal.Mean;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.Quartile;
import dev.harrier.transport.internal.Printable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A backtest as a whole, in the words and cells that its reports have in common.
 *
 * @param variants the swept values of each outcome, by setting
 * @param holdout null unless it is a sweep
 * @param comparisons the chosen plan at each delay, and last the baseline; empty if they could not be made
 * @param quartiles of the chosen plan; empty unless they were asked for
 * @param symbols by mint, if a table of the decisions was asked for
 */
record Results(
        Backtest.Coverage coverage,
        List<Map<String, String>> variants,
        List<Outcome> outcomes,
        @Nullable Holdout holdout,
        List<Outcome> comparisons,
        List<Quartile> quartiles,
        Map<Address, String> symbols) {
    static final String SIMULATED = "This recording is of the simulator. Profit on a simulated market means nothing.";
    static final List<String> COMPARISON_HEADS = List.of("", "Profit", "Trades", "Win rate", "Missed");
    static final List<String> NOT_MODELLED = List.of(
            "other traders reacting to these trades, and sandwiches",
            "transactions that are dropped, or land later than the delay",
            "cashback");

    int chosenIndex() {
        return holdout == null ? 0 : holdout.chosen();
    }

    Outcome chosen() {
        return outcomes.get(chosenIndex());
    }

    String span() {
        return Durations.format(Duration.ofMillis(coverage.millis())) + " of market, from "
                + Figures.TIME.format(Instant.ofEpochMilli(coverage.began())) + " UTC";
    }

    /** The sentence that the reader came for. */
    String verdict() {
        if (holdout == null) {
            return Amounts.signedSol(chosen().totalProfit()) + " SOL from "
                    + Amounts.count(chosen().bought().size(), "trade")
                    + (chosen().ended(Outcome.OPEN).isEmpty()
                            ? ""
                            : ", " + Amounts.count(chosen().ended(Outcome.OPEN).size()) + " of them still open");
        }
        String later = Amounts.signedSol(holdout.laterProfits().get(chosenIndex())) + " SOL from "
                + Amounts.count(holdout.laterTrades(), "trade");
        if (holdout.winner()) {
            return "Winner: " + label(chosenIndex()) + ". It led on the earlier coins, and on the later ones made "
                    + later + ", which chance does not explain.";
        }
        return "No winner. " + label(chosenIndex()) + " led on the earlier coins, and on the later ones made " + later
                + (holdout.laterTrades() < Mean.MIN_SAMPLES
                        ? ", which are too few to tell."
                        : holdout.laterProfits().get(chosenIndex()) <= 0
                                ? "."
                                : ". Chance could explain that, or its lead.");
    }

    /** What may make the figures mislead. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        BiConsumer<Boolean, String> add = (applies, caution) -> {
            if (applies) {
                cautions.add(caution);
            }
        };
        add.accept(coverage.simulated(), SIMULATED);
        add.accept(
                coverage.gaps() > 0,
                "The recorded run had " + Amounts.count(coverage.gaps(), "gap") + ", in which trades may be missing.");
        add.accept(
                coverage.repeats() > 0,
                "The recordings overlap. " + Amounts.count(coverage.repeats(), "coin")
                        + " in more than one counted once.");
        add.accept(
                !coverage.feeSchedule(),
                "The recording has no fee schedule, as its run had no RPC node. Each trade was charged 1.25%.");
        add.accept(
                !coverage.pools() && !chosen().ended("graduation").isEmpty(),
                "The recording has no pools, so a coin that graduates is sold at its curve's last price.");
        add.accept(
                !coverage.realReserves(),
                "The real reserves of mayhem coins are unknown in this recording, so such a sale is paid no more than its buy put in.");
        add.accept(
                holdout != null,
                "The figures of all coins owe something to the luck of being chosen. Go by the later coins.");
        add.accept(
                !quartiles.isEmpty(),
                "Among so many signals, some quartiles will stand out by chance. Confirm one on a new recording.");
        add.accept(
                comparisons.isEmpty(),
                "Delays and the baseline are left out, as the recording could not be read a second time.");
        return cautions;
    }

    String label(int variant) {
        return variants.get(variant).entrySet().stream()
                .map(value -> value.getKey() + "=" + Printable.of(value.getValue(), 40))
                .collect(Collectors.joining(" "));
    }

    List<Integer> ranking() {
        return Outcome.ranking(outcomes);
    }

    List<String> sweepHeads() {
        return Stream.concat(
                        variants.get(0).keySet().stream(),
                        Stream.of("Profit", "Earlier", "Later", "Trades", "Win rate", "Drawdown", "Missed", "Open"))
                .toList();
    }

    List<String> sweepCells(int variant) {
        Outcome outcome = outcomes.get(variant);
        Holdout split = requireNonNull(holdout);
        return Stream.concat(
                        variants.get(variant).values().stream()
                                .map(value -> value.isEmpty() ? "-" : Printable.of(value, 40)),
                        Stream.of(
                                Amounts.signedSol(outcome.totalProfit()),
                                Amounts.signedSol(split.earlierProfits().get(variant)),
                                Amounts.signedSol(split.laterProfits().get(variant)),
                                Amounts.count(outcome.bought().size()),
                                Figures.winRate(outcome.bought()),
                                amount(outcome.drawdown()),
                                Amounts.count(outcome.ended(Outcome.MISSED).size()),
                                Amounts.count(outcome.ended(Outcome.OPEN).size())))
                .toList();
    }

    boolean isBaseline(int comparison) {
        return comparison == comparisons.size() - 1;
    }

    List<List<String>> comparisonRows() {
        return IntStream.range(0, comparisons.size())
                .mapToObj(i -> {
                    Outcome outcome = comparisons.get(i);
                    return List.of(
                            isBaseline(i)
                                    ? "Buying every coin"
                                    : "Delay of "
                                            + Amounts.count(
                                                    outcome.plan().paper().delaySlots(), "slot"),
                            Amounts.signedSol(outcome.totalProfit()),
                            Amounts.count(outcome.bought().size()),
                            Figures.winRate(outcome.bought()),
                            Amounts.count(outcome.ended(Outcome.MISSED).size()));
                })
                .toList();
    }
}
