package dev.harrier.core.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HexFormat;

/** Text as people save and paste it. */
public final class SavedText {
    private SavedText() {}

    /**
     * UTF-8, UTF-16 or UTF-32, without byte-order marks, and with lines that end in LF. No code page is guessed: its
     * characters become U+FFFD.
     */
    public static String decode(byte[] bytes) {
        // Marks also turn up inside, where files were joined; a final Ctrl-Z is DOS's.
        return new String(bytes, charset(bytes))
                .replaceAll("(?<!\r)\r++\n|\r", "\n")
                .replaceAll("(?m)^\\x{feff}+|\\x1a\\z", "");
    }

    /** Also strips the no-break and zero-width spaces that come along when text is pasted from a web page. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }

    /** By the byte-order mark, or else by where the first character, which is ASCII, has its zeros. */
    private static Charset charset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("0000....")) {
            return Charset.forName("UTF-32BE");
        }
        return start.matches("(fffe|..00).*") ? UTF_16LE : start.matches("(feff|00).*") ? UTF_16BE : UTF_8;
    }
}
