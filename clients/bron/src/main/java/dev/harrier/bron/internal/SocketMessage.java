package dev.harrier.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.internal.Json;
import java.util.List;
import java.util.Optional;

/**
 * A message from Bron's socket.
 *
 * @param body already parsed, if it came as a string that holds JSON
 */
record SocketMessage(int status, JsonNode headers, JsonNode body) {
    /** Empty if the text is not a frame, or is one whose transactions cannot be made out. */
    static Optional<SocketMessage> parse(String text) {
        JsonNode json = Json.readOrMissing(text);
        long status = json.hasNonNull("status")
                ? JsonFields.whole(json.path("status")).orElse(-1L)
                : 200;
        if (!json.isObject() || status < 0 || status > 999) {
            return Optional.empty();
        }
        JsonNode body = json.path("body");
        JsonNode inner = body.isTextual() ? Json.readOrMissing(body.asText()) : body;
        SocketMessage frame =
                new SocketMessage((int) status, json.path("headers"), inner.isMissingNode() ? body : inner);
        return frame.isError() || frame.isReadable() ? Optional.of(frame) : Optional.empty();
    }

    boolean isError() {
        return status >= 400;
    }

    private boolean isReadable() {
        return body.isObject()
                ? !body.hasNonNull("transactions") || body.path("transactions").isArray()
                : !body.isArray() && body.asText("").isEmpty();
    }

    List<JsonNode> transactions() {
        return body.path("transactions").valueStream().toList();
    }
}
