package dev.harrier.outputs.journal.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one run saw of one coin.
 *
 * @param position its {@code position} event or its last {@code mark}, from whichever run; a missing node if it had none
 * @param events in order, as JSON. The one {@code update} is the coin's peak
 */
public record CoinTimeline(PastRun run, String mint, JsonNode position, List<ObjectNode> events) {
    /** The event of this type, or a missing node. */
    public JsonNode event(String type) {
        for (JsonNode event : events) {
            if (event.path("type").asText().equals(type)) {
                return event;
            }
        }
        return MissingNode.getInstance();
    }

    public boolean has(String type) {
        return !event(type).isMissingNode();
    }

    /** The {@code buy} event, with what the coin's other events add to it. */
    public ObjectNode buy() {
        ObjectNode buy = event("buy").deepCopy();
        JsonNode launch = event("launch");
        JsonNode eligible = event("eligible");
        JsonNode simulation = event("simulation");
        buy.put("run", run.id()).put("buyer", run.buyer());
        List.of("symbol", "name", "creator").forEach(field -> buy.set(field, launch.get(field)));
        List.of("reservesUsd", "marketCapUsd", "signals").forEach(field -> buy.set(field, eligible.get(field)));
        buy.set("simulationOk", simulation.get("ok"));
        buy.set("simulationError", simulation.get("error"));
        if (!position.isMissingNode()) {
            buy.put("ending", position.path("ending").asText("open")).set("profit", position.get("profit"));
        }
        return buy;
    }

    /** {@code bought}, {@code eligible}, {@code skipped}, {@code graduated}, {@code expired} or {@code undecided}. */
    public String outcome() {
        return has("buy") || has("mark")
                ? "bought"
                : Stream.of("eligible", "skipped", "graduated", "expired")
                        .filter(this::has)
                        .findFirst()
                        .orElse("undecided");
    }
}
