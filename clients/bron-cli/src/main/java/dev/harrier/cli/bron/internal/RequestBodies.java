package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.harrier.bron.internal.ListFilter;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A request's body: {@code --json} or {@code --file}, with the field flags laid over it. No number becomes a float. */
final class RequestBodies {
    private static final int MAX_BYTES = 4 << 20;

    private RequestBodies() {}

    /** Empty if nothing was given. */
    static String of(Subcommand command, Arguments arguments, Console console) {
        String source = source(arguments, console);
        ObjectNode body = source == null
                ? Json.object()
                : object(arguments.flags().containsKey("json") ? "--json" : "--file", source);
        // Sorted, so that --params comes before the flags that refine it.
        new TreeMap<>(arguments.flags()).forEach((name, value) -> {
            boolean field = command.flags.stream().anyMatch(flag -> flag.matches(name) && !Flag.BODY.contains(flag));
            if (field && !value.isEmpty()) {
                put(body, name, value(name, value));
            }
        });
        if (command.flags.contains(Flag.PARAMS) && !arguments.operands().isEmpty()) {
            JsonNode type = value("transactionType", arguments.operands().get(0));
            if (body.has("transactionType") && !body.path("transactionType").equals(type)) {
                throw CommandFailure.failed(
                        "the command says " + type.asText() + ", but transactionType says otherwise");
            }
            body.set("transactionType", type);
        }
        return source == null && body.isEmpty() ? "" : Json.write(body);
    }

    private static @Nullable String source(Arguments arguments, Console console) {
        String file = arguments.flags().get("file");
        if (file == null) {
            return arguments.flags().get("json");
        }
        if (arguments.flags().containsKey("json")) {
            throw CommandFailure.failed("give --json or --file, not both");
        }
        try {
            return TextFiles.requireDecoded(TextFiles.text(
                    file.equals("-")
                            ? TextFiles.bytes(console.in(), MAX_BYTES)
                            : TextFiles.bytes(console.path(file), MAX_BYTES)));
        } catch (IOException | IllegalArgumentException e) {
            throw CommandFailure.failed("--file: cannot read " + TextFiles.shown(file) + ": " + e.getMessage());
        }
    }

    private static ObjectNode object(String flag, String text) {
        try {
            if (Json.WHOLE.with(StreamReadFeature.STRICT_DUPLICATE_DETECTION).readTree(TextFiles.strip(text))
                    instanceof ObjectNode object) {
                return object;
            }
            throw CommandFailure.failed(flag + ": expected a JSON object");
        } catch (StreamConstraintsException e) {
            throw CommandFailure.failed(
                    flag + ": the JSON is nested too deeply, or has a number or a name that is too long");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw CommandFailure.failed(flag
                    + (e.getOriginalMessage().startsWith("Duplicate") ? ": a field is given twice" : ": not valid JSON")
                    + (at == null ? "" : ", at line " + at.getLineNr() + ", column " + at.getColumnNr()));
        }
    }

    private static JsonNode value(String name, String text) {
        return switch (name) {
            case "accept" ->
                BooleanNode.valueOf(checked(name, ListFilter.Kind.TEXT, ListFilter.BOOLEANS, text)
                        .equals("true"));
            case "transactionType" -> TextNode.valueOf(checked(name, ListFilter.Kind.TEXT, ListFilter.TYPES, text));
            case "expiresAt" -> TextNode.valueOf(checked(name, ListFilter.Kind.TIME, List.of(), text));
            case "params" -> object("--params", text);
            default ->
                name.startsWith("params.") && !name.matches(".*\\.(memo|message|description)")
                        ? parameter(text)
                        : TextNode.valueOf(text);
        };
    }

    /** Bron takes numbers as strings, so only booleans, lists and objects are anything but text. */
    private static JsonNode parameter(String text) {
        JsonNode parsed = Json.readOrMissing(text);
        return parsed.isBoolean() || parsed.isContainerNode() ? parsed : TextNode.valueOf(text);
    }

    private static String checked(String name, ListFilter.Kind kind, List<String> allowed, String text) {
        return BronErrors.checking("--", () -> new ListFilter(name, kind, allowed).normalize(text));
    }

    private static void put(ObjectNode body, String path, JsonNode value) {
        String[] names = path.split("\\.");
        ObjectNode parent = body;
        for (int i = 0; i < names.length - 1; i++) {
            if (parent.hasNonNull(names[i]) && !parent.path(names[i]).isObject()) {
                throw CommandFailure.failed("--" + path + ": " + names[i] + " is not an object");
            }
            parent = parent.withObjectProperty(names[i]);
        }
        parent.set(names[names.length - 1], value);
    }
}
