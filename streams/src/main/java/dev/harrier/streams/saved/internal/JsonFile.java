package dev.harrier.streams.saved.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.streams.saved.internal.JsonItem.Context;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Walks a text of JSON values, as they are saved and pasted. Arrays and wrappers are streamed, so only one transaction
 * or account at a time is a tree in memory.
 */
final class JsonFile {
    /** Several times the largest transaction, with each of its bytes written as a number. */
    private static final int MAX_VALUES_IN_ITEM = 500_000;
    /** Each broken value, and each wrapper, may cost a pass over the text. */
    private static final int MAX_BROKEN = 100;

    private static final int MAX_WRAPPERS = 8;

    /** The members that may hold many items. */
    private static final Set<String> WRAPPERS = Set.of("params", "result", "value", "block", "transactions");

    private static final Pattern BETWEEN_VALUES = Pattern.compile("[\\s\\p{Z}\\p{Cf},;`]*+");
    /** What a logger or a socket client prints before a message, such as a time or an arrow. */
    private static final Pattern PREFIX = Pattern.compile("(?!\\[\\s*[\\[{\"])[^{\"\\n]{1,200}+(?=\\{\\s*[\"'\\w])");

    private static final Pattern CONSOLE_OUTPUT =
            Pattern.compile("<Buffer|Uint8Array|PublicKey|\\[(Object|Array)]|undefined|\\.\\.\\. \\d+ more");
    private static final Pattern SNAKE_CASE = Pattern.compile("(?<=[a-z])_([a-z])");

    private static final JsonFactory LENIENT = Json.MAPPER
            .getFactory()
            .rebuild()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();

    private final String text;
    private final Items items;
    private int valuesLeft;

    JsonFile(String text, Items items) {
        this.text = text;
        this.items = items;
    }

