package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.harrier.cli.internal.Style;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JSON for a terminal or a pipe: numbers exact, and nothing in it that a terminal would obey. */
final class JsonText {
    private JsonText() {}

    static String line(JsonNode value) {
        return Printable.json(Json.write(value));
    }

    /** Indented by two. */
    static String indented(JsonNode value, Style style) {
        return indented(value, style, "");
    }

    private static String indented(JsonNode value, Style style, String indent) {
        if (value.isValueNode()) {
            return value.isTextual() ? style.green(line(value)) : style.yellow(line(value));
        }
        if (value.isEmpty()) {
            return line(value);
        }
        String inner = indent + "  ";
        Stream<String> parts = value.isArray()
                ? value.valueStream().map(element -> indented(element, style, inner))
                : value.propertyStream()
                        .map(field -> style.cyan(line(TextNode.valueOf(field.getKey()))) + ": "
                                + indented(field.getValue(), style, inner));
        return parts.collect(Collectors.joining(
                ",\n" + inner,
                (value.isArray() ? "[\n" : "{\n") + inner,
                "\n" + indent + (value.isArray() ? "]" : "}")));
    }
}
