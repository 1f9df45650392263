package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.report.internal.Chart;
import dev.harrier.cli.report.internal.Page;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.PaperTrade;
import dev.harrier.sniper.backtest.internal.PaperTrade.Ending;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report as a page, with the equity curve. */
final class HtmlReport {
    private static final int MOST_CURVES = 8;
    private static final int MOST_ROWS = 1_000;

    private final Findings findings;
    private final Page page = new Page("Backtest report");
    /** The combinations that get a curve, best first. */
    private final List<Integer> drawn;

    private HtmlReport(Findings findings) {
        this.findings = findings;
        this.drawn = IntStream.range(0, findings.outcomes().size())
                .boxed()
                .sorted(Comparator.comparingLong(
                        i -> -findings.outcomes().get(i).profit()))
                .limit(MOST_CURVES)
                .toList();
    }

    static String of(Findings findings) {
        return new HtmlReport(findings).write();
    }

    private String write() {
        Outcome best = findings.outcomes().get(findings.best());
        String which = findings.isSweep() ? "Best: " + findings.label(findings.best()) + ", with " : "";
        page.aside(findings.span());
        page.verdict(which + Findings.signed(best.profit()) + " SOL from "
                + Amounts.count(best.sold().size(), "trade"));
        findings.cautions().forEach(page::note);
        equity();
        if (findings.isSweep()) {
            page.section("Each combination", "Amounts are in SOL.");
            page.table(
                    findings.comparisonHeads(),
                    IntStream.range(0, findings.variants().size())
                            .mapToObj(i ->
                                    new Page.Row(drawn.contains(i) ? drawn.indexOf(i) : null, findings.comparison(i))));
        }
        page.section(findings.isSweep() ? "The best combination" : "Result", Findings.rules(best.plan()));
        page.list(Findings.figures(best).stream()
                .map(figure -> String.join(": ", figure))
                .toList());
        trades("Trades", Findings.TRADE_HEADS, best.settled());
        trades("Still open at the end", Findings.OPEN_HEADS, best.ended(Ending.OPEN));
        page.section("Not modelled", "Live trading differs from this in:");
        page.list(Findings.NOT_MODELLED);
        return page.toString();
    }

    private void equity() {
        long length = findings.backtest().ended() - findings.backtest().began();
        boolean inMinutes = length >= 300_000;
        double unit = inMinutes ? 6e4 : 1e3;
        List<Chart.Curve> curves = new ArrayList<>();
        for (int variant : drawn) {
            List<Chart.Point> steps = new ArrayList<>(List.of(new Chart.Point(0, 0)));
            double balance = 0;
            for (PaperTrade trade : findings.outcomes().get(variant).settled()) {
                double x = (trade.endedAt() - findings.backtest().began()) / unit;
                steps.add(new Chart.Point(x, balance));
                balance += trade.profit() / 1e9;
                steps.add(new Chart.Point(x, balance));
            }
            steps.add(new Chart.Point(length / unit, balance));
            curves.add(new Chart.Curve(
                    findings.isSweep() ? findings.label(variant) : "profit", curves.size(), steps, List.of()));
        }
        page.section("Equity curve", "The profit so far, as each trade ends.");
        page.chart(
                Chart.Axis.covering(
                        (inMinutes ? "minutes" : "seconds") + " into the recording", 1, DoubleStream.of(length / unit)),
                Chart.Axis.covering(
                        "SOL",
                        0.001,
                        curves.stream().flatMap(curve -> curve.line().stream()).mapToDouble(Chart.Point::y)),
                curves);
    }

    private void trades(String title, List<String> heads, List<PaperTrade> trades) {
        if (!trades.isEmpty()) {
            page.section(
                    title,
                    "Amounts are in SOL."
                            + (trades.size() > MOST_ROWS
                                    ? " These are the first " + Amounts.count(MOST_ROWS) + "; --json has all."
                                    : ""));
            page.table(heads, trades.stream().limit(MOST_ROWS).map(trade -> Page.Row.of(Findings.cells(trade))));
        }
    }
}
