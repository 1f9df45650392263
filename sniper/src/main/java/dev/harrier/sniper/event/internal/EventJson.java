package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.strategy.internal.Signal;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Events as JSON lines. The names are promised to users. One thread. */
public final class EventJson {
    private final JsonLine line;

    public EventJson() {
        this(new JsonLine());
    }

    /** @param line in which {@link #append} gathers lines */
    public EventJson(JsonLine line) {
        this.line = line;
    }

    /** As {@link #toBytes}, but the line stays where it was written. */
    public void append(SniperEvent event) {
        write(event, true).end();
    }

    /** A {@code buy} or {@code sell} line holds the signed transaction. */
    public byte[] toBytes(SniperEvent event) {
        return write(event, true).toBytes();
    }

    /** For all that is stored or passed on. The line is still open, for more fields, until the next call. */
    public JsonLine withoutTransaction(SniperEvent event) {
        return write(event, false);
    }

    private JsonLine write(SniperEvent event, boolean withTransaction) {
        if (event instanceof SniperEvent.CoinEvent coin) {
            writeCoin(coin, withTransaction);
        } else if (event instanceof SniperEvent.Ready ready) {
            open("ready", event)
                    .strings("feeds", ready.feeds())
                    .string("buyer", ready.buyer())
                    .number("solUsd", ready.solUsd());
        } else if (event instanceof SniperEvent.Connection connection) {
            open("connection", event)
                    .string("source", connection.source())
                    .string("state", connection.state().name().toLowerCase(Locale.ROOT))
                    .string("cause", connection.cause())
                    .number("retryInMillis", connection.retryIn().toMillis());
        } else if (event instanceof SniperEvent.Batch batch) {
            open("batch", event).number("number", batch.number()).strings("coins", batch.coins());
        } else if (event instanceof SniperEvent.Gap gap) {
            open("gap", event)
                    .string("source", gap.source())
                    .number("fromSlot", gap.fromSlot())
                    .number("toSlot", gap.toSlot())
                    .string("cause", gap.cause());
        } else if (event instanceof SniperEvent.Warning warning) {
            open("warning", event).string("code", warning.code()).string("message", warning.message());
        } else {
            writeSummary((SniperEvent.Summary) event);
        }
        return line;
    }

