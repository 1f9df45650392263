package dev.harrier.cli.history.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.cli.report.internal.Csv;
import dev.harrier.outputs.journal.internal.CoinTimeline;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.util.List;
import java.util.function.Consumer;

/** Buys as a table, JSON lines or CSV. Each is printed as it comes, so a list may be of any length. */
final class BuyList implements Consumer<CoinTimeline> {
    enum Format {
        TABLE,
        JSON,
        CSV
    }

    private static final List<String> CSV_COLUMNS = List.of(
            "time",
            "run",
            "mint",
            "symbol",
            "name",
            "creator",
            "buyer",
            "slot",
            "reservesUsd",
            "marketCapUsd",
            "spend",
            "tokensOut",
            "minTokensOut",
            "signed",
            "decisionMicros",
            "simulationOk",
            "simulationError");

    private final LineWriter out;
    private final Format format;
    private final LocalTimes times;
    private long count;
    private long spent;

    BuyList(LineWriter out, Format format, LocalTimes times) {
        this.out = out;
        this.format = format;
        this.times = times;
    }

    static void print(LineWriter out, JsonNode line) {
        out.line(Printable.json(Json.write(line)));
    }

    @Override
    public void accept(CoinTimeline timeline) {
        if (count++ == 0) {
            header();
        }
        ObjectNode buy = timeline.buy();
        spent += buy.path("spend").asLong();
        out.line(
                switch (format) {
                    case TABLE -> row(timeline, buy);
                    case JSON -> Printable.json(Json.write(buy));
                    case CSV -> Csv.row(buy, CSV_COLUMNS);
                });
    }

    /** Ends the list, and returns a line about it. */
    String finish() {
        if (count == 0 && format == Format.CSV) {
            header();
        }
        return count == 0 ? "No buys." : Amounts.count(count, "buy") + " for " + Amounts.sol(spent) + ", none sent.";
    }

    private void header() {
        if (format == Format.CSV) {
            out.line(String.join(",", CSV_COLUMNS));
        } else if (format == Format.TABLE) {
            out.line(out.style()
                    .bold(columns("TIME", "RUN", "SYMBOL", "MINT", "CAP", "SPEND", "TOKENS") + "SIMULATION"));
        }
    }

    private String row(CoinTimeline timeline, JsonNode buy) {
        JsonNode ok = buy.path("simulationOk");
        String simulation = ok.isNull()
                ? "-"
                : ok.asBoolean()
                        ? "ok"
                        : out.style()
                                .red(Printable.of(buy.path("simulationError").asText(), 60));
        return columns(
                        times.show(buy.path("time").asText()),
                        buy.path("run").asText(),
                        buy.path("symbol").asText("?"),
                        timeline.mint(),
                        timeline.has("eligible") ? Amounts.usd(timeline.run().onBasis(buy)) : "?",
                        Amounts.sol(buy.path("spend").asLong()),
                        Amounts.tokens(buy.path("tokensOut").asLong()))
                + simulation
                + (buy.has("profit")
                        ? "  " + Amounts.signedSol(buy.path("profit").asLong()) + " SOL, "
                                + Printable.of(buy.path("ending").asText())
                        : "");
    }

    private static String columns(
            String time, String run, String symbol, String mint, String cap, String spend, String tokens) {
        return String.join(
                "  ",
                Columns.pad(time, 19),
                Columns.padLeft(run, 4),
                Columns.fit(symbol, 10),
                Columns.fit(mint, 44),
                Columns.padLeft(cap, 8),
                Columns.padLeft(spend, 9),
                Columns.padLeft(tokens, 6),
                "");
    }
}
