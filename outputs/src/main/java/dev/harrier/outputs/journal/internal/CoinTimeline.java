package dev.harrier.outputs.journal.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * What one run saw of one coin.
 *
 * @param events in order, as JSON. The one {@code update} is the coin's peak
 */
public record CoinTimeline(PastRun run, String mint, List<ObjectNode> events) {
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
}
