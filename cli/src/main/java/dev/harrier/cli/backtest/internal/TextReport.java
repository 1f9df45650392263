package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.sniper.backtest.internal.Outcome;

/** The report for a terminal. What matters most comes last, where it stays in sight. */
final class TextReport {
    private TextReport() {}

    static void print(Results results, LineWriter out) {
        out.line(out.style().bold("Backtest on " + results.span()));
        Outcome chosen = results.chosen();
        if (results.holdout() == null) {
            out.table(
                    "Trades, in SOL",
                    Figures.TRADE_HEADS,
                    chosen.all().stream().map(Figures::cells).toList());
        } else {
            out.table(
                    "Each combination, in SOL",
                    results.sweepHeads(),
                    results.ranking().stream().map(results::sweepCells).toList());
            out.line("\n" + out.style().bold("With " + results.label(results.chosenIndex()) + ", on all coins:"));
        }
        out.table("By signal, in SOL", Figures.SIGNAL_HEADS, Figures.bySignal(results.quartiles()));
        out.table("By exit, in SOL", Figures.EXIT_HEADS, Figures.byExit(chosen));
        out.table("For comparison, in SOL", Results.COMPARISON_HEADS, results.comparisonRows());
        out.line("\n" + Figures.rules(chosen.plan()));
        Columns.table(Figures.of(chosen)).forEach(row -> out.line("  " + row));
        out.line("\n" + out.style().dim("Not modelled:"));
        Results.NOT_MODELLED.forEach(item -> out.line(out.style().dim("  " + item)));
        out.line("\n" + out.style().bold(results.verdict()));
        results.cautions().forEach(caution -> out.line(out.style().yellow(caution)));
    }
}
