package dev.harrier.sniper.strategy.internal;

import dev.harrier.core.internal.SavedText;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filter.Verdict;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** What to look for in a coin's name or symbol. A recording stores the regular expression, never a list. */
public final class NamePattern {
    /** The comma in 1,000 is none. */
    private static final Pattern SEPARATOR = Pattern.compile("[|;\\n，、]|(?<!\\d),|,(?!\\d{3}(?!\\d))");
    /** Not the dot, which names have too, and not the dollar sign that starts a ticker. */
    private static final Pattern SYNTAX = Pattern.compile("[\\\\^*+?(){}\\[\\]]|\\$(?![\\p{L}\\p{N}])");

    private static final Pattern BRACKETED_LIST =
            Pattern.compile("\\[([^-\\]]*\\p{L}{2}[\"']?,[^-\\]]*\\p{L}{2}[^-\\]]*)]");
    private static final Pattern ESCAPES_CLASSES_AND_COUNTS =
            Pattern.compile("\\\\Q.*?(\\\\E|$)|\\\\[pPxN]\\{[^}]*}|\\\\.|\\[(\\\\.|[^\\]\\\\])++]|\\{\\d+(,\\d*)?}");
    /** Text after the end or before the start, or more of it than the 32 bytes of a name. */
    private static final Pattern IMPOSSIBLE =
            Pattern.compile("\\$[\\p{L}\\p{N}](?![?*])|[\\p{L}\\p{N}]\\^|\\(\\?!\\)|[\\p{L}\\p{N}]{33}");

    private static final List<String> UNRELATED_NAMES = List.of("Q", "7", "Moon Dog", "猫");

    private final Pattern pattern;

    private NamePattern(String regex) {
        try {
            pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("expected a regular expression, or a list of words such as dog, cat: "
                    + e.getDescription().toLowerCase(Locale.ROOT).replaceAll("[^ -~]", "?"));
        }
    }

    /** A regular expression, even where it looks like a list. */
    public static NamePattern ofRegex(String regex) {
        return new NamePattern(regex);
    }

    /** A list of words, which means any of them, or else a regular expression. */
    public static NamePattern parse(String text) {
        String list = BRACKETED_LIST.matcher(text).matches() ? text.substring(1, text.length() - 1) : text;
        boolean isList = !SYNTAX.matcher(list).find()
                && (SEPARATOR.matcher(list).find()
                        || list.contains("$")
                        || !asTyped(list).equals(list));
        List<String> words = SEPARATOR
                .splitAsStream(list)
                .map(word -> SavedText.strip(word).replaceFirst("^[\"'“‘](.*)[\"'”’]$", "$1"))
                // Tickers need no comma between them, and a dollar sign inside a word is the sign itself.
                .flatMap(word -> Stream.of(word.split("\\h+(?=\\$\\p{L})")))
                .map(word -> word.replaceFirst("^\\$(?=\\p{L})", "").replace("$", "\\$"))
                .flatMap(word -> Stream.of(word, asTyped(word)))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        return new NamePattern(isList && !words.isEmpty() ? String.join("|", words) : text);
    }

    /** Pasted text may have no-break spaces, or accents apart from their letters, where a coin's name has neither. */
    private static String asTyped(String pasted) {
        return Normalizer.normalize(pasted, Normalizer.Form.NFC).replace('\u00a0', ' ');
    }

    public Filter including() {
        return filter("INCLUDE_NAME", true);
    }

    public Filter excluding() {
        return filter("EXCLUDE_NAME", false);
    }

    private Filter filter(String name, boolean wanted) {
        Predicate<String> found = pattern.asPredicate();
        return new SettingFilter(name, pattern.pattern(), false, coin -> {
            boolean named =
                    found.test(coin.launch().name()) || found.test(coin.launch().symbol());
            return named == wanted ? Verdict.PASS : Verdict.SKIP;
        });
    }

    /** Why it probably does not do what its writer meant, as the rest of a sentence about it. */
    public Optional<String> warning() {
        String regex = pattern.pattern();
        String bare = ESCAPES_CLASSES_AND_COUNTS.matcher(regex).replaceAll(".");
        if (UNRELATED_NAMES.stream().allMatch(pattern.asPredicate()) && !bare.matches(".*\\(\\?<?!.*")) {
            return Optional.of("matches every coin");
        }
        if (IMPOSSIBLE.matcher(bare).find()) {
            return Optional.of("has a part that can match nothing: in a regular expression ^ and $ are the start and"
                    + " the end, and a name has at most 32 letters");
        }
        if (bare.matches(".*(, |,\\^|\\$,| \\||\\| ).*")) {
            return Optional.of("is read as a regular expression, in which commas and spaces must be in the name too."
                    + " Put | alone between its alternatives");
        }
        if (regex.matches("/.+/[a-z]*")) {
            return Optional.of("looks for the slashes too. Write the expression without them");
        }
        return regex.matches("[\\p{L}\\p{N}]++( [\\p{L}\\p{N}]++)++")
                ? Optional.of("is read as one phrase. To mean any of its words, put commas between them")
                : Optional.empty();
    }
}
