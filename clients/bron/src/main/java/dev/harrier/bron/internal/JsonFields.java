package dev.harrier.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads Bron's numbers and times, which come as strings or as numbers. Anything else is taken for absent. */
public final class JsonFields {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    private JsonFields() {}

    public static Optional<String> text(JsonNode field) {
        return Optional.of(field.asText("")).filter(text -> !text.isEmpty());
    }

    static Optional<Long> whole(JsonNode field) {
        return text(field).filter(DIGITS.asMatchPredicate()).map(Long::valueOf);
    }

    public static Optional<Instant> time(JsonNode field) {
        return whole(field).map(Instant::ofEpochMilli);
    }

    public static Optional<BigDecimal> decimal(JsonNode field) {
        try {
            return text(field).map(BigDecimal::new);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
