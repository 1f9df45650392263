package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The parts of an HTTP or WebSocket URL that a client needs. */
public final class Urls {
    private Urls() {}

    /**
     * Parses a URL with a host and one of the schemes given, in any letter case.
     *
     * @throws IllegalArgumentException otherwise; its message does not quote the text, which may hold a key
     */
    public static URI parse(String text, String... schemes) {
        String expected = "a URL that starts with " + String.join(":// or ", schemes) + "://";
        int colon = text.indexOf("://");
        String scheme = colon < 0 ? "" : text.substring(0, colon).toLowerCase(Locale.ROOT);
        if (!List.of(schemes).contains(scheme)) {
            throw new IllegalArgumentException("expected " + expected);
        }
        URI url;
        try {
            url = new URI(scheme + text.substring(colon));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(
                    "expected " + expected + " (" + e.getReason().toLowerCase(Locale.ROOT) + ")");
        }
        if (url.getHost() == null || url.getPort() == 0 || url.getPort() > 65_535) {
            throw new IllegalArgumentException("expected " + expected + ", then a valid host and port");
        }
        return url;
    }

    /** As {@link #parse}, for a URL that is already an object. */
    public static URI require(URI url, String... schemes) {
        return parse(url.toString(), schemes);
    }

    public static boolean isSecure(URI url) {
        return "https".equals(url.getScheme()) || "wss".equals(url.getScheme());
    }

    /** The host without the brackets of an IPv6 address. */
    public static String host(URI url) {
        return url.getHost().replaceAll("^\\[|]$", "");
    }

    public static int port(URI url) {
        if (url.getPort() >= 0) {
            return url.getPort();
        }
        return isSecure(url) ? 443 : url.getScheme().startsWith("socks") ? 1080 : 80;
    }

    /** Adds {@code name=value} to the query, percent-encoded. */
    public static URI withParameter(URI url, String name, String value) {
        String separator = url.getRawQuery() != null ? "&" : url.getRawPath().isEmpty() ? "/?" : "?";
        return URI.create(
                url + separator + name + "=" + URLEncoder.encode(value, UTF_8).replace("+", "%20"));
    }

    /** The path and query, as a request line has them. */
    static String target(URI url) {
        return (url.getRawPath().isEmpty() ? "/" : url.getRawPath())
                + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    }

    /** The headers that the URL itself implies: its host, and its user part as Basic credentials. */
    static HttpHeaders headers(URI url) {
        HttpHeaders headers = new DefaultHttpHeaders()
                .set(HttpHeaderNames.HOST, url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort()))
                .set(HttpHeaderNames.USER_AGENT, "harrier");
        String credentials = basicCredentials(url);
        return credentials == null ? headers : headers.set(HttpHeaderNames.AUTHORIZATION, credentials);
    }

    /** The URL's user part as the value of an {@code Authorization} header; null if it has none. */
    public static @Nullable String basicCredentials(URI url) {
        return url.getUserInfo() == null
                ? null
                : "Basic "
                        + Base64.getEncoder().encodeToString(url.getUserInfo().getBytes(UTF_8));
    }
}
