package dev.harrier.cli.history.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.internal.Amounts;
import dev.harrier.outputs.journal.internal.CoinTimeline;
import dev.harrier.transport.internal.Printable;
import java.math.BigDecimal;

/** Why a coin was or was not bought, in words. */
final class Verdict {
    private Verdict() {}

    static String message(CoinTimeline timeline) {
        if (timeline.has("buy")) {
            return "Bought" + (timeline.has("eligible") ? " at " + against(timeline, "eligible") : "")
                    + ". Nothing was sent.";
        }
        String peak = timeline.has("update") ? " It peaked at " + against(timeline, "update") + "." : "";
        return "Not bought: "
                + switch (timeline.outcome()) {
                    case "eligible" ->
                        "it reached " + against(timeline, "eligible") + ", but "
                                + (timeline.run().buyer() == null ? "the run had no buyer." : "no buy was recorded.");
                    case "skipped" -> skipped(timeline) + "." + peak;
                    case "graduated" ->
                        "its curve sold out " + (peak.isEmpty() ? "before it was judged." : "first." + peak);
                    case "expired" -> expired(timeline);
                    default ->
                        (timeline.run().ended() == null
                                        ? "the run is still watching it, or was killed "
                                        : "the run ended ")
                                + (peak.isEmpty() ? "before it was judged." : "within its window." + peak);
                };
    }

    private static String skipped(CoinTimeline timeline) {
        String reason = timeline.event("skipped").path("reason").asText();
        String detail = timeline.event("skipped").path("detail").asText();
        JsonNode setting = timeline.run().settings().path(reason);
        return switch (reason) {
            case "stale" -> "it was older than both windows when it arrived (stale)";
            case "quote" -> "it is not quoted in SOL (quote)";
            case "capacity" -> "too many coins were being watched (capacity)";
            case "bought" -> "an earlier run had bought it";
            default ->
                "the filter " + Printable.of(reason + (setting.isTextual() ? "=" + setting.asText() : ""), 120)
                        + " skipped it" + (detail.isEmpty() ? "" : ": " + Printable.of(detail, 200));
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
