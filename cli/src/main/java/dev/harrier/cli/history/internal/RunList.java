package dev.harrier.cli.history.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.outputs.journal.internal.PastRun;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The journal's runs, as a table or JSON lines. */
record RunList(List<PastRun> runs, Map<Long, Long> buyCounts) {
    void json(LineWriter out) {
        for (PastRun run : runs) {
            BuyList.print(
                    out,
                    Json.object()
                            .put("type", "run")
                            .put("time", run.started())
                            .put("run", run.id())
                            .put("ended", run.ended())
                            .put("buyer", run.buyer())
                            .put("thresholdUsd", run.thresholdUsd())
                            .put("basis", run.basis())
                            .put("simulated", run.isSimulated())
                            .put("buys", buys(run))
                            .set("settings", run.settings()));
        }
    }

    void table(LineWriter out, LocalTimes times) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("RUN", "STARTED", "ENDED", "THRESHOLD", "BUYS", "BUYER"));
        for (PastRun run : runs) {
            rows.add(List.of(
                    run.id() + (run.isSimulated() ? " (simulated)" : ""),
                    times.show(run.started()),
                    run.ended() == null ? "running, or killed" : times.show(run.ended()),
                    run.thresholdUsd() == null
                            ? "-"
                            : Amounts.usd(run.thresholdUsd().doubleValue()) + " " + run.basis(),
                    Amounts.count(buys(run)),
                    Objects.requireNonNullElse(run.buyer(), "-")));
        }
        Columns.table(rows).forEach(row -> out.line(Printable.of(row)));
    }

    private long buys(PastRun run) {
        return buyCounts.getOrDefault(run.id(), 0L);
    }
}
