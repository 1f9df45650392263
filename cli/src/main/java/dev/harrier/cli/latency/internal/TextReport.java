package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.LineWriter;
import dev.harrier.latency.internal.FeedStats;
import dev.harrier.latency.internal.LatencyReport;
import dev.harrier.latency.internal.Race;

/** The report for a terminal. */
final class TextReport {
    private TextReport() {}

    static void print(LatencyReport result, LineWriter out) {
        Race race = result.race();
        out.line("\n" + out.style().bold(ReportTables.summary(result)));
        out.table(
                "Milliseconds " + result.measurement().baseline(),
                ReportTables.FEED_HEADS,
                race.feeds().stream()
                        .filter(FeedStats::hasData)
                        .map(feed -> ReportTables.row(race, feed))
                        .toList());
        for (FeedStats feed : race.feeds()) {
            if (!feed.hasData()) {
                out.line(out.style().yellow(feed.name() + "  no data") + " (" + feed.cause() + ")");
            }
        }
        out.table(
                "Difference in arrival, in milliseconds; positive means that the second was first",
                ReportTables.PAIR_HEADS,
                race.pairs().stream().map(ReportTables::row).toList());
        out.line("\n" + out.style().dim(ReportTables.leftOut(race)));
        result.notes().forEach(note -> out.line("Note: " + note));
        out.line("\n" + out.style().bold(result.verdict().text()));
    }
}
