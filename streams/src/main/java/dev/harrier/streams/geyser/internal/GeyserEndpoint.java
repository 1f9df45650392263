package dev.harrier.streams.geyser.internal;

import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A Geyser provider, and the patience that it gets.
 *
 * @param url {@code https://} for TLS, {@code http://} for plaintext
 * @param token sent as {@code x-token}, or null
 * @param stallSeconds how long slots may stand still before the stream is taken for dead
 */
public record GeyserEndpoint(URI url, @Nullable String token, Network network, int maxMessageBytes, int stallSeconds) {
    /** Blocks of 24 MB have been seen. */
    public static final int MAX_MESSAGE_BYTES = 64 << 20;

    public static final int STALL_SECONDS = 10;

    public GeyserEndpoint {
        url = Urls.require(url, "https", "http");
        if (token != null && !token.matches("[ -~]*")) {
            throw new IllegalArgumentException("a token may hold only printable ASCII characters");
        }
    }

    public GeyserEndpoint(URI url, @Nullable String token) {
        this(url, token, Network.DIRECT, MAX_MESSAGE_BYTES, STALL_SECONDS);
    }

    Redactor redactor() {
        return new Redactor(url, token);
    }

    @Override
    public String toString() {
        return Redactor.url(url);
    }
}
