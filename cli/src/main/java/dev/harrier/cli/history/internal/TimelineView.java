package dev.harrier.cli.history.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.outputs.journal.internal.CoinTimeline;
import dev.harrier.sniper.strategy.internal.Signal;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One coin's events in one run, with the run's gaps and warnings among them, and then the verdict. */
record TimelineView(LineWriter out, LocalTimes times) {
    void json(CoinTimeline timeline, List<ObjectNode> events) {

        for (ObjectNode event : events) {
            boolean buy = event.path("type").asText().equals("buy");
            BuyList.print(
                    out, buy ? timeline.buy() : event.put("run", timeline.run().id()));
        }

        BuyList.print(
                out,
                Json.object()
                        .put("type", "verdict")
                        .put("time", events.get(events.size() - 1).path("time").asText())
                        .put("mint", timeline.mint())
                        .put("run", timeline.run().id())
                        .put("outcome", timeline.outcome())
                        .put(
                                "peakUsd",
                                timeline.has("update") ? timeline.run().onBasis(timeline.event("update")) : null)
                        .put("thresholdUsd", timeline.run().thresholdUsd())
                        .put("basis", timeline.run().basis())
                        .put("message", Verdict.message(timeline)));
    }

    void text(CoinTimeline timeline, List<ObjectNode> events) {
        out.line(out.style().bold(timeline.mint()) + " in run " + timeline.run().id());
        for (JsonNode event : events) {
            String type = event.path("type").asText();
            String line = "  " + out.style().dim(times.show(event.path("time").asText())) + "  "
                    + Columns.fit(type.equals("update") ? "peak" : type, 11) + Printable.of(details(type, event), 400);
            out.line(line.stripTrailing());
            if (event.path("signals").isObject()) {
                out.line(" ".repeat(times.show(event.path("time").asText()).length() + 4)
                        + Columns.fit("signals", 11)
                        + Printable.of(signals(event.path("signals")), 500));
            }
        }
        out.line(out.style().bold(Verdict.message(timeline)));
    }

    private static String signals(JsonNode signals) {
        Stream<String> known = Signal.FIELDS.stream()
                .filter(signal -> signals.hasNonNull(signal.field()))
                .map(signal -> signal.label() + " "
                        + signal.format(signals.path(signal.field()).asDouble()));
        Stream<String> rest =
                Stream.ofNullable(signals.path("unknown").textValue()).map(why -> "the rest unknown (" + why + ")");
        Stream<String> hours = Stream.ofNullable(signals.get("historyHours"))
                .map(observed -> "earlier coins counted over "
                        + observed.decimalValue().stripTrailingZeros().toPlainString() + " of 24 hours");
        return Stream.of(known, hours, rest).flatMap(part -> part).collect(Collectors.joining(", "));
    }

    private static String details(String type, JsonNode event) {
        Function<String, String> field = name -> event.path(name).asText("");
        return switch (type) {
            case "launch" ->
                Printable.of(field.apply("name"), 40) + " (" + Printable.of(field.apply("symbol"), 20) + ") by "
                        + field.apply("creator") + ", slot " + field.apply("slot");
            case "update", "eligible" ->
                "cap " + Amounts.usd(event.path("marketCapUsd").asDouble())
                        + ", reserves " + Amounts.usd(event.path("reservesUsd").asDouble())
                        + ", " + Math.round(100 * event.path("progress").asDouble()) + "% sold";
            case "buy" ->
                Amounts.sol(event.path("spend").asLong()) + " → "
                        + Amounts.tokens(event.path("tokensOut").asLong())
                        + " tokens, at least "
                        + Amounts.tokens(event.path("minTokensOut").asLong())
                        + (event.path("signed").asBoolean() ? ", signed" : ", unsigned");
            case "simulation" ->
                event.path("ok").asBoolean()
                        ? "ok, " + Amounts.count(event.path("unitsConsumed").asLong(), "compute unit")
                        : "failed: " + field.apply("error")
                                + (event.hasNonNull("usualCause") ? ". Usual cause: " + field.apply("usualCause") : "");
            case "sell" ->
                Amounts.tokens(event.path("tokens").asLong()) + " tokens → "
                        + Amounts.sol(event.path("lamportsOut").asLong()) + ", " + field.apply("reason") + ", "
                        + field.apply("venue");
            case "fill" ->
                field.apply("side") + " of "
                        + Amounts.tokens(event.path("tokens").asLong()) + " tokens for "
                        + Amounts.sol(event.path("lamports").asLong())
                        + (event.path("real").asBoolean() ? ", by your wallet" : ", on paper");
            case "mark" ->
                "worth " + Amounts.sol(event.path("worth").asLong()) + ", "
                        + Amounts.signedSol(event.path("profit").asLong()) + " SOL if sold";
            case "position" ->
                field.apply("ending") + ", "
                        + Amounts.signedSol(event.path("profit").asLong()) + " SOL after all costs";
            case "skipped" ->
                event.has("detail")
                        ? field.apply("detail") + " (" + field.apply("reason") + ")"
                        : field.apply("reason");
            case "gap" ->
                field.apply("source") + ": slots " + field.apply("fromSlot") + " to " + field.apply("toSlot")
                        + " may be missing";
            default -> field.apply("message");
        };
    }
}
