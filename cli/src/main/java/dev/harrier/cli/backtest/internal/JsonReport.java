package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.sniper.backtest.internal.Outcome;
import dev.harrier.sniper.backtest.internal.PaperTrade;
import dev.harrier.sniper.backtest.internal.PaperTrade.Ending;
import dev.harrier.sniper.event.internal.JsonLine;
import java.time.Instant;
import java.util.Map;

/** The report for programs: each combination's trades, and then its result. The names are promised to users. */
final class JsonReport {
    private JsonReport() {}

    static void print(Findings findings, Console console) {
        JsonLine line = new JsonLine();
        for (int i = 0; i < findings.outcomes().size(); i++) {
            Outcome outcome = findings.outcomes().get(i);
            Map<String, String> swept = findings.variants().get(i);
            for (PaperTrade trade : outcome.all()) {
                line.open("trade")
                        .time("time", Instant.ofEpochMilli(trade.decidedAt()))
                        .object("sweep", swept, values -> values.forEach(line::string))
                        .string("mint", trade.mint())
                        .string("symbol", trade.symbol())
                        .string("ending", Findings.word(trade.ending()))
                        .time("endedAt", Instant.ofEpochMilli(trade.endedAt()))
                        .amount("tokens", trade.tokens())
                        .amount("spent", trade.spent())
                        .amount("received", trade.received())
                        .amount("networkFees", trade.networkFees())
                        .amount("rent", trade.rent())
                        .string("profit", trade.profit());
                console.out().write(line.toBytes());
            }
            line.open("result")
                    .time("time", Instant.ofEpochMilli(findings.backtest().ended()))
                    .object("sweep", swept, values -> values.forEach(line::string))
                    .number("trades", outcome.sold().size())
                    .number("wins", outcome.wins())
                    .number("missed", outcome.ended(Ending.MISSED).size())
                    .number("open", outcome.ended(Ending.OPEN).size())
                    .string("profit", outcome.profit())
                    .amount("drawdown", outcome.drawdown())
                    .bool("simulated", findings.backtest().simulated());
            console.out().write(line.toBytes());
        }
        console.err().line("Not modelled: " + String.join("; ", Findings.NOT_MODELLED) + ".");
        findings.cautions().forEach(console::warn);
    }
}
