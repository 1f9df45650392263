package dev.harrier.cli.latency.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.cli.internal.Typed;
import dev.harrier.streams.Commitment;
import dev.harrier.transport.internal.Printable;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a geyserbench {@code config.toml} asks for, besides its endpoints. Null is unset. */
record GeyserbenchConfig(
        @Nullable Long transactions,
        @Nullable String account,
        @Nullable Commitment commitment) {
    static final GeyserbenchConfig NONE = new GeyserbenchConfig(null, null, null);

    private static final int MAX_BYTES = 1 << 20;
    private static final int LONGEST_NAME = 40;

    /** Adds the file's endpoints to the lineup, and its faults to the settings. */
    static GeyserbenchConfig read(String file, Console console, SettingSources settings, Lineup lineup) {
        JsonNode root = parse(file, console);
        if (!root.path("endpoint").isArray()) {
            throw CommandFailure.usage(Printable.of(file) + " has no [[endpoint]] table, with a name, url and kind.");
        }
        int number = 0;
        for (JsonNode endpoint : root.path("endpoint")) {
            number++;
            String name = Printable.of(text(endpoint, "name", "endpoint-" + number), LONGEST_NAME);
            String kind = text(endpoint, "kind", "yellowstone");
            String token = text(endpoint, "x_token", "");
            if (!kind.equalsIgnoreCase("yellowstone")) {
                console.warn("endpoint " + name + " is skipped: its kind is " + Printable.of(kind, LONGEST_NAME)
                        + ", and Harrier speaks only yellowstone");
                continue;
            }
            try {
                lineup.add(name, Lineup.url(text(endpoint, "url", "")), token.isEmpty() ? null : Typed.token(token));
            } catch (IllegalArgumentException e) {
                settings.fault(Printable.of(file) + ", endpoint " + name + ": " + e.getMessage());
            }
        }
        JsonNode config = root.path("config");
        return new GeyserbenchConfig(
                value(config, "transactions", LatencyCommand::samples, settings),
                value(config, "account", LatencyCommand::account, settings),
                value(config, "commitment", text -> Typed.choice(text, Commitment.class), settings));
    }

    private static JsonNode parse(String file, Console console) {
        try {
            String text = TextFiles.text(TextFiles.bytes(console.path(file), MAX_BYTES));
            return new TomlMapper().readTree(text.replaceAll("[\\p{Zs}]", " "));
        } catch (JsonProcessingException e) {
            // The parser's own words may quote a token.
            String where = e.getLocation() == null
                    ? ""
                    : " near line " + e.getLocation().getLineNr();
            throw CommandFailure.usage(Printable.of(file) + " is not valid TOML" + where
                    + ". Text needs straight quotes, and a key may appear only once.");
        } catch (IOException e) {
            throw CommandFailure.usage(Printable.of(file) + " cannot be read: " + e.getMessage() + ".");
        }
    }

    private static <T> @Nullable T value(
            JsonNode config, String key, Function<String, T> parse, SettingSources settings) {
        String text = text(config, key, "");
        try {
            return text.isEmpty() ? null : parse.apply(text);
        } catch (IllegalArgumentException e) {
            settings.fault("[config] " + key + ": " + e.getMessage());
            return null;
        }
    }

    private static String text(JsonNode table, String key, String byDefault) {
        String text = TextFiles.strip(table.path(key).asText(""));
        return text.isEmpty() ? byDefault : text;
    }
}
