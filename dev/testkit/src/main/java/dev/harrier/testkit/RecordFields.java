package dev.harrier.testkit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assertions;

/** Compares a record with JSON that uses the IDL's snake_case names and writes integers as decimal strings. */
public final class RecordFields {
    private RecordFields() {}

    /** Asserts that {@code actual} has every field of {@code expected}, with the same value. */
    public static void assertMatches(JsonNode expected, Object actual) {
        assertMatches(expected, actual, actual.getClass().getSimpleName());
    }

    private static void assertMatches(JsonNode expected, Object actual, String path) {
        if (expected.isObject()) {
            for (Map.Entry<String, JsonNode> field : expected.properties()) {
                assertMatches(field.getValue(), component(actual, field.getKey()), path + "." + field.getKey());
            }
        } else if (actual instanceof List<?> list) {
            Assertions.assertEquals(expected.size(), list.size(), path);
            for (int i = 0; i < list.size(); i++) {
                assertMatches(expected.get(i), list.get(i), path + "[" + i + "]");
            }
        } else if (actual instanceof Long number && !path.endsWith("timestamp")) {
            Assertions.assertEquals(expected.asText(), Long.toUnsignedString(number), path);
        } else {
            Assertions.assertEquals(expected.asText(), actual.toString(), path);
        }
    }

    private static Object component(Object record, String snakeCase) {
        String name = Pattern.compile("_(.)")
                .matcher(snakeCase)
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
        try {
            return requireNonNull(record.getClass().getMethod(name).invoke(record));
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(record.getClass() + " has no " + name, e);
        }
    }
}
