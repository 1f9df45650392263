package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.PaperTrade.Ending;
import java.util.stream.IntStream;

/** The report for a terminal. What matters most comes last, where it stays in sight. */
final class TextReport {
    private TextReport() {}

    static void print(Findings findings, LineWriter out) {
        out.line(out.style().bold("Backtest on " + findings.span()));
        Outcome best = findings.outcomes().get(findings.best());
        if (findings.isSweep()) {
            out.table(
                    "Each combination, in SOL",
                    findings.comparisonHeads(),
                    IntStream.range(0, findings.variants().size())
                            .mapToObj(findings::comparison)
                            .toList());
            out.line("\n" + out.style().bold("Best: " + findings.label(findings.best())));
        } else {
            out.table(
                    "Trades, in SOL",
                    Findings.TRADE_HEADS,
                    best.settled().stream().map(Findings::cells).toList());
            out.table(
                    "Still open at the end, in SOL",
                    Findings.OPEN_HEADS,
                    best.ended(Ending.OPEN).stream().map(Findings::cells).toList());
            out.line("");
        }
        out.line(Findings.rules(best.plan()));
        Columns.table(Findings.figures(best)).forEach(row -> out.line("  " + row));
        out.line("\n" + out.style().dim("Not modelled:"));
        Findings.NOT_MODELLED.forEach(item -> out.line(out.style().dim("  " + item)));
        findings.cautions().forEach(caution -> out.line(out.style().yellow(caution)));
    }
}