    private void writeCoin(SniperEvent.CoinEvent event, boolean withTransaction) {
        if (event instanceof SniperEvent.Buy buy) {
            open("buy", event)
                    .number("slot", buy.slot())
                    .amount("spend", buy.spend())
                    .amount("tokensOut", buy.tokensOut())
                    .amount("minTokensOut", buy.minTokensOut())
                    .plain("tokenAccount", buy.tokenAccount().toString())
                    .bool("signed", buy.signed());
            if (withTransaction) {
                line.plain("transaction", buy.transaction());
            }
            line.number("decisionMicros", buy.decisionMicros());
        } else if (event instanceof SniperEvent.Sell sell) {
            open("sell", event)
                    .string("reason", sell.reason())
                    .plain("venue", sell.venue())
                    .number("slot", sell.slot())
                    .amount("tokens", sell.tokens())
                    .amount("lamportsOut", sell.lamportsOut())
                    .amount("minLamportsOut", sell.minLamportsOut())
                    .bool("signed", sell.signed());
            String transaction = sell.transaction();
            if (withTransaction && transaction != null) {
                line.plain("transaction", transaction);
            }
            line.number("decisionMicros", sell.decisionMicros());
        } else if (event instanceof SniperEvent.Fill fill) {
            open("fill", event)
                    .plain("side", fill.side())
                    .plain("venue", fill.venue())
                    .number("slot", fill.slot())
                    .amount("tokens", fill.tokens())
                    .amount("lamports", fill.lamports())
                    .bool("real", fill.real());
        } else if (event instanceof SniperEvent.Mark mark) {
            open("mark", event)
                    .string("symbol", mark.symbol())
                    .plain("venue", mark.venue())
                    .rounded("marketCapUsd", mark.marketCapUsd(), 2)
                    .time("decidedAt", mark.decidedAt())
                    .time("enteredAt", mark.enteredAt());
            writeAmounts(line, mark.amounts())
                    .amount("tokensHeld", mark.tokensHeld())
                    .number("sales", mark.sales())
                    .bool("real", mark.real())
                    .amount("worth", mark.worth())
                    .string("profit", mark.profit())
                    .rounded("gain", mark.gain(), 6)
                    .rounded("peakGain", mark.peakGain(), 6);
        } else if (event instanceof SniperEvent.Position position) {
            writePosition(open("position", event), position);
        } else if (event instanceof SniperEvent.Update update) {
            writeValuation(open("update", event), update.valuation());
        } else if (event instanceof SniperEvent.Eligible eligible) {
            writeValuation(open("eligible", event), eligible.valuation());
            writeSignals(eligible.signals());
        } else if (event instanceof SniperEvent.Launch launch) {
            open("launch", event)
                    .string("bondingCurve", launch.bondingCurve())
                    .string("creator", launch.creator())
                    .string("launcher", launch.launcher())
                    .string("name", launch.name())
                    .string("symbol", launch.symbol())
                    .string("uri", launch.uri())
                    .string("quoteMint", launch.quoteMint())
                    .string("tokenProgram", launch.tokenProgram())
                    .bool("mayhem", launch.mayhem())
                    .bool("cashback", launch.cashback())
                    .number("slot", launch.slot())
                    .string("signature", launch.signature())
                    .string("source", launch.source());
        } else if (event instanceof SniperEvent.Simulation simulation) {
            open("simulation", event)
                    .bool("ok", simulation.ok())
                    .string("error", simulation.error())
                    .string("usualCause", simulation.usualCause())
                    .number("unitsConsumed", simulation.unitsConsumed())
                    .strings("logs", simulation.logs());
        } else if (event instanceof SniperEvent.Skipped skipped) {
            writeSkipped(skipped);
        } else {
            open(event instanceof SniperEvent.Graduated ? "graduated" : "expired", event);
        }
    }

    private void writeSkipped(SniperEvent.Skipped skipped) {
        open("skipped", skipped).string("reason", skipped.reason());
        SniperEvent.Breach breach = skipped.breach();
        if (breach != null) {
            line.string("signal", breach.signal())
                    .number("value", decimal(breach.value()))
                    .number("limit", decimal(breach.limit()))
                    .string("detail", breach.detail());
        }
        Signals signals = skipped.signals();
        if (signals != null) {
            writeSignals(signals);
        }
    }

    private static @Nullable BigDecimal decimal(@Nullable Double value) {
        return value == null ? null : BigDecimal.valueOf(value).stripTrailingZeros();
    }

    /** The fields that a {@code position} event and a backtest's {@code trade} line have in common. */
    public static JsonLine writePosition(JsonLine line, SniperEvent.Position position) {
        line.string("symbol", position.symbol())
                .string("ending", position.ending())
                .time("decidedAt", position.decidedAt())
                .time("endedAt", position.time());
        return writeAmounts(line, position.amounts()).string("profit", position.profit());
    }

    /** Each by its own accessor, which is several times quicker than a loop over {@link Signal}. */
    private void writeSignals(Signals signals) {
        line.beginObject("signals");
        share("creatorHolding", signals.creatorHolding());
        share("creatorSold", signals.creatorSold());
        share("top10Holding", signals.top10Holding());
        count("holders", signals.holders());
        count("snipers", signals.snipers());
        share("sniperHolding", signals.sniperHolding());
        share("bundleBought", signals.bundleBought());
        share("bundleHolding", signals.bundleHolding());
        count("buys", signals.buys());
        count("sells", signals.sells());
        Long volume = signals.volume();
        if (volume == null) {
            line.string("volume", null);
        } else {
            line.amount("volume", volume);
        }
        count("creatorLaunches", signals.creatorLaunches());
        count("copies", signals.copies());
        count("followed", signals.followed());
        line.rounded("historyHours", signals.historyHours(), 2)
                .string("unknown", signals.unknown())
                .endObject();
    }

