package dev.harrier.sniper.event.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.harrier.transport.internal.Printable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds one JSON object as a line of UTF-8, in the forms that Harrier promises. One thread; each object starts with {@link #open}. */
public final class JsonLine {
    private static final JsonFactory JSON =
            new JsonFactoryBuilder().rootValueSeparator((String) null).build();

    private interface Write {
        void to(JsonGenerator json) throws IOException;
    }

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(2_048);
    private JsonGenerator generator = newGenerator();
    private long second = Long.MIN_VALUE;
    private String secondText = "";
    private String type = "";

    public JsonLine open(String type) {
        this.type = type;
        if (!generator.getOutputContext().inRoot()) {
            generator = newGenerator();
        }
        bytes.reset();
        return write(JsonGenerator::writeStartObject).plain("type", type);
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
        // Adding a thousand keeps the leading zeros.
        return plain(
                name,
                secondText
                        .concat(Integer.toString(1_000 + time.getNano() / 1_000_000)
                                .substring(1))
                        .concat("Z"));
    }

    public JsonLine string(String name, @Nullable Object value) {
        return name(name).text(value);
    }

    /** Text of our own, such as base64. */
    public JsonLine plain(String name, String value) {
        return write(json -> json.writeStringField(name, value));
    }

    /** An unsigned amount, as a string: JavaScript and jq round numbers above 2^53. */
    public JsonLine amount(String name, long value) {
        return plain(name, Long.toUnsignedString(value));
    }

    public JsonLine number(String name, long value) {
        return write(json -> json.writeNumberField(name, value));
    }

    public JsonLine number(String name, @Nullable BigDecimal value) {
        return name(name).write(json -> json.writeNumber(value == null ? null : value.toPlainString()));
    }

    public JsonLine rounded(String name, double value, int decimals) {
        double scaled = value * BigDecimal.ONE.movePointRight(decimals).doubleValue();
        return number(
                name,
                Math.abs(scaled) < 1e18 ? BigDecimal.valueOf(Math.round(scaled), decimals) : BigDecimal.valueOf(value));
    }

    public JsonLine bool(String name, boolean value) {
        return write(json -> json.writeBooleanField(name, value));
    }

    public JsonLine strings(String name, List<?> values) {
        name(name).write(JsonGenerator::writeStartArray);
        values.forEach(this::text);
        return write(JsonGenerator::writeEndArray);
    }

    public <T> JsonLine object(String name, T value, Consumer<T> fields) {
        return name(name).object(value, fields);
    }

    public <T> JsonLine objects(String name, List<T> values, Consumer<T> fields) {
        name(name).write(JsonGenerator::writeStartArray);
        values.forEach(value -> object(value, fields));
        return write(JsonGenerator::writeEndArray);
    }

    /** Closes the object, and returns it with its newline. */
    public byte[] toBytes() {
        write(json -> {
            json.writeEndObject();
            json.writeRaw('\n');
            json.flush();
        });
        return bytes.toByteArray();
    }

    private <T> JsonLine object(T value, Consumer<T> fields) {
        write(JsonGenerator::writeStartObject);
        fields.accept(value);
        return write(JsonGenerator::writeEndObject);
    }

    private JsonLine name(String name) {
        return write(json -> json.writeFieldName(name));
    }

    /** Also escapes what JSON allows but a terminal would obey: C1 controls and direction marks. */
    private JsonLine text(@Nullable Object value) {
        String text = value == null ? null : value.toString();
        if (text == null || isPrintableAscii(text)) {
            return write(json -> json.writeString(text));
        }
        String escaped = Printable.json(
                        new String(JsonStringEncoder.getInstance().quoteAsString(text)))
                .replace("\u007f", "\\u007f");
        return write(json -> json.writeRawValue('"' + escaped + '"'));
    }

    private static boolean isPrintableAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private JsonLine write(Write write) {
        try {
            write.to(generator);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonGenerator newGenerator() {
        try {
            return JSON.createGenerator(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
