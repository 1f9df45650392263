package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.transport.internal.Json;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reshapes Bron's answers for printing. */
final class JsonTransforms {
    private static final Set<String> TIME_FIELDS = Set.of(
            "createdAt",
            "updatedAt",
            "terminatedAt",
            "expiresAt",
            "securityDelayExpiresAt",
            "lastUsedAt",
            "lastSignInAt",
            "deactivatedAt",
            "userSettlementDeadline");
    private static final Pattern MILLIS = Pattern.compile("\\d{13}");
    private static final DateTimeFormatter ISO =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private JsonTransforms() {}

    /** With keys sorted and times in ISO 8601, at any depth. */
    static JsonNode normalize(JsonNode value) {
        if (value.isArray()) {
            return each(value, JsonTransforms::normalize);
        }
        if (!value.isObject()) {
            return value;
        }
        ObjectNode sorted = Json.object();
        value.propertyStream().sorted(Map.Entry.comparingByKey()).forEachOrdered(field -> {
            if (TIME_FIELDS.contains(field.getKey())
                    && MILLIS.matcher(field.getValue().asText()).matches()) {
                sorted.put(
                        field.getKey(),
                        ISO.format(Instant.ofEpochMilli(field.getValue().asLong())));
            } else {
                sorted.set(field.getKey(), normalize(field.getValue()));
            }
        });
        return sorted;
    }

    /** Only what is at these paths, in their order and with its nesting. A path applies to each element of an array. */
    static JsonNode project(JsonNode value, List<List<String>> paths) {
        if (paths.isEmpty() || paths.stream().anyMatch(List::isEmpty)) {
            return value;
        }
        if (value.isArray()) {
            return each(value, element -> project(element, paths));
        }
        ObjectNode kept = Json.object();
        paths.stream().map(path -> path.get(0)).distinct().filter(value::has).forEachOrdered(name -> {
            List<List<String>> below = paths.stream()
                    .filter(path -> path.get(0).equals(name))
                    .map(path -> path.subList(1, path.size()))
                    .toList();
            JsonNode part = project(value.path(name), below);
            if (!part.isEmpty() || part.isArray() || below.contains(List.<String>of())) {
                kept.set(name, part);
            }
        });
        return kept;
    }

    /** The values at a path: several if it crosses an array. */
    static Stream<JsonNode> at(JsonNode value, List<String> path) {
        if (path.isEmpty()) {
            return value.isMissingNode() ? Stream.empty() : Stream.of(value);
        }
        return value.isArray()
                ? value.valueStream().flatMap(element -> at(element, path))
                : at(value.path(path.get(0)), path.subList(1, path.size()));
    }

    private static ArrayNode each(JsonNode array, UnaryOperator<JsonNode> change) {
        return Json.array().addAll(array.valueStream().map(change).toList());
    }
}
