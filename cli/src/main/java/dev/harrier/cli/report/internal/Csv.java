package dev.harrier.cli.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.internal.Printable;
import java.util.List;
import java.util.stream.Collectors;

/** Rows for a spreadsheet, in which a stranger's text cannot become a formula. */
public final class Csv {
    private Csv() {}

    /** These fields of an object. One that is missing or null is an empty cell. */
    public static String row(JsonNode line, List<String> columns) {
        return columns.stream().map(name -> cell(line.path(name))).collect(Collectors.joining(","));
    }

    private static String cell(JsonNode value) {
        String text = Printable.of(value.asText(""));
        if (value.isTextual() && text.matches("(?U)\\s*[=+\\-@＝＋－＠].*")) {
            text = "'" + text;
        }
        // Where the separator is a semicolon, one inside a name would start a cell, and that could be a formula.
        text = text.replaceAll(";(?=[\\s\"]*[=+\\-@])", ";'");
        return text.matches(".*[\",;].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
