package dev.harrier.sniper.event.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.transport.internal.Printable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds one JSON object as a line of UTF-8. It is on the way of every buy, where it costs a fraction of a general
 * generator and has nothing to load. One thread; each object starts with {@link #open}.
 */
public final class JsonLine {
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};

    private final StringBuilder text = new StringBuilder(2_048);
    private long second = Long.MIN_VALUE;
    private String secondText = "";
    private String type = "";

    public JsonLine open(String type) {
        this.type = type;
        text.setLength(0);
        text.append('{');
        return string("type", type);
    }

    /** That of the object that is open. */
    public String type() {
        return type;
    }

    /** ISO 8601 in UTC, always with milliseconds, so that times sort as text. */
    public JsonLine time(String name, Instant time) {
        if (time.getEpochSecond() != second) {
            second = time.getEpochSecond();
            secondText = Instant.ofEpochSecond(second).toString().replace('Z', '.');
        }
        int millis = time.getNano() / 1_000_000;
        name(name)
                .append('"')
                .append(secondText)
                .append(millis / 100)
                .append(millis / 10 % 10)
                .append(millis % 10)
                .append("Z\"");
        return this;
    }

    public JsonLine string(String name, @Nullable Object value) {
        name(name);
        quote(value);
        return this;
    }

    /** Text that needs no escaping, such as base64. */
    public JsonLine plain(String name, String value) {
        name(name).append('"').append(value).append('"');
        return this;
    }

    /** An unsigned amount, as a string: JavaScript and jq round numbers above 2^53. */
    public JsonLine amount(String name, long value) {
        if (value < 0) {
            return plain(name, Long.toUnsignedString(value));
        }
        name(name).append('"').append(value).append('"');
        return this;
    }

    public JsonLine number(String name, long value) {
        name(name).append(value);
        return this;
    }

    public JsonLine number(String name, @Nullable BigDecimal value) {
        name(name).append(value == null ? "null" : value.toPlainString());
        return this;
    }

    /** @param decimals from 1 to 6 */
    public JsonLine rounded(String name, double value, int decimals) {
        long unit = POWERS_OF_TEN[decimals];
        if (!(value >= 0 && value < 1e18 / unit)) {
            return number(name, BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
        }
        long scaled = Math.round(value * unit);
        name(name).append(scaled / unit);
        // Adding the unit keeps the fraction's leading zeros, and its 1 then becomes the point.
        int point = text.length();
        text.append(unit + scaled % unit).setCharAt(point, '.');
        return this;
    }

    public JsonLine bool(String name, boolean value) {
        name(name).append(value);
        return this;
    }

    public JsonLine strings(String name, List<?> values) {
        name(name).append('[');
        for (Object value : values) {
            separate();
            quote(value);
        }
        text.append(']');
        return this;
    }

    public <T> JsonLine object(String name, T value, Consumer<T> fields) {
        name(name).append('{');
        fields.accept(value);
        text.append('}');
        return this;
    }

    public <T> JsonLine objects(String name, List<T> values, Consumer<T> fields) {
        name(name).append('[');
        for (T value : values) {
            separate().append('{');
            fields.accept(value);
            text.append('}');
        }
        text.append(']');
        return this;
    }

    /** Closes the object, and returns it with its newline. */
    public byte[] toBytes() {
        return text.append("}\n").toString().getBytes(UTF_8);
    }

    private StringBuilder name(String name) {
        return separate().append('"').append(name).append("\":");
    }

    private StringBuilder separate() {
        char last = text.charAt(text.length() - 1);
        return last == '{' || last == '[' ? text : text.append(',');
    }

    /** Also escapes what JSON allows but a terminal would obey: C1 controls and direction marks. */
    private void quote(@Nullable Object value) {
        if (value == null) {
            text.append("null");
            return;
        }
        String string = value.toString();
        text.append('"');
        for (int i = 0; i < string.length(); ) {
            int c = string.codePointAt(i);
            int end = i + Character.charCount(c);
            if (c == '"' || c == '\\') {
                text.append('\\').append((char) c);
            } else if ((c >= ' ' && c <= '~') || Printable.isSafe(c)) {
                text.appendCodePoint(c);
            } else {
                string.substring(i, end)
                        .chars()
                        .forEach(
                                unit -> text.append("\\u").append(HexFormat.of().toHexDigits((char) unit)));
            }
            i = end;
        }
        text.append('"');
    }
}
