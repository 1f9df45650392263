package dev.harrier.streams.geyser.internal;

import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Geyser provider, and the patience that it gets.
 *
 * @param url {@code https://} for TLS, {@code http://} for plaintext
 * @param token sent as {@code x-token}. If it is null, one in the URL is used
 * @param stallSeconds how long slots may stand still before the stream is taken for dead
 */
public record GeyserEndpoint(URI url, @Nullable String token, Network network, int maxMessageBytes, int stallSeconds) {
    /** Blocks of 24 MB have been seen. */
    public static final int MAX_MESSAGE_BYTES = 64 << 20;

    public static final int STALL_SECONDS = 10;

    private static final Pattern TOKEN_PATH = Pattern.compile("(?:/[^/]+)*/([^/]+)/?");
    private static final Pattern TOKEN_PARAMETER = Pattern.compile("(?i)(?:^|&)(?:x-token|token|api[-_]?key)=([^&]+)");

    public GeyserEndpoint {
        url = Urls.require(url, "https", "http");
        token = token == null || token.isEmpty() ? tokenIn(url) : token;
        if (token != null && !token.matches("[ -~]*")) {
            throw new IllegalArgumentException("a token may hold only printable ASCII characters");
        }
    }

    public GeyserEndpoint(URI url, @Nullable String token) {
        this(url, token, Network.system(), MAX_MESSAGE_BYTES, STALL_SECONDS);
    }

    /** gRPC fixes the path and sends no query, so a token in a pasted URL would be lost without a word. */
    private static @Nullable String tokenIn(URI url) {
        Matcher path = TOKEN_PATH.matcher(url.getPath());
        Matcher query = TOKEN_PARAMETER.matcher(Objects.requireNonNullElse(url.getQuery(), ""));
        String user = url.getUserInfo();
        return query.find()
                ? query.group(1)
                : path.matches() ? path.group(1) : user == null || user.contains(":") ? null : user;
    }

    /** The {@code authorization} header for a URL with a user part; otherwise null. */
    @Nullable
    String authorization() {
        return Urls.basicCredentials(url);
    }

    Redactor redactor() {
        return new Redactor(url, token);
    }

    @Override
    public String toString() {
        return Redactor.url(url);
    }
}
