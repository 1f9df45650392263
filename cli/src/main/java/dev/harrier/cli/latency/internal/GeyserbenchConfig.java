package dev.harrier.cli.latency.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.streams.Commitment;
import dev.harrier.transport.internal.Printable;
import dev.harrier.transport.internal.Redactor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a geyserbench {@code config.toml} asks for, besides its endpoints. Null is unset. */
record GeyserbenchConfig(
        @Nullable Long transactions,
        @Nullable String account,
        @Nullable Commitment commitment) {
    static final GeyserbenchConfig NONE = new GeyserbenchConfig(null, null, null);

    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_NAME_LENGTH = 40;

    /** Adds the file's endpoints to the others, and its faults to the settings. */
    static GeyserbenchConfig read(String file, Console console, SettingSources settings, EndpointSettings endpoints) {
        JsonNode root = parse(file, console);
        if (!root.path("endpoint").isArray()) {
            throw CommandFailure.usage(Printable.of(file) + " has no [[endpoint]] table, with a name, url and kind.");
        }
        int number = 0;
        for (JsonNode endpoint : root.path("endpoint")) {
            number++;
            String name = "endpoint-" + number;
            try {
                name = Printable.of(text(endpoint, "name", name), MAX_NAME_LENGTH);
                String kind = text(endpoint, "kind", "yellowstone");
                if (kind.equalsIgnoreCase("yellowstone")) {
                    warnOfOthers(endpoint, "endpoint " + name, List.of("name", "url", "x_token", "kind"), console);
                    String token = text(endpoint, "x_token", "");
                    endpoints.add(
                            name,
                            EndpointSettings.url(text(endpoint, "url", "")),
                            token.isEmpty() ? null : Parse.token(token));
                } else {
                    console.warn("endpoint " + name + " is skipped: its kind is " + shown(kind)
                            + ", and Harrier speaks only yellowstone");
                }
            } catch (IllegalArgumentException e) {
                settings.fault(Printable.of(file) + ", endpoint " + name + ": " + e.getMessage());
            }
        }
        JsonNode config = root.path("config");
        warnOfOthers(config, "[config]", List.of("transactions", "account", "commitment"), console);
        return new GeyserbenchConfig(
                value(config, "transactions", LatencyCommand::samples, settings),
                value(config, "account", LatencyCommand::account, settings),
                value(config, "commitment", text -> Parse.choice(text, Commitment.class), settings));
    }

    private static void warnOfOthers(JsonNode table, String where, List<String> known, Console console) {
        table.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !known.contains(key))
                .forEach(key -> console.warn(
                        where + ": " + shown(key) + " is ignored; its keys are " + String.join(", ", known)));
    }

    private static String shown(String text) {
        return Parse.isQuotable(text) ? Printable.of(text) : Redactor.MASK;
    }

    private static JsonNode parse(String file, Console console) {
        try {
            String text = TextFiles.text(TextFiles.bytes(console.path(file), MAX_BYTES));
            return new TomlMapper().readTree(text.replaceAll("[\\p{Zs}]", " "));
        } catch (StreamConstraintsException e) {
            throw CommandFailure.usage(Printable.of(file) + " is nested too deeply, or has a number that is too long.");
        } catch (JsonProcessingException e) {
            // The parser's own words may quote a token.
            String where = e.getLocation() == null
                    ? ""
                    : " near line " + e.getLocation().getLineNr();
            throw CommandFailure.usage(Printable.of(file) + " is not valid TOML" + where
                    + ". Text needs straight quotes, and a key may appear only once.");
        } catch (IOException e) {
            throw CommandFailure.usage(TextFiles.shown(file) + " cannot be read: " + e.getMessage() + ".");
        }
    }

    private static <T> @Nullable T value(
            JsonNode config, String key, Function<String, T> parse, SettingSources settings) {
        try {
            String text = text(config, key, "");
            return text.isEmpty() ? null : parse.apply(text);
        } catch (IllegalArgumentException e) {
            settings.fault("[config] " + key + ": " + e.getMessage());
            return null;
        }
    }

    private static String text(JsonNode table, String key, String byDefault) {
        if (table.path(key).isContainerNode()) {
            throw new IllegalArgumentException("expected one value for " + key + ", not a list or a table");
        }
        String text = TextFiles.requireDecoded(TextFiles.strip(table.path(key).asText("")));
        return text.isEmpty() ? byDefault : text;
    }
}