    void read() {
        Matcher gap = BETWEEN_VALUES.matcher(text);
        Matcher prefix = PREFIX.matcher(text);
        int broken = 0;
        int at = 0;
        while (gap.region(at, text.length()).lookingAt() && gap.end() < text.length()) {
            at = prefix.region(gap.end(), text.length()).lookingAt() ? prefix.end() : gap.end();
            if (text.startsWith("/*", gap.end())) {
                at = after("*/", gap.end());
            } else if (text.startsWith("//", gap.end()) || text.startsWith("#", gap.end())) {
                at = after("\n", gap.end());
            } else if (text.charAt(at) != '{' && text.charAt(at) != '[') {
                items.at(at, () -> items.skip(Items.UNKNOWN));
                at = after("\n", at);
            } else {
                try {
                    at = readValue(at, Context.NONE, 0);
                } catch (JsonProcessingException e) {
                    at = broken(at, e);
                    if (++broken == MAX_BROKEN) {
                        return;
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    private int after(String end, int from) {
        int found = text.indexOf(end, from);
        return found < 0 ? text.length() : found + end.length();
    }

    /** Reports a broken value, and returns where the next one starts: on a line of its own. */
    private int broken(int start, JsonProcessingException e) {
        // Jackson's own message quotes the text, which might be a key file given by mistake.
        JsonLocation place = e.getLocation();
        if (e instanceof StreamConstraintsException || place == null) {
            items.damaged(start, "the JSON is nested too deeply, or has an item, a number or a name that is too long");
            return text.length();
        }
        int at = (int) Math.min(text.length(), start + Math.max(0, place.getCharOffset()));
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        String near = text.substring(Math.max(lineStart, at - 20), Math.min(text.length(), at + 20));
        String where = "the JSON is broken at line " + items.line(at) + ", column " + (at - lineStart + 1);
        if (e instanceof JsonEOFException
                || text.substring(at, Math.min(text.length(), at + 9)).isBlank()) {
            where += ": it is cut off";
        } else if (CONSOLE_OUTPUT.matcher(near).find()) {
            where += ": it is console.log's output, which leaves data out; save it with JSON.stringify";
        } else if (near.matches("(?s).*[\\u2018-\\u201f].*")) {
            where += ": an editor has curled its quotes";
        } else if (near.matches("(?s).*(None|True|False).*")) {
            where += ": it is Python's print; save it with json.dumps";
        }
        items.damaged(start, where);
        // An array's items have been read up to the break. Of an object nothing has, and it may have run into the next.
        int next = text.indexOf("\n{", text.charAt(start) == '[' ? at : start);
        return next < 0 ? text.length() : next;
    }

    /** Reads the array or object at this offset, and returns where it ends. */
    private int readValue(int start, Context context, int depth) throws IOException {
        StringReader rest = new StringReader(text);
        try (JsonParser parser = LENIENT.createParser(rest)) {
            int base = (int) rest.skip(start);
            parser.nextToken();
            readValue(parser, base, context, depth);
            return base + (int) parser.currentLocation().getCharOffset();
        }
    }

    private void readValue(JsonParser parser, int base, Context context, int depth) throws IOException {
        int start = offset(parser, base);
        valuesLeft = MAX_VALUES_IN_ITEM;
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            readObject(parser, base, context, depth);
        } else if (parser.currentToken() != JsonToken.START_ARRAY) {
            JsonNode scalar = tree(parser);
            items.at(start, () -> JsonItem.read(scalar, context, items));
        } else if (parser.nextToken() == JsonToken.VALUE_STRING
                || parser.currentToken().isNumeric()) {
            JsonNode list = restOfArray(parser);
            items.at(start, () -> readScalars(list));
        } else {
            for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
                readValue(parser, base, context, depth);
            }
        }
    }

    /** A log, or the bytes of a transaction or an account. */
    private void readScalars(JsonNode list) {
        if (list.path(0).asText().startsWith("Program ")) {
            items.log(list.valueStream().map(JsonNode::asText).toList());
        } else if (list.path(1).asText().matches("base(58|64).*")
                || list.valueStream().allMatch(JsonNode::isInt)) {
            BareBytes.read(ByteEncoding.BASE58.decode(list), items);
        } else {
            items.skip(Items.UNKNOWN);
        }
    }

    /** A wrapper's slot and time may come after what it wraps, so that is passed over and read afterwards. */
    private void readObject(JsonParser parser, int base, Context outer, int depth) throws IOException {
        int start = offset(parser, base);
        ObjectNode object = Json.object();
        List<Integer> wrapped = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = name(parser);
            if (parser.nextToken().isStructStart() && WRAPPERS.contains(name) && depth < MAX_WRAPPERS) {
                wrapped.add(offset(parser, base));
                parser.skipChildren();
            } else {
                object.set(name, tree(parser));
            }
        }
        boolean request = object.has("method") && object.has("id");
        if (wrapped.isEmpty() || request || JsonItem.isData(object)) {
            items.at(start, () -> JsonItem.read(object, outer, items));
        } else {
            for (int inner : wrapped) {
                readValue(inner, outer.within(object), depth + 1);
            }
        }
    }

    private JsonNode tree(JsonParser parser) throws IOException {
        if (valuesLeft-- == 0) {
            throw new StreamConstraintsException("too many values in one item");
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            parser.nextToken();
            return restOfArray(parser);
        }
        ObjectNode object = Json.object();
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = name(parser);
                    parser.nextToken();
                    object.set(name, tree(parser));
                }
                yield object;
            }
            case VALUE_STRING -> object.textNode(parser.getText());
            case VALUE_NULL -> object.nullNode();
            case VALUE_TRUE, VALUE_FALSE -> object.booleanNode(parser.getBooleanValue());
            default ->
                switch (parser.getNumberType()) {
                    case INT -> object.numberNode(parser.getIntValue());
                    case LONG -> object.numberNode(parser.getLongValue());
                    default -> object.numberNode(parser.getDoubleValue());
                };
        };
    }

    private ArrayNode restOfArray(JsonParser parser) throws IOException {
        ArrayNode array = Json.array();
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            array.add(tree(parser));
        }
        return array;
    }

    /** In camel case, since Rust's and Python's tools keep the snake case of the protobuf. */
    private static String name(JsonParser parser) throws IOException {
        String name = parser.currentName();
        return name.indexOf('_') < 0
                ? name
                : SNAKE_CASE.matcher(name).replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }

    private static int offset(JsonParser parser, int base) {
        return base + (int) parser.currentTokenLocation().getCharOffset();
    }
}
