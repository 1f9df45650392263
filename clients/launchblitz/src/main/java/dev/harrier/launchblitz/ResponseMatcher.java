package dev.harrier.launchblitz;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.internal.Json;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the user says that ids are, since LaunchBlitz does not publish it.
 *
 * @param finalValues one of which an answer must have at {@code finalPointer} to settle its request; empty for any
 *     answer
 */
record ResponseMatcher(
        @Nullable JsonPointer inRequest,
        @Nullable JsonPointer inAnswer,
        JsonPointer finalPointer,
        Set<String> finalValues) {
    static final ResponseMatcher NONE = new ResponseMatcher(null, null, JsonPointer.empty(), Set.of());

    /** From {@code body.id}, or from a JSON pointer such as {@code /body/id}. */
    static JsonPointer pointer(String path) {
        if (!path.matches("/.+|[^./][^.]*(\\.[^.]+)*")) {
            throw new IllegalArgumentException("expected a path such as body.id or /body/id");
        }
        return JsonPointer.compile(
                path.startsWith("/")
                        ? path
                        : "/" + path.replace("~", "~0").replace("/", "~1").replace('.', '/'));
    }

    ResponseMatcher withIds(String requestPath, String answerPath) {
        return new ResponseMatcher(idPointer(requestPath), idPointer(answerPath), finalPointer, finalValues);
    }

    ResponseMatcher withFinal(String path, Set<String> values) {
        return new ResponseMatcher(inRequest, inAnswer, pointer(path), values);
    }

    private static JsonPointer idPointer(String path) {
        JsonPointer pointer = pointer(path);
        if (pointer.toString().endsWith("/session_key")) {
            throw new IllegalArgumentException(
                    "session_key names the connection, so every answer has the same one; use an id of your own");
        }
        return pointer;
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
                || finalValues.contains(answer.at(finalPointer).asText(""));
        return last ? answer.at(inAnswer).asText("") : "";
    }
}
