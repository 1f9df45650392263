package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.Style;
import dev.harrier.sniper.SniperEvent;
import java.time.Duration;
import java.util.Locale;

/** The details of the lines about a position. */
public record PositionText(Style style) {
    /** In SOL, rounded as a profit is, but with no plus. */
    public static String amount(long lamports) {
        return Amounts.signedSol(lamports).replace("+", "");
    }

    String of(SniperEvent.Sell sell) {
        return style.bold(Amounts.tokens(sell.tokens()) + " tokens → " + sol(sell.lamportsOut())) + ", at least "
                + sol(sell.minLamportsOut()) + " · " + sell.reason() + where(sell.venue())
                + (sell.transaction() == null ? "" : built(sell.signed(), sell.decisionMicros()));
    }

    String of(SniperEvent.Fill fill) {
        return (fill.side().equals("buy") ? "bought " : "sold ") + Amounts.tokens(fill.tokens()) + " tokens for "
                + sol(fill.lamports()) + where(fill.venue()) + (fill.real() ? " · by your wallet" : " · on paper");
    }

    String of(SniperEvent.Mark mark) {
        return "worth " + sol(mark.worth()) + String.format(Locale.ROOT, " (%+.0f%%)", 100 * mark.gain()) + ", "
                + profit(mark.profit()) + " if sold" + where(mark.venue());
    }

    String of(SniperEvent.Position position, long total) {
        String ending = position.ending().equals("missed")
                ? "missed: the buy would have failed"
                : position.ending() + " after "
                        + Durations.format(Duration.between(position.decidedAt(), position.time()));
        return style.bold(profit(position.profit())) + " · " + ending + " · " + Amounts.signedSol(total)
                + " SOL in all";
    }

    String of(SniperEvent.PaperSummary paper) {
        return profit(paper.profit() + paper.openProfit()) + ": " + Amounts.count(paper.closed()) + " closed ("
                + Amounts.count(paper.wins(), "win") + "), " + Amounts.count(paper.missed()) + " missed, "
                + Amounts.count(paper.open()) + " open"
                + (paper.open() == 0 ? "" : " at " + Amounts.signedSol(paper.openProfit()));
    }

    static String built(boolean signed, long micros) {
        return " · " + (signed ? "signed" : "built unsigned")
                + (micros == 0 ? "" : " in " + Amounts.count(micros) + " µs") + " · not sent";
    }

    private String profit(long lamports) {
        String text = Amounts.signedSol(lamports) + " SOL";
        return lamports > 0 ? style.green(text) : style.red(text);
    }

    private static String sol(long lamports) {
        return amount(lamports) + " SOL";
    }

    private static String where(String venue) {
        return venue.equals("curve") ? "" : " on PumpSwap";
    }
}
