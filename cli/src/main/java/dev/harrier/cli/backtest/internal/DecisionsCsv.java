package dev.harrier.cli.backtest.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.cli.report.internal.Csv;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.backtest.internal.Decision;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.strategy.internal.Signal;
import dev.harrier.transport.internal.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One row for each decision, with its signals and its outcome. The names are promised to users. */
final class DecisionsCsv {
    private static final List<String> DECISION =
            List.of("time", "mint", "symbol", "decision", "reason", "detail", "marketCapUsd", "reservesUsd");
    private static final List<String> OUTCOME =
            List.of("historyHours", "unknown", "ending", "heldMillis", "spent", "received", "profit", "simulated");

    private DecisionsCsv() {}

    /** Whether a file that begins like this is such a table. */
    static boolean isOne(String start) {
        return start.startsWith(String.join(",", DECISION));
    }

    static String of(Results results) {
        List<String> columns = new ArrayList<>(DECISION);
        Signal.FIELDS.forEach(signal -> columns.add(signal.field()));
        columns.addAll(OUTCOME);
        columns.addAll(results.variants().get(0).keySet());
        StringBuilder text = new StringBuilder(String.join(",", columns)).append('\n');
        EventJson json = new EventJson();
        for (int i = 0; i < results.outcomes().size(); i++) {
            Map<String, String> swept = results.variants().get(i);
            for (Decision decision : results.outcomes().get(i).decisions()) {
                ObjectNode row = row(decision, json)
                        .put("symbol", results.symbols().get(decision.event().mint()))
                        .put("simulated", results.coverage().simulated());
                swept.forEach(row::put);
                text.append(Csv.row(row, columns)).append('\n');
            }
        }
        return text.toString();
    }

    /** The event's own JSON, made flat, so that the two never differ. */
    private static ObjectNode row(Decision decision, EventJson json) {
        ObjectNode row = (ObjectNode) Json.readOrMissing(json.toBytes(decision.event()));
        row.set("decision", row.get("type"));
        Signals signals = decision.signals();
        if (signals != null) {
            row.setAll((ObjectNode) row.required("signals"));
        }
        SniperEvent.Position position = decision.position();
        if (position != null) {
            row.put("ending", position.ending())
                    .put(
                            "heldMillis",
                            position.time().toEpochMilli()
                                    - position.decidedAt().toEpochMilli())
                    .put("spent", position.amounts().spent())
                    .put("received", position.amounts().received())
                    .put("profit", position.profit());
        }
        return row;
    }
}
