package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.bron.internal.ListFilter;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.LineWriter;
import dev.harrier.cli.internal.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints answers as {@code --output}, {@code --columns} and {@code --cell-max} say. Making one checks those flags. */
final class ResponsePrinter {
    private enum Format {
        JSON,
        YAML,
        JSONL,
        TABLE
    }

    private final LineWriter out;
    private final Style style;
    private final Format format;
    private final List<List<String>> columns;
    private final JsonTable table;

    ResponsePrinter(Console console, Arguments arguments) {
        Map<String, String> environment = console.environment();
        boolean forced = !environment.getOrDefault("FORCE_COLOR", "").isEmpty()
                && environment.getOrDefault("NO_COLOR", "").isEmpty();
        out = console.out();
        style = forced ? new Style(true) : out.style();
        format = switch (arguments.value("output").toLowerCase(Locale.ROOT)) {
            case "", "json" -> Format.JSON;
            case "yaml", "yml" -> Format.YAML;
            case "jsonl" -> Format.JSONL;
            case "table" -> Format.TABLE;
            default ->
                throw CommandFailure.failed("--output: " + Arguments.quote(arguments.value("output"))
                        + " is not valid; expected json, yaml, jsonl or table");
        };
        columns = Arrays.stream(arguments.value("columns").split(","))
                .filter(column -> !column.isBlank())
                .map(column -> List.of(column.strip().split("\\.", -1)))
                .toList();
        ListFilter cellMax = new ListFilter("cell-max", ListFilter.Kind.COUNT, List.of());
        table = new JsonTable(
                columns,
                Integer.parseInt(BronErrors.checking(
                        "--", () -> cellMax.normalize(EffectiveSettings.first(arguments.value("cell-max"), "28")))));
    }

    /** An empty answer prints nothing. */
    void one(JsonNode answer) {
        JsonNode shaped = JsonTransforms.normalize(answer);
        if (format == Format.TABLE && shaped.isObject()) {
            lines(table.fields(shaped));
        } else if (!shaped.isMissingNode()) {
            document(JsonTransforms.project(shaped, columns));
        }
    }

    /** A list in a wrapper, which JSON and YAML keep. */
    void list(JsonNode answer, String field) {
        if (format == Format.JSONL || format == Format.TABLE) {
            list(answer.path(field));
        } else if (JsonTransforms.normalize(answer) instanceof ObjectNode wrapper) {
            if (wrapper.path(field).isArray()) {
                wrapper.set(field, JsonTransforms.project(wrapper.path(field), columns));
            }
            document(wrapper);
        } else {
            one(answer);
        }
    }

    void list(JsonNode elements) {
        JsonNode shaped = JsonTransforms.normalize(elements);
        switch (format) {
            case JSONL -> shaped.forEach(element -> document(JsonTransforms.project(element, columns)));
            case TABLE -> {
                List<String> rows = new ArrayList<>(table.rows(shaped));
                if (!rows.isEmpty()) {
                    rows.set(0, style.bold(rows.get(0)));
                }
                lines(rows);
            }
            default -> document(JsonTransforms.project(shaped, columns));
        }
    }

    /** Indented JSON, whatever the flags say. */
    void json(JsonNode value) {
        out.line(JsonText.indented(value, style));
    }

    private void document(JsonNode value) {
        switch (format) {
            case YAML -> out.print(YamlText.of(value));
            case JSONL -> out.line(JsonText.line(value));
            default -> json(value);
        }
    }

    private void lines(List<String> lines) {
        lines.forEach(out::line);
    }
}
