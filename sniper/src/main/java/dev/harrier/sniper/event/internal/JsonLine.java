package dev.harrier.sniper.event.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.harrier.transport.internal.Printable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON objects as lines of UTF-8, in the forms that Harrier promises. It is on the way of every buy, where
 * docs/performance.md compares it with Jackson. One thread; each object starts with {@link #open}.
 */
public final class JsonLine {
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};

    /** Room for a number, or for the punctuation around a text. */
    private static final int SPARE = 32;

    private byte[] bytes = new byte[4_096];
    private int size;
    /** Where the lines that have been ended stop. */
    private int ended;

    private long second = Long.MIN_VALUE;
    private String secondText = "";
    private String type = "";

    /** An object that was left open is dropped. */
    public JsonLine open(String type) {
        this.type = type;
        size = ended;
        return ascii("{").plain("type", type);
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
        return name(name)
                .put('"')
                .ascii(secondText)
                .digits(time.getNano() / 1_000_000, 3)
                .put('Z')
                .put('"');
    }

    public JsonLine string(String name, @Nullable Object value) {
        return name(name).text(value);
    }

    /** ASCII of our own that needs no escaping, such as base64. */
    public JsonLine plain(String name, String value) {
        return name(name).put('"').ascii(value).put('"');
    }

    /** An unsigned amount, as a string: JavaScript and jq round numbers above 2^53. */
    public JsonLine amount(String name, long value) {
        return value < 0
                ? plain(name, Long.toUnsignedString(value))
                : name(name).put('"').digits(value, 1).put('"');
    }

    public JsonLine number(String name, long value) {
        return value < 0 ? name(name).ascii(Long.toString(value)) : name(name).digits(value, 1);
    }

    public JsonLine number(String name, @Nullable BigDecimal value) {
        return name(name).ascii(value == null ? "null" : value.toPlainString());
    }

    /** @param decimals up to 6 */
    public JsonLine rounded(String name, double value, int decimals) {
        long unit = POWERS_OF_TEN[decimals];
        if (!(Math.abs(value * unit) < 1e18)) {
            return number(name, BigDecimal.valueOf(value));
        }
        long scaled = Math.round(value * unit);
        if (scaled < 0 || decimals == 0) {
            return number(name, BigDecimal.valueOf(scaled, decimals));
        }
        return name(name).digits(scaled / unit, 1).put('.').digits(scaled % unit, decimals);
    }

    public JsonLine bool(String name, boolean value) {
        return name(name).ascii(value ? "true" : "false");
    }

    public JsonLine strings(String name, List<?> values) {
        name(name).put('[');
        values.forEach(value -> separate().text(value));
        return ascii("]");
    }

    /** The fields that follow are this object's, up to {@link #endObject}. */
    JsonLine beginObject(String name) {
        return name(name).put('{');
    }

    JsonLine endObject() {
        return ascii("}");
    }

    public <T> JsonLine object(String name, T value, Consumer<T> fields) {
        beginObject(name);
        fields.accept(value);
        return endObject();
    }

    public <T> JsonLine objects(String name, List<T> values, Consumer<T> fields) {
        name(name).put('[');
        for (T value : values) {
            separate().put('{');
            fields.accept(value);
            endObject();
        }
        return ascii("]");
    }

    /** Closes the object, and keeps its line after any earlier ones. */
    public void end() {
        ended = endObject().put('\n').size;
    }

    /** Holds the lines that have been ended, until the next write. */
    public byte[] buffer() {
        return bytes;
    }

    /** How much of the {@link #buffer} they take. */
    public int length() {
        return ended;
    }

    /** Forgets them. */
    public void clear() {
        ended = 0;
    }

    /** Closes the object, and hands over its line with any that were kept. */
    public byte[] toBytes() {
        end();
        clear();
        return Arrays.copyOf(bytes, size);
    }

    private JsonLine name(String name) {
        return separate().put('"').ascii(name).put('"').put(':');
    }

    private JsonLine separate() {
        makeRoom(0);
        byte last = bytes[size - 1];
        return last == '{' || last == '[' ? this : put(',');
    }

    /** Also escapes what JSON allows but a terminal would obey: C1 controls and direction marks. */
    private JsonLine text(@Nullable Object value) {
        if (value == null) {
            return ascii("null");
        }
        String text = value.toString();
        if (needsNoEscape(text)) {
            return put('"').ascii(text).put('"');
        }
        byte[] escaped = Printable.json(
                        new String(JsonStringEncoder.getInstance().quoteAsString(text)))
                .replace("\u007f", "\\u007f")
                .getBytes(UTF_8);
        put('"').makeRoom(escaped.length);
        System.arraycopy(escaped, 0, bytes, size, escaped.length);
        size += escaped.length;
        return put('"');
    }

    private static boolean needsNoEscape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                return false;
            }
        }
        return true;
    }

    @SuppressWarnings("deprecation") // which is only because it suits nothing but ASCII
    private JsonLine ascii(String text) {
        int length = text.length();
        makeRoom(length);
        text.getBytes(0, length, bytes, size);
        size += length;
        return this;
    }

    /** Of a number that is not negative, with zeros in front up to the least count. */
    private JsonLine digits(long value, int least) {
        int count = 1;
        for (long rest = value; rest >= 10 || count < least; rest /= 10) {
            count++;
        }
        long rest = value;
        for (int at = size + count - 1; at >= size; at--, rest /= 10) {
            bytes[at] = (byte) ('0' + rest % 10);
        }
        size += count;
        return this;
    }

    private JsonLine put(char c) {
        bytes[size++] = (byte) c;
        return this;
    }

    private void makeRoom(int length) {
        if (size + length + SPARE > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + length + SPARE));
        }
    }
}
