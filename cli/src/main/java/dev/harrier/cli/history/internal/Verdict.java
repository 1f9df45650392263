package dev.harrier.cli.history.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.internal.Amounts;
import dev.harrier.outputs.journal.internal.CoinTimeline;
import dev.harrier.transport.internal.Printable;
import java.math.BigDecimal;

/**
 * How a coin's timeline ended, and why.
 *
 * @param outcome for programs: {@code bought}, {@code eligible}, {@code skipped}, {@code graduated}, {@code expired}
 *     or {@code undecided}
 */
record Verdict(String outcome, String message) {
    static Verdict of(CoinTimeline timeline) {
        if (timeline.has("buy")) {
            return new Verdict(
                    "bought",
                    "Bought" + (timeline.has("eligible") ? " at " + against(timeline, "eligible") : "")
                            + ". Nothing was sent.");
        }
        if (timeline.has("eligible")) {
            return notBought(
                    "eligible",
                    "it reached " + against(timeline, "eligible") + ", but "
                            + (timeline.run().buyer() == null ? "the run had no buyer." : "no buy was recorded."));
        }
        String peak = timeline.has("update") ? " It peaked at " + against(timeline, "update") + "." : "";
        if (timeline.has("skipped")) {
            return notBought("skipped", skipped(timeline) + "." + peak);
        }
        if (timeline.has("graduated")) {
            return notBought(
                    "graduated", "its curve sold out " + (peak.isEmpty() ? "before it was judged." : "first." + peak));
        }
        if (timeline.has("expired")) {
            return notBought("expired", expired(timeline));
        }
        String when = peak.isEmpty() ? "before it was judged." : "within its window." + peak;
        return notBought(
                "undecided",
                timeline.run().ended() == null
                        ? "the run is still watching it, or was killed " + when
                        : "the run ended " + when);
    }

    private static Verdict notBought(String outcome, String why) {
        return new Verdict(outcome, "Not bought: " + why);
    }

    private static String skipped(CoinTimeline timeline) {
        String reason = timeline.event("skipped").path("reason").asText();
        JsonNode setting = timeline.run().settings().path(reason);
        return switch (reason) {
            case "stale" -> "it was older than both windows when it arrived (stale)";
            case "quote" -> "it is not quoted in SOL (quote)";
            case "capacity" -> "too many coins were being watched (capacity)";
            case "bought" -> "an earlier run had bought it";
            default ->
                "the filter " + Printable.of(reason + (setting.isTextual() ? "=" + setting.asText() : ""), 120)
                        + " skipped it";
        };
    }

    private static String expired(CoinTimeline timeline) {
        if (!timeline.has("update")) {
            return "its window ended while the sniper could not judge it, as when there is no SOL price.";
        }
        BigDecimal threshold = timeline.run().thresholdUsd();
        boolean reached =
                threshold != null && timeline.run().onBasis(timeline.event("update")) >= threshold.doubleValue();
        return "it peaked at " + against(timeline, "update")
                + (reached ? ", but decisions were waiting then, as for a blockhash." : ", and its window ended.");
    }

    /** {@code $6,120, 76% of the $8,000 threshold on the price basis}. */
    private static String against(CoinTimeline timeline, String type) {
        double usd = timeline.run().onBasis(timeline.event(type));
        BigDecimal threshold = timeline.run().thresholdUsd();
        if (threshold == null || threshold.signum() == 0) {
            return Amounts.usd(usd);
        }
        return Amounts.usd(usd) + ", " + (long) (100 * usd / threshold.doubleValue()) + "% of the "
                + Amounts.usd(threshold.doubleValue()) + " threshold on the "
                + timeline.run().basis() + " basis";
    }
}
