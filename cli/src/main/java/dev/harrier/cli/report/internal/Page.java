package dev.harrier.cli.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One HTML page, with no script and nothing to fetch. All that it is given is text, and stays text. */
public final class Page {
    /**
     * A table's row. If it has fewer cells than the table, its last one takes the rest.
     *
     * @param colour of the curve that it stands for, or null
     */
    public record Row(@Nullable Integer colour, List<String> cells) {
        public static Row of(List<String> cells) {
            return new Row(null, cells);
        }
    }

    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            """;

    /** A longer cell, such as an address, may wrap. */
    private static final int LONG_CELL = 30;

    private final StringBuilder html = new StringBuilder(HEAD);

    public Page(String title) {
        element("title", title);
        html.append("<style>\n").append(stylesheet()).append("</style></head><body>\n");
        element("h1", title);
    }

    /** Whether a file that begins so is such a page. */
    static boolean isOne(String start) {
        return start.startsWith(HEAD);
    }

    /** The one sentence that the reader came for. */
    public void verdict(String text) {
        paragraph("verdict", text);
    }

    /** Something not to be overlooked. */
    public void note(String text) {
        paragraph("note", text);
    }

    public void aside(String text) {
        paragraph("soft", text);
    }

    public void section(String title, String lead) {
        element("h2", title);
        aside(lead);
    }

    public void list(List<String> items) {
        html.append("<ul>");
        items.forEach(item -> element("li", item));
        html.append("</ul>\n");
    }

    public void chart(Chart.Axis x, Chart.Axis y, List<Chart.Curve> curves) {
        html.append(Chart.draw(x, y, curves));
    }

    public void table(List<String> heads, Stream<Row> rows) {
        html.append(heads.size() > 5 ? "<div class=\"scroll wide\">" : "<div class=\"scroll\">")
                .append("<table><tr>");
        heads.forEach(head -> html.append("<th>").append(escape(head)).append("</th>"));
        rows.forEach(row -> {
            html.append("</tr>\n<tr>");
            for (int i = 0; i < row.cells().size(); i++) {
                int span = i == row.cells().size() - 1 ? heads.size() - i : 1;
                html.append(
                                span > 1
                                        ? "<td colspan=\"" + span + "\">"
                                        : "<td data-head=\"" + escape(heads.get(i)) + "\""
                                                + (row.cells().get(i).length() > LONG_CELL ? " class=\"long\">" : ">"))
                        .append(i == 0 && row.colour() != null ? Chart.swatch(row.colour()) : "")
                        .append(escape(row.cells().get(i)))
                        .append("</td>");
            }
        });
        html.append("</tr></table></div>\n");
    }

    @Override
    public String toString() {
        return html + "</body></html>\n";
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private void paragraph(String style, String text) {
        html.append("<p class=\"" + style + "\">" + escape(text) + "</p>\n");
    }

    private void element(String tag, String text) {
        html.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    private static String stylesheet() {
        try (InputStream css = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return new String(css.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
