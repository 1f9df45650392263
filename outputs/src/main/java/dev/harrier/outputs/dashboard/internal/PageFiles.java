package dev.harrier.outputs.dashboard.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The page's files, read from the jar once. Nothing else there can be asked for. */
final class PageFiles {
    record Content(String type, byte[] bytes) {}

    static final List<String> NAMES = List.of(
            "index.html",
            "icon.svg",
            "theme.css",
            "page.css",
            "theme.js",
            "main.js",
            "state.js",
            "stream.js",
            "dom.js",
            "format.js",
            "overview.js",
            "rows.js",
            "coins.js",
            "buys.js",
            "positions.js",
            "equity.js",
            "signals.js",
            "detail.js",
            "chart.js");

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private final Map<String, Content> byPath = new HashMap<>();
    private int version;

    PageFiles() throws IOException {
        for (String name : NAMES) {
            try (InputStream in = requireNonNull(PageFiles.class.getResourceAsStream("page/" + name), name)) {
                byte[] bytes = in.readAllBytes();
                String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8";
                byPath.put(name.equals("index.html") ? "/" : "/page/" + name, new Content(type, bytes));
                version = 31 * version + Arrays.hashCode(bytes);
            }
        }
    }

    @Nullable
    Content at(String path) {
        return byPath.get(path);
    }

    /** Changes when any of the files does. */
    int version() {
        return version;
    }
}
