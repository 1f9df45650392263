package dev.harrier.sniper.recording.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.JsonLine;
import dev.harrier.sniper.market.internal.Input;
import java.math.BigDecimal;
import java.time.Instant;

/** An open position as one line of a recording. */
final class PositionLine {
    private PositionLine() {}

    static JsonLine write(JsonLine line, Input.Resume position) {
        SniperEvent.Launch launch = position.launch();
        SniperEvent.Mark mark = position.mark();
        SniperEvent.Amounts amounts = mark.amounts();
        return line.string("mint", launch.mint())
                .string("bondingCurve", launch.bondingCurve())
                .string("creator", launch.creator())
                .string("user", launch.launcher())
                .string("name", launch.name())
                .string("symbol", launch.symbol())
                .string("uri", launch.uri())
                .string("quoteMint", launch.quoteMint())
                .string("tokenProgram", launch.tokenProgram())
                .bool("mayhem", launch.mayhem())
                .bool("cashback", launch.cashback())
                .number("launchSlot", launch.slot())
                .string("signature", launch.signature())
                .string("source", launch.source())
                .number("launchedAt", launch.time().toEpochMilli())
                .number("markedAt", mark.time().toEpochMilli())
                .string("venue", mark.venue())
                .string("marketCapUsd", Double.toString(mark.marketCapUsd()))
                .number("decidedAt", mark.decidedAt().toEpochMilli())
                .number("enteredAt", mark.enteredAt().toEpochMilli())
                .number("tokens", amounts.tokens())
                .number("spent", amounts.spent())
                .number("received", amounts.received())
                .number("networkFees", amounts.networkFees())
                .number("tips", amounts.tips())
                .number("rent", amounts.rent())
                .number("failedAttempts", amounts.failedAttempts())
                .number("tokensHeld", mark.tokensHeld())
                .number("sales", mark.sales())
                .bool("real", mark.real())
                .number("worth", mark.worth())
                .number("profit", mark.profit())
                .string("gain", Double.toString(mark.gain()))
                .string("peakGain", Double.toString(mark.peakGain()));
    }

    static Input.Resume read(Row row) {
        Address mint = row.address("mint");
        SniperEvent.Launch launch = new SniperEvent.Launch(
                time(row, "launchedAt"),
                mint,
                row.address("bondingCurve"),
                row.address("creator"),
                row.text("name"),
                row.text("symbol"),
                row.text("uri"),
                row.address("quoteMint"),
                row.address("tokenProgram"),
                row.flag("mayhem"),
                row.flag("cashback"),
                row.whole("launchSlot"),
                row.text("signature"),
                row.text("source"),
                row.address(row.has("user") ? "user" : "creator"));
        long tokens = row.whole("tokens", 1, Long.MAX_VALUE);
        SniperEvent.Amounts amounts = new SniperEvent.Amounts(
                tokens,
                row.whole("spent", 1, Long.MAX_VALUE),
                row.whole("received"),
                row.whole("networkFees"),
                row.whole("tips"),
                row.whole("rent"),
                0,
                row.whole("failedAttempts"));
        return new Input.Resume(
                launch,
                new SniperEvent.Mark(
                        time(row, "markedAt"),
                        mint,
                        launch.symbol(),
                        row.text("venue"),
                        exact(row, "marketCapUsd"),
                        time(row, "decidedAt"),
                        time(row, "enteredAt"),
                        amounts,
                        row.whole("tokensHeld", 1, tokens),
                        (int) row.whole("sales", 0, Integer.MAX_VALUE),
                        row.flag("real"),
                        row.whole("worth"),
                        row.whole("profit"),
                        exact(row, "gain"),
                        exact(row, "peakGain")));
    }

    private static Instant time(Row row, String name) {
        return Instant.ofEpochMilli(row.whole(name, 0, RecordingReader.LATEST));
    }

    /** It is kept as text, so that no tool rounds it. */
    private static double exact(Row row, String name) {
        try {
            return new BigDecimal(row.text(name)).doubleValue();
        } catch (NumberFormatException e) {
            throw new MalformedDataException("expected a number as " + name);
        }
    }
}
