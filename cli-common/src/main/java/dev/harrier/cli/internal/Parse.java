package dev.harrier.cli.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.transport.internal.Urls;
import java.math.BigDecimal;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;

/**
 * Parses values as people type them. What is ambiguous is refused, with an {@link IllegalArgumentException} that says
 * what is expected.
 */
public final class Parse {
    private static final Pattern NUMBER = Pattern.compile(
            "\\+?(\\d{1,30}|[1-9]\\d{0,2}([, ]\\d{3}){1,8}|\\d{1,30}(_\\d{1,30}){1,8}|(?=\\.))(\\.\\d{1,30})?([eE]\\+?\\d{1,2})?");

    private static final int MAX_QUOTED_LENGTH = 20;

    private Parse() {}

    /** Whether a refusal may repeat the text. Anything longer that stands in the wrong place may be a key. */
    public static boolean isQuotable(String text) {
        return text.length() <= MAX_QUOTED_LENGTH;
    }

    /** {@code 8000}, {@code 8,000}, {@code 8_000.5}, {@code 1e8}. */
    public static BigDecimal number(String text, String expected) {
        if (!NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException("expected " + expected);
        }
        return new BigDecimal(text.replaceAll("[, _]", ""));
    }

    /** Refuses {@code 100.000}, which is a hundred to some and a hundred thousand to others. */
    public static long whole(String text, String expected) {
        if (text.matches("\\+?[1-9]\\d{0,2}\\.000")) {
            throw new IllegalArgumentException("expected " + expected + ", with no dot");
        }
        try {
            return number(text, expected).longValueExact();
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("expected " + expected);
        }
    }

    /** As a number, with or without {@code $}; {@code 8k} too. */
    public static BigDecimal dollars(String text) {
        String bare = text.replaceAll("(?i)^\\$ ?| ?(\\$|usd)$", "");
        if (bare.matches("[1-9]\\d{0,2}\\.\\d00")) {
            throw new IllegalArgumentException("expected " + bare.replace(".", "") + " or "
                    + new BigDecimal(bare).stripTrailingZeros().toPlainString() + ", as this could mean either");
        }
        return number(bare.replaceFirst("(?i)k$", "e3"), "an amount of dollars, such as 8000 or 142.50");
    }

    /** Whole lamports, or SOL if it says so. */
    public static long lamports(String text) {
        String expected = "whole lamports, such as 100000000, or SOL with its unit, such as 0.1 SOL";
        return whole(text.replaceFirst("(?i) ?sol$", "e9"), expected);
    }

    /** SOL, with or without its unit. Returns lamports. */
    public static long sol(String text) {
        String expected = "an amount of SOL, such as 0.5";
        BigDecimal sol = number(text.replaceFirst("(?i) ?sol$", ""), expected);
        if (sol.compareTo(BigDecimal.valueOf(100_000)) >= 0 || text.matches("(?i)[1-9],\\d{3}( ?sol)?")) {
            throw new IllegalArgumentException(
                    "expected " + expected + ": in SOL rather than lamports, and with a dot");
        }
        return whole(sol.movePointRight(9).toPlainString(), expected + ", with at most nine decimals");
    }

    public static Address address(String text) {
        try {
            return Address.of(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("expected an address in base58: " + e.getMessage());
        }
    }

    /** Reads a flag's value with one of these methods. A refusal ends the command. */
    public static <T> T flag(String name, String text, Function<String, T> parse) {
        try {
            return parse.apply(text);
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage(name + ": " + e.getMessage() + ".");
        }
    }

    public static boolean bool(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new IllegalArgumentException("expected true or false");
        };
    }

    public static <E extends Enum<E>> E choice(String text, Class<E> type) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(choices.stream()
                        .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" or ", "expected ", ""))));
    }

    /** A URL with one of these schemes. A domain name with neither scheme nor port gets the first, which is the secure one. */
    public static URI url(String text, String... schemes) {
        boolean bareDomain = text.matches("[\\w.-]+\\.[a-zA-Z]{2,}(:443)?([/?].*)?");
        return Urls.parse(bareDomain ? schemes[0] + "://" + text : text, schemes);
    }

    /** Reads a flag's whole number for picocli. */
    public static final class WholeNumberConverter implements CommandLine.ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return whole(text, "a whole number");
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }

    /** A key that goes into a header or a URL. */
    public static String token(String text) {
        if (!text.matches("[!-~]+")) {
            throw new IllegalArgumentException("expected a key of plain ASCII characters, with no spaces");
        }
        return text;
    }
}
