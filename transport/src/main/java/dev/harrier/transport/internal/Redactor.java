package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps one service's secrets out of text. Providers put keys in a URL's query, its path or its user part. */
public final class Redactor {
    public static final String MASK = "***";

    /** Nobody can tell a key in a path from a word, so only these are shown. */
    private static final Pattern PLAIN_WORD = Pattern.compile("|api|v\\d|ws|rpc|simple|price|solana|mainnet|devnet");
    /** Shorter parts of a URL, such as "usd" or "true", would mangle ordinary words. */
    private static final int SHORTEST_URL_SECRET = 5;

    private static final int MAX_TEXT_LENGTH = 500;

    private final List<String> secrets = new ArrayList<>();

    public Redactor(URI url, @Nullable String... keys) {
        List<String> parts = new ArrayList<>(split(url.getRawUserInfo(), ":"));
        parts.addAll(split(url.getRawPath(), "/"));
        split(url.getRawQuery(), "&").forEach(pair -> parts.add(pair.substring(pair.indexOf('=') + 1)));
        for (String part : parts) {
            if (part.length() >= SHORTEST_URL_SECRET
                    && !PLAIN_WORD.matcher(part).matches()) {
                secrets.add(part);
                secrets.add(decode(part));
            }
        }
        for (String key : keys) {
            if (key != null && !key.isEmpty()) {
                secrets.add(key);
            }
        }
        secrets.sort(Comparator.comparingInt(String::length).reversed());
    }

    /** A server's words or a library's, without this service's secrets, and fit for a line on a terminal. */
    public String scrub(String text) {
        String clean = Printable.of(text);
        for (String secret : secrets) {
            clean = clean.replace(secret, MASK);
        }
        return Printable.of(clean, MAX_TEXT_LENGTH);
    }

    /** The URL with everything masked that could be a secret. */
    public static String url(URI url) {
        StringBuilder text = new StringBuilder().append(url.getScheme()).append("://");
        text.append(url.getRawUserInfo() == null ? "" : MASK + "@").append(url.getHost());
        text.append(url.getPort() < 0 ? "" : ":" + url.getPort());
        text.append(split(url.getRawPath(), "/").stream()
                .map(segment -> PLAIN_WORD.matcher(segment).matches() ? segment : MASK)
                .collect(Collectors.joining("/")));
        if (url.getRawQuery() != null) {
            text.append(split(url.getRawQuery(), "&").stream()
                    .map(pair ->
                            (pair.matches("[\\w-]+=[^=].*") ? pair.substring(0, pair.indexOf('=') + 1) : "") + MASK)
                    .collect(Collectors.joining("&", "?", "")));
        }
        return text.toString();
    }

    private static List<String> split(@Nullable String text, String separator) {
        return text == null ? List.of() : List.of(text.split(separator, -1));
    }

    private static String decode(String part) {
        return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }
}
