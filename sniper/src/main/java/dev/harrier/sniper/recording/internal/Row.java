package dev.harrier.sniper.recording.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One line of a recording, by its fields. It is filled again for each line. A field that is missing or of the wrong kind
 * gets a {@link MalformedDataException}. One thread.
 */
final class Row {
    private static final int MOST_VALUES = 1_000;
    private static final int ADDRESSES_KEPT = 20_000;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(8)
                    .maxNumberLength(60)
                    .maxNameLength(200)
                    .maxTokenCount(4 * MOST_VALUES)
                    .build())
            .build();

    private final Map<String, Object> fields = new HashMap<>(64);
    /** Mints and creators come again and again, and decoding them is much of a replay's work. */
    private final Map<String, Address> addresses = new HashMap<>();

    /** Returns false if the bytes are not one JSON object. */
    boolean read(byte[] bytes, int offset, int length) {
        fields.clear();
        try (JsonParser json = JSON.createParser(bytes, offset, length)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return false;
            }
            readObject(json, fields);
            return json.nextToken() == null;
        } catch (IOException | NumberFormatException e) {
            return false;
        }
    }

    private static Map<String, Object> readObject(JsonParser json, Map<String, Object> into) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                into.put(name, readValue(json));
            }
        }
        return into;
    }

    private static Object readValue(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_NUMBER_INT -> json.getLongValue();
            case VALUE_NUMBER_FLOAT -> json.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case START_OBJECT -> readObject(json, new LinkedHashMap<>());
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    items.add(readValue(json));
                }
                yield items;
            }
            default -> json.getText();
        };
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    boolean is(String name, String text) {
        return text.equals(fields.get(name));
    }

    String text(String name) {
        return field(name, String.class, "text");
    }

    /** False if it is missing. */
    boolean flag(String name) {
        return has(name) && field(name, Boolean.class, "true or false");
    }

    long whole(String name) {
        if (fields.get(name) instanceof Long whole) {
            return whole;
        }
        try {
            return decimal(name).longValueExact(); // older versions of jq write 1e+15
        } catch (ArithmeticException e) {
            throw wrong(name, "a whole number");
        }
    }

    long whole(String name, long least, long most) {
        long whole = whole(name);
        if (whole < least || whole > most) {
            throw wrong(name, "a number from " + least + " to " + most);
        }
        return whole;
    }

    BigDecimal decimal(String name) {
        BigDecimal number = fields.get(name) instanceof Long whole
                ? BigDecimal.valueOf(whole)
                : field(name, BigDecimal.class, "a number");
        if (Math.abs((long) number.scale()) > 60) {
            throw wrong(name, "a number of ordinary size");
        }
        return number;
    }

    /** Sixteen hexadecimal digits. */
    long hex(String name) {
        try {
            return HexFormat.fromHexDigitsToLong(text(name));
        } catch (IllegalArgumentException e) {
            throw wrong(name, "hexadecimal");
        }
    }

    byte[] base64(String name) {
        try {
            return Base64.getDecoder().decode(text(name));
        } catch (IllegalArgumentException e) {
            throw wrong(name, "base64");
        }
    }

    Address address(String name) {
        try {
            return Address.of(text(name));
        } catch (IllegalArgumentException e) {
            throw wrong(name, "an address");
        }
    }

    Address frequentAddress(String name) {
        Address address = addresses.get(text(name));
        if (address == null) {
            if (addresses.size() == ADDRESSES_KEPT) {
                addresses.clear();
            }
            address = address(name);
            addresses.put(text(name), address);
        }
        return address;
    }

    List<String> texts(String name) {
        List<?> items = field(name, List.class, "a list");
        return items.stream().map(String::valueOf).toList();
    }

    Map<String, String> textsByName(String name) {
        Map<?, ?> object = field(name, Map.class, "an object");
        Map<String, String> texts = new LinkedHashMap<>();
        object.forEach((key, value) -> texts.put(String.valueOf(key), String.valueOf(value)));
        return texts;
    }

    private <T> T field(String name, Class<T> type, String expected) {
        Object value = fields.get(name);
        if (!type.isInstance(value)) {
            throw wrong(name, expected);
        }
        return type.cast(value);
    }

    private static MalformedDataException wrong(String name, String expected) {
        return new MalformedDataException("expected " + expected + " as " + name);
    }
}
