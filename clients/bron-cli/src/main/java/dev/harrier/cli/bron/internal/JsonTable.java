package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.internal.Columns;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Answers as aligned text.
 *
 * @param columns the paths to show; empty to choose them from the data
 * @param cellMax 0 for no limit
 */
record JsonTable(List<List<String>> columns, int cellMax) {
    private static final List<String> LEADING = List.of(
            "id",
            "transactionId",
            "accountId",
            "workspaceId",
            "name",
            "status",
            "transactionType",
            "type",
            "createdAt",
            "updatedAt");

    /** A header, and a row for each element; nothing if there is no column. */
    List<String> rows(JsonNode elements) {
        List<List<String>> paths = paths(elements.valueStream()
                .flatMap(JsonNode::propertyStream)
                .filter(field -> field.getValue().isValueNode())
                .map(Map.Entry::getKey));
        List<List<String>> rows = new ArrayList<>();
        rows.add(paths.stream().map(JsonTable::title).toList());
        for (JsonNode element : elements) {
            rows.add(paths.stream().map(path -> cut(cell(element, path))).toList());
        }
        return paths.isEmpty() ? List.of() : Columns.table(rows);
    }

    /** A line for each field of one object. */
    List<String> fields(JsonNode object) {
        return Columns.table(paths(object.propertyStream().map(Map.Entry::getKey)).stream()
                .map(path -> List.of(title(path), cell(object, path)))
                .toList());
    }

    private List<List<String>> paths(Stream<String> names) {
        Comparator<String> order = Comparator.<String>comparingInt(
                        name -> LEADING.contains(name) ? LEADING.indexOf(name) : LEADING.size())
                .thenComparing(Comparator.naturalOrder());
        return columns.isEmpty() ? names.distinct().sorted(order).map(List::of).toList() : columns;
    }

    private static String title(List<String> path) {
        return Printable.of(String.join(".", path));
    }

    private static String cell(JsonNode element, List<String> path) {
        return Printable.of(
                JsonTransforms.at(element, path).map(JsonTable::text).collect(Collectors.joining(",")));
    }

    private static String text(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray() ? "[…" + value.size() + "]" : "{…}";
        }
        return value.isNumber() ? Json.write(value) : value.asText("");
    }

    private String cut(String cell) {
        return cellMax == 0 ? cell : Printable.of(cell, cellMax);
    }
}
