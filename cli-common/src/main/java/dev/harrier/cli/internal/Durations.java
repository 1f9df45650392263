package dev.harrier.cli.internal;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Durations as people write them: {@code 90s}, {@code 5m}, {@code 1h30m}. A bare number is seconds. */
public final class Durations {
    private static final Pattern PART =
            Pattern.compile("\\G\\s*(\\d{1,9}(?:\\.\\d{1,9})?)\\s*(ms|s|m|h|d|$)(?:ecs?|ins?)?");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "", 1_000L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private Durations() {}

    /** @throws IllegalArgumentException with what is expected */
    public static Duration parse(String text) {
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        Duration total = Duration.ZERO;
        int end = -1;
        while (part.find() && (end < 0 || !part.group(2).isEmpty())) {
            total = total.plusMillis(new BigDecimal(part.group(1))
                    .multiply(BigDecimal.valueOf(requireNonNull(MILLIS.get(part.group(2)))))
                    .longValue());
            end = part.end();
        }
        if (end != text.length()) {
            throw new IllegalArgumentException("expected seconds, or a duration such as 90s, 5m or 1h");
        }
        return total;
    }

    /** For a flag, where zero makes no sense. */
    public static Duration parseFlag(String text) {
        try {
            Duration duration = parse(text);
            if (duration.isZero()) {
                throw new IllegalArgumentException("expected a duration above zero");
            }
            return duration;
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    /** {@code 0.4 s}, {@code 40 s}, {@code 2 min 5 s}, {@code 3 h 10 min}. */
    public static String format(Duration duration) {
        if (duration.toSeconds() < 10) {
            return BigDecimal.valueOf((duration.toMillis() + 50) / 100, 1)
                            .stripTrailingZeros()
                            .toPlainString() + " s";
        }
        if (duration.toMinutes() < 2) {
            return duration.toSeconds() + " s";
        }
        String text = duration.toHours() == 0
                ? duration.toMinutes() + " min " + duration.toSecondsPart() + " s"
                : duration.toHours() + " h " + duration.toMinutesPart() + " min";
        return text.replaceFirst(" 0 \\w+$", "");
    }
}
