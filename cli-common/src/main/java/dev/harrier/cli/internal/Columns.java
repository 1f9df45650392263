package dev.harrier.cli.internal;

import dev.harrier.transport.internal.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines text up on a terminal, where emoji and East Asian letters take two cells and accents none. */
public final class Columns {
    private Columns() {}

    /** A stranger's text, made printable, and cut or padded to exactly this width. */
    public static String fit(String text, int width) {
        String cut = Printable.of(text, 4 * width);
        if (width(cut) > width) {
            while (width(cut) >= width) {
                cut = cut.substring(0, cut.offsetByCodePoints(cut.length(), -1));
            }
            cut += "…";
        }
        return pad(cut, width);
    }

    public static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - width(text)));
    }

    public static String padLeft(String text, int width) {
        return " ".repeat(Math.max(0, width - width(text))) + text;
    }

    /** Rows of plain text as lines, each column as wide as its widest cell. */
    public static List<String> table(List<List<String>> rows) {
        List<String> lines = new ArrayList<>();
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], width(row.get(i)));
            }
        }
        for (List<String> row : rows) {
            lines.add(IntStream.range(0, row.size())
                    .mapToObj(i -> pad(row.get(i), widths[i]))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
        return lines;
    }

    /** A share from 0 to 1, as a bar of this many cells. */
    public static String bar(double share, int width) {
        int filled = (int) Math.round(share * width);
        return "█".repeat(filled) + "░".repeat(width - filled);
    }

    static int width(String text) {
        return text.codePoints().map(Columns::cells).sum();
    }

    private static int cells(int c) {
        int type = Character.getType(c);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean wide = (c >= 0x1100 && c <= 0x115f)
                || (c >= 0x2e80 && c <= 0xa4cf)
                || (c >= 0xac00 && c <= 0xd7a3)
                || (c >= 0xf900 && c <= 0xfaff)
                || (c >= 0xff00 && c <= 0xff60)
                || (c >= 0x1f300 && c <= 0x1faff)
                || c >= 0x20000;
        return wide ? 2 : 1;
    }
}
