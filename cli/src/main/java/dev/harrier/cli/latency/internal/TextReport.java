package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.LineWriter;
import dev.harrier.latency.internal.Findings;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.Standing;

/** The report for a terminal. */
final class TextReport {
    private TextReport() {}

    static void print(Findings findings, LineWriter out) {
        Race race = findings.race();
        out.line("\n" + out.style().bold(Tables.summary(findings)));
        out.table(
                "Milliseconds " + findings.measure().baseline(),
                Tables.FEED_HEADS,
                race.feeds().stream()
                        .filter(Standing::hasData)
                        .map(feed -> Tables.row(race, feed))
                        .toList());
        for (Standing feed : race.feeds()) {
            if (!feed.hasData()) {
                out.line(out.style().yellow(feed.name() + "  no data") + " (" + feed.cause() + ")");
            }
        }
        out.table(
                "Difference in arrival, in milliseconds; positive means that the second was first",
                Tables.PAIR_HEADS,
                race.pairs().stream().map(Tables::row).toList());
        out.line("\n" + out.style().dim(Tables.leftOut(race)));
        findings.notes().forEach(note -> out.line("Note: " + note));
        out.line("\n" + out.style().bold(findings.verdict().text()));
    }
}
