package dev.harrier.latency.internal;

import dev.harrier.transport.internal.Redactor;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A feed to be timed: Geyser at an HTTP URL, or a WebSocket with its key in its URL. */
public record Endpoint(String name, URI url, @Nullable String token) {
    public boolean isWebSocket() {
        return url.getScheme().startsWith("ws");
    }

    /** Its URL, with no credential. */
    public String address() {
        return Redactor.url(url);
    }

    @Override
    public String toString() {
        return name + " " + address();
    }
}
