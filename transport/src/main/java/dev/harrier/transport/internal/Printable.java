package dev.harrier.transport.internal;

import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Makes strangers' text safe to show on a terminal. */
public final class Printable {
    private static final int ZERO_WIDTH_JOINER = 0x200d;

    private Printable() {}

    /** Line breaks and tabs become spaces. Other control, direction and invisible characters are dropped. */
    public static String of(String text) {
        StringBuilder clean = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            int type = Character.getType(c);
            if (c == '\n' || c == '\t' || type == Character.LINE_SEPARATOR || type == Character.PARAGRAPH_SEPARATOR) {
                clean.append(' ');
            } else if (isSafe(c)) {
                clean.appendCodePoint(c);
            }
        });
        return clean.toString();
    }

    /** Valid JSON that means the same, with whatever could mislead a terminal written as an escape. */
    public static String json(String json) {
        return escape(
                json,
                c -> Character.toString(c)
                        .chars()
                        .mapToObj("\\u%04x"::formatted)
                        .collect(Collectors.joining()));
    }

    /** For a format that has escaped ASCII's control characters already: replaces the unsafe ones beyond them. */
    public static String escape(String text, IntFunction<String> escape) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c <= '~' || isSafe(c)) {
                safe.appendCodePoint(c);
            } else {
                safe.append(escape.apply(c));
            }
        });
        return safe.toString();
    }

    /** Whether a code point can be shown as it is. */
    public static boolean isSafe(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                false;
            case Character.FORMAT -> c == ZERO_WIDTH_JOINER; // emoji are built with it
            default -> true;
        };
    }

    /** As {@link #of(String)}, and cut to {@code limit} characters with an ellipsis. */
    public static String of(String text, int limit) {
        String clean = of(text).strip();
        return clean.codePointCount(0, clean.length()) <= limit
                ? clean
                : clean.substring(0, clean.offsetByCodePoints(0, limit - 1)) + "…";
    }
}
