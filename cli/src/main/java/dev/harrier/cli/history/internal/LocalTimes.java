package dev.harrier.cli.history.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Durations;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Times as people type and read them, in their own zone. */
record LocalTimes(ZoneId zone) {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /** A date, a date and time, or how long ago. A bare number could be a year or seconds, and is refused. */
    @Nullable
    Instant parse(String flag, @Nullable String typed, Instant now) {
        if (typed == null) {
            return null;
        }
        String text = typed.strip();
        try {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text).atStartOfDay(zone).toInstant();
            }
            if (text.matches("\\d{4}-.*")) {
                TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                        text.replaceFirst(" ", "T"), Instant::from, LocalDateTime::from);
                return time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(time);
            }
            if (text.matches(".*[a-zA-Z]")) {
                return now.minus(Durations.parse(text.replaceFirst(" ago$", "")));
            }
        } catch (DateTimeException | IllegalArgumentException e) {
            throw refusal(flag);
        }
        throw refusal(flag);
    }

    /** A stored time, to the second. */
    String show(String stored) {
        return SHOWN.format(Instant.parse(stored).atZone(zone));
    }

    private static CommandFailure refusal(String flag) {
        return CommandFailure.usage(flag + ": expected how long ago, such as 90m or 2d, or a time such as 2026-12-21,"
                + " \"2026-12-21 14:30\" or 2026-12-21T14:30:00Z");
    }
}
