package dev.harrier.cli.history.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.cli.report.internal.Csv;
import dev.harrier.transport.internal.Printable;
import java.util.ArrayList;
import java.util.List;

/** Paper positions as a table, JSON lines or CSV. An open one is its last {@code mark}. */
record PositionList(List<ObjectNode> positions) {
    private static final List<String> CSV_COLUMNS = List.of(
            "decidedAt",
            "time",
            "run",
            "mint",
            "symbol",
            "ending",
            "tokens",
            "spent",
            "received",
            "networkFees",
            "tips",
            "rent",
            "profit");

    PositionList {
        positions.forEach(
                position -> position.put("ending", position.path("ending").asText("open")));
    }

    void print(LineWriter out, BuyList.Format format, LocalTimes times) {
        if (format == BuyList.Format.JSON) {
            positions.forEach(position -> BuyList.print(out, position));
        } else if (format == BuyList.Format.CSV) {
            out.line(String.join(",", CSV_COLUMNS));
            // A loss is a number, however much it looks like a formula.
            positions.forEach(position ->
                    out.line(Csv.row(position.deepCopy().put("profit", profit(position)), CSV_COLUMNS)));
        } else if (!positions.isEmpty()) {
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("DECIDED", "RUN", "SYMBOL", "MINT", "SPENT", "ENDING", "PROFIT")));
            positions.forEach(position -> rows.add(List.of(
                    times.show(position.path("decidedAt").asText()),
                    position.path("run").asText(),
                    Printable.of(position.path("symbol").asText(), 10),
                    position.path("mint").asText(),
                    Amounts.sol(position.path("spent").asLong()),
                    position.path("ending").asText(),
                    Amounts.signedSol(profit(position)) + " SOL")));
            Columns.table(rows).forEach(row -> out.line(Printable.of(row)));
        }
    }

    String total() {
        long open = positions.stream()
                .filter(position -> position.path("ending").asText().equals("open"))
                .count();
        return positions.isEmpty()
                ? "No positions."
                : "On paper: "
                        + Amounts.signedSol(positions.stream()
                                .mapToLong(PositionList::profit)
                                .sum()) + " SOL from " + Amounts.count(positions.size(), "position")
                        + (open == 0 ? "." : ", with " + Amounts.count(open) + " open at the last price seen.");
    }

    private static long profit(JsonNode position) {
        return position.path("profit").asLong();
    }
}
