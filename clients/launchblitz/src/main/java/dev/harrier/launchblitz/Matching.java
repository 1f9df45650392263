package dev.harrier.launchblitz;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.internal.Json;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the user says that ids are, since LaunchBlitz does not publish it.
 *
 * @param finalValues one of which an answer must have at {@code finalPlace} to settle its request; empty for any answer
 */
record Matching(
        @Nullable JsonPointer inRequest,
        @Nullable JsonPointer inAnswer,
        JsonPointer finalPlace,
        Set<String> finalValues) {
    static final Matching NONE = new Matching(null, null, JsonPointer.empty(), Set.of());

    /** From {@code body.id}, or from a JSON pointer such as {@code /body/id}. */
    static JsonPointer place(String path) {
        if (!path.matches("/.+|[^./][^.]*(\\.[^.]+)*")) {
            throw new IllegalArgumentException("expected a path such as body.id or /body/id");
        }
        return JsonPointer.compile(
                path.startsWith("/")
                        ? path
                        : "/" + path.replace("~", "~0").replace("/", "~1").replace('.', '/'));
    }

    Matching withIds(String requestPath, String answerPath) {
        return new Matching(idPlace(requestPath), idPlace(answerPath), finalPlace, finalValues);
    }

    Matching withFinal(String path, Set<String> values) {
        return new Matching(inRequest, inAnswer, place(path), values);
    }

    private static JsonPointer idPlace(String path) {
        JsonPointer place = place(path);
        if (place.toString().endsWith("/session_key")) {
            throw new IllegalArgumentException(
                    "session_key names the connection, so every answer has the same one; use an id of your own");
        }
        return place;
    }

    /** Empty if it has none. */
    String idOf(JsonNode request) {
        return inRequest == null ? "" : request.at(inRequest).asText("");
    }

    /** The id of the request that a message settles; empty if it settles none. */
    String settledBy(String message) {
        if (inAnswer == null) {
            return "";
        }
        JsonNode answer = Json.readOrMissing(message);
        boolean last = finalValues.isEmpty()
                || finalValues.contains(answer.at(finalPlace).asText(""));
        return last ? answer.at(inAnswer).asText("") : "";
    }
}