    private void share(String name, @Nullable Double value) {
        if (value == null) {
            line.string(name, null);
        } else {
            line.rounded(name, value, 6);
        }
    }

    private void count(String name, @Nullable Integer value) {
        if (value == null) {
            line.string(name, null);
        } else {
            line.number(name, value);
        }
    }

    private static JsonLine writeAmounts(JsonLine line, SniperEvent.Amounts amounts) {
        return line.amount("tokens", amounts.tokens())
                .amount("spent", amounts.spent())
                .amount("received", amounts.received())
                .amount("networkFees", amounts.networkFees())
                .amount("tips", amounts.tips())
                .amount("rent", amounts.rent())
                .amount("rentReturned", amounts.rentReturned())
                .number("failedAttempts", amounts.failedAttempts());
    }

    private static void writeValuation(JsonLine line, SniperEvent.Valuation valuation) {
        line.number("slot", valuation.slot())
                .amount("virtualSolReserves", valuation.virtualSolReserves())
                .amount("virtualTokenReserves", valuation.virtualTokenReserves())
                .rounded("reservesUsd", valuation.reservesUsd(), 2)
                .rounded("marketCapUsd", valuation.marketCapUsd(), 2)
                .rounded("progress", valuation.progress(), 6);
    }

    private void writeSummary(SniperEvent.Summary summary) {
        open("summary", summary)
                .number("seconds", BigDecimal.valueOf(summary.ran().toMillis(), 3))
                .number("launches", summary.launches())
                .number("batches", summary.batches())
                .number("eligible", summary.eligible())
                .number("buys", summary.buys())
                .number("simulationsOk", summary.simulationsOk())
                .number("simulationsFailed", summary.simulationsFailed())
                .number("simulationsUnanswered", summary.simulationsUnanswered())
                .number("skipped", summary.skipped())
                .number("expired", summary.expired())
                .number("graduated", summary.graduated())
                .number("gaps", summary.gaps())
                .number("malformed", summary.malformed())
                .number("droppedUpdates", summary.droppedUpdates())
                .objects(
                        "feeds",
                        summary.feeds(),
                        feed -> line.string("name", feed.name())
                                .number("transactions", feed.transactions())
                                .number("firsts", feed.firsts())
                                .number("slots", feed.slots())
                                .number("bytes", feed.bytes())
                                .number("reconnects", feed.reconnects()));
        SniperEvent.PaperSummary paper = summary.paper();
        if (paper != null) {
            line.object(
                    "paper",
                    paper,
                    all -> line.number("closed", paper.closed())
                            .number("wins", paper.wins())
                            .number("missed", paper.missed())
                            .number("open", paper.open())
                            .string("profit", paper.profit())
                            .string("openProfit", paper.openProfit())
                            .string("totalProfit", paper.profit() + paper.openProfit()));
        }
        ProviderUsage usage = ProviderUsage.of(summary);
        line.number("rpcCalls", summary.rpcCalls())
                .number("bytesPerHour", Math.round(usage.bytesPerHour()))
                .number("callsPerHour", Math.round(usage.callsPerHour()))
                .number("creditsPerDay", Math.round(usage.creditsPerDay()));
        if (usage.creditsPerDay() > 0) {
            line.rounded("freePlanDays", usage.freePlanDays(), 1);
        }
    }

    private JsonLine open(String type, SniperEvent event) {
        line.open(type).time("time", event.time());
        return event instanceof SniperEvent.CoinEvent coin
                ? line.plain("mint", coin.mint().toString())
                : line;
    }
}
