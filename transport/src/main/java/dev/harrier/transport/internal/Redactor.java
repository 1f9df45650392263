package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        split(url.getRawQuery(), "&")
                .forEach(pair -> parts.add(pair.substring(name(pair).length())));
        for (String part : parts) {
            if (part.length() >= SHORTEST_URL_SECRET
                    && !PLAIN_WORD.matcher(part).matches()) {
                secrets.add(part);
                add(decode(part));
            }
        }
        if (url.getUserInfo() != null && url.getUserInfo().length() >= SHORTEST_URL_SECRET) {
            add(Base64.getEncoder()
                    .withoutPadding()
                    .encodeToString(url.getUserInfo().getBytes(UTF_8)));
        }
        for (String key : keys) {
            if (key != null && !key.isEmpty()) {
                add(key);
            }
        }
        secrets.sort(Comparator.comparingInt(String::length).reversed());
    }

    /** For data, in which the words of a URL must stay. Null masks nothing. */
    public static Redactor ofKey(@Nullable String key) {
        return new Redactor(URI.create(""), key);
    }

    /** A server that repeats a secret may write it as in a URL, or as in JSON. */
    private void add(String secret) {
        String encoded = URLEncoder.encode(secret, UTF_8);
        String json = secret.replace("\\", "\\\\").replace("\"", "\\\"");
        Stream.of(secret, encoded, encoded.replace("+", "%20"), json, json.replace("/", "\\/"))
                .distinct()
                .forEach(secrets::add);
    }

    /** The text without this service's secrets, and otherwise as it is. */
    public String mask(String text) {
        String masked = text;
        for (String secret : secrets) {
            masked = masked.replace(secret, MASK);
        }
        return masked;
    }

    /** A server's words or a library's, without this service's secrets, and fit for a line on a terminal. */
    public String scrub(String text) {
        return Printable.of(mask(Printable.of(text)), MAX_TEXT_LENGTH);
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
                    .map(pair -> name(pair) + MASK)
                    .collect(Collectors.joining("&", "?", "")));
        }
        return text.toString();
    }

    /** A query parameter up to its value. A bare key has no name, even if it ends in base64's padding. */
    private static String name(String pair) {
        return pair.matches("[\\w-]+=[^=].*") ? pair.substring(0, pair.indexOf('=') + 1) : "";
    }

    private static List<String> split(@Nullable String text, String separator) {
        return text == null ? List.of() : List.of(text.split(separator, -1));
    }

    private static String decode(String part) {
        return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }
}
