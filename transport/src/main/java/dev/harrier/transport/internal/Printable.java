package dev.harrier.transport.internal;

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
            } else if (c == ZERO_WIDTH_JOINER // emoji are built with it
                    || (type != Character.CONTROL && type != Character.FORMAT && type != Character.SURROGATE)) {
                clean.appendCodePoint(c);
            }
        });
        return clean.toString();
    }

    /** As {@link #of(String)}, and cut to {@code limit} characters with an ellipsis. */
    public static String of(String text, int limit) {
        String clean = of(text).strip();
        return clean.codePointCount(0, clean.length()) <= limit
                ? clean
                : clean.substring(0, clean.offsetByCodePoints(0, limit - 1)) + "…";
    }
}
