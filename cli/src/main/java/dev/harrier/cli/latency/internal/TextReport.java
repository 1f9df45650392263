package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.Lines;
import dev.harrier.latency.internal.Findings;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.Standing;
import java.util.List;
import java.util.stream.Stream;

/** The report for a terminal. */
final class TextReport {
    private TextReport() {}

    static void print(Findings findings, Lines out) {
        Race race = findings.race();
        out.line("\n" + out.style().bold(Tables.summary(findings)));
        table(
                out,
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
        table(
                out,
                "Difference in arrival, in milliseconds; positive means that the second was first",
                Tables.PAIR_HEADS,
                race.pairs().stream().map(Tables::row).toList());
        out.line("\n" + out.style().dim(Tables.leftOut(race)));
        findings.notes().forEach(note -> out.line("Note: " + note));
        out.line("\n" + out.style().bold(findings.verdict().text()));
    }

    private static void table(Lines out, String title, List<String> heads, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            out.line("\n" + out.style().dim(title));
            Columns.table(Stream.concat(Stream.of(heads), rows.stream()).toList())
                    .forEach(out::line);
        }
    }
}
