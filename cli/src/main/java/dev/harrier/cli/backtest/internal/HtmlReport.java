package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.report.internal.Chart;
import dev.harrier.cli.report.internal.Page;
import dev.harrier.sniper.backtest.internal.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The report as a page, with the equity curve. */
final class HtmlReport {
    private static final int MAX_CURVES = 8;
    private static final int MAX_ROWS = 1_000;

    private final Results results;
    private final Page page = new Page("Backtest report");
    /** The combinations that get a curve: the chosen one, and then the best. */
    private final List<Integer> drawn;

    private HtmlReport(Results results) {
        this.results = results;
        this.drawn = Stream.concat(Stream.of(results.chosenIndex()), results.ranking().stream())
                .distinct()
                .limit(MAX_CURVES)
                .toList();
    }

    static String of(Results results) {
        return new HtmlReport(results).write();
    }

    private String write() {
        Outcome chosen = results.chosen();
        boolean sweep = results.holdout() != null;
        page.aside(results.span());
        page.verdict(results.verdict());
        results.cautions().forEach(page::note);
        equity(sweep);
        if (sweep) {
            page.section(
                    "Each combination",
                    "Amounts are in SOL. The profit is split between the earlier and the later coins.");
            page.table(
                    results.sweepHeads(),
                    results.ranking().stream()
                            .map(i ->
                                    new Page.Row(drawn.contains(i) ? drawn.indexOf(i) : null, results.sweepCells(i))));
        }
        page.section(
                sweep ? "With " + results.label(results.chosenIndex()) + ", on all coins" : "Result",
                Figures.rules(chosen.plan()));
        page.list(Figures.of(chosen).stream()
                .map(figure -> String.join(": ", figure))
                .toList());
        table("For comparison", "", Results.COMPARISON_HEADS, results.comparisonRows());
        table("By exit", "", Figures.EXIT_HEADS, Figures.byExit(chosen));
        table(
                "By signal",
                " Each row is about a quarter of the coins bought.",
                Figures.SIGNAL_HEADS,
                Figures.bySignal(results.quartiles()));
        table(
                "Trades",
                chosen.all().size() > MAX_ROWS
                        ? " These are the first " + Amounts.count(MAX_ROWS) + "; --json has all."
                        : "",
                Figures.TRADE_HEADS,
                chosen.all().stream().limit(MAX_ROWS).map(Figures::cells).toList());
        page.section("Not modelled", "Live trading differs from this in:");
        page.list(Results.NOT_MODELLED);
        return page.toString();
    }

    private void equity(boolean sweep) {
        long length = results.coverage().millis();
        boolean inMinutes = length >= 300_000;
        double unit = inMinutes ? 6e4 : 1e3;
        List<Chart.Curve> curves = new ArrayList<>();
        for (int variant : drawn) {
            List<Chart.Point> steps = new ArrayList<>(List.of(new Chart.Point(0, 0)));
            double profit = 0;
            for (Outcome.Point point : results.outcomes().get(variant).equity()) {
                steps.add(new Chart.Point(point.millis() / unit, profit));
                profit = point.profit() / 1e9;
                steps.add(new Chart.Point(point.millis() / unit, profit));
            }
            steps.add(new Chart.Point(length / unit, profit));
            curves.add(new Chart.Curve(sweep ? results.label(variant) : "profit", curves.size(), steps, List.of()));
        }
        page.section("Equity curve", "The profit so far, with open positions at what a sale would bring.");
        page.chart(
                Chart.Axis.covering(
                        (inMinutes ? "minutes" : "seconds") + " of recorded market", 1, DoubleStream.of(length / unit)),
                Chart.Axis.covering(
                        "SOL",
                        0.001,
                        curves.stream().flatMap(curve -> curve.line().stream()).mapToDouble(Chart.Point::y)),
                curves);
    }

    private void table(String title, String remark, List<String> heads, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            page.section(title, "Amounts are in SOL." + remark);
            page.table(heads, rows.stream().map(Page.Row::of));
        }
    }
}
