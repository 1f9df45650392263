package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.backtest.internal.Holdout;
import dev.harrier.sniper.backtest.internal.Mean;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.Quartile;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.event.internal.JsonLine;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The report for programs: each combination's trades, and then its result. The names are promised to users. */
final class JsonReport {
    private final Results results;
    private final JsonLine line = new JsonLine();

    private JsonReport(Results results) {
        this.results = results;
    }

    static void print(Results results, Console console) {
        JsonReport report = new JsonReport(results);
        for (int i = 0; i < results.outcomes().size(); i++) {
            for (SniperEvent.Position position : results.outcomes().get(i).all()) {
                console.out().write(report.trade(i, position));
            }
            console.out().write(report.result(i));
        }
        results.quartiles().forEach(quartile -> console.out().write(report.quartile(quartile)));
        console.err().line("Not modelled: " + String.join("; ", Results.NOT_MODELLED) + ".");
        if (results.holdout() != null) {
            console.err().line(results.verdict());
        }
        results.cautions().forEach(console::warn);
    }

    private byte[] trade(int variant, SniperEvent.Position position) {
        return EventJson.writePosition(
                        open("trade", position.decidedAt(), variant).string("mint", position.mint()), position)
                .toBytes();
    }

    private byte[] quartile(Quartile quartile) {
        Quartile.Range range = quartile.range();
        return open("quartile", Instant.ofEpochMilli(results.coverage().ended()), results.chosenIndex())
                .string("signal", quartile.signal().field())
                .number("quartile", range == null ? null : BigDecimal.valueOf(range.number()))
                .number(
                        "from",
                        range == null ? null : BigDecimal.valueOf(range.least()).stripTrailingZeros())
                .number(
                        "to",
                        range == null ? null : BigDecimal.valueOf(range.most()).stripTrailingZeros())
                .number("trades", quartile.positions().size())
                .number("wins", Outcome.winsOf(quartile.positions()))
                .string("profit", Outcome.profitOf(quartile.positions()))
                .toBytes();
    }

    private byte[] result(int variant) {
        Outcome outcome = results.outcomes().get(variant);
        open("result", Instant.ofEpochMilli(results.coverage().ended()), variant);
        totals(outcome);
        Mean mean = outcome.mean();
        Double margin = mean.margin();
        line.bool("simulated", results.coverage().simulated())
                .amount("capital", outcome.capital())
                .number("returnOnCapital", ratio(outcome.returnOnCapital()))
                .number("profitFactor", ratio(outcome.profitFactor()))
                .string("median", outcome.median())
                .string("mean", outcome.bought().isEmpty() ? null : Math.round(mean.value()))
                .string("meanLow", margin == null ? null : Math.round(mean.value() - margin))
                .string("meanHigh", margin == null ? null : Math.round(mean.value() + margin))
                .string("profitWithoutBestThree", outcome.withoutBestThree())
                .amount("networkFees", outcome.sum(SniperEvent.Amounts::networkFees))
                .amount("tips", outcome.sum(SniperEvent.Amounts::tips))
                .amount("rent", outcome.sum(SniperEvent.Amounts::rent))
                .amount("rentReturned", outcome.sum(SniperEvent.Amounts::rentReturned))
                .number("failedAttempts", outcome.sum(SniperEvent.Amounts::failedAttempts))
                .object(
                        "byExit",
                        outcome.byEnding(),
                        exits -> exits.forEach((ending, all) -> line.object(
                                ending,
                                all,
                                each -> line.number("count", all.size()).string("profit", Outcome.profitOf(all)))));
        Holdout holdout = results.holdout();
        boolean chosen = variant == results.chosenIndex();
        if (holdout != null) {
            line.string("earlierProfit", holdout.earlierProfits().get(variant))
                    .string("laterProfit", holdout.laterProfits().get(variant))
                    .bool("chosen", chosen)
                    .bool("winner", chosen && holdout.winner());
        }
        List<Outcome> compared = results.comparisons();
        if (chosen && !compared.isEmpty()) {
            line.object(
                            "delays",
                            compared.subList(0, compared.size() - 1),
                            delays -> delays.forEach(each -> line.object(
                                    Integer.toString(each.plan().paper().delaySlots()), each, this::totals)))
                    .object("baseline", compared.get(compared.size() - 1), this::totals);
        }
        return line.toBytes();
    }

    private void totals(Outcome outcome) {
        line.number("trades", outcome.sold().size())
                .number("wins", Outcome.winsOf(outcome.sold()))
                .number("missed", outcome.ended(Outcome.MISSED).size())
                .number("open", outcome.ended(Outcome.OPEN).size())
                .string("profit", outcome.totalProfit() - outcome.openProfit())
                .string("openProfit", outcome.openProfit())
                .string("totalProfit", outcome.totalProfit())
                .amount("drawdown", outcome.drawdown());
    }

    private JsonLine open(String type, Instant time, int variant) {
        return line.open(type)
                .time("time", time)
                .object("sweep", results.variants().get(variant), values -> values.forEach(line::string));
    }

    private static @Nullable BigDecimal ratio(@Nullable Double value) {
        return value == null ? null : BigDecimal.valueOf(value).setScale(4, RoundingMode.FLOOR);
    }
}
