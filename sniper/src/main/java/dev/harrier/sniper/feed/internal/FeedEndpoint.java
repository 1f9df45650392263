package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.streams.geyser.internal.GeyserEndpoint;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where one feed comes from. A WebSocket's token is already in its URL. */
public record FeedEndpoint(String name, URI url, @Nullable String token) {
    public static FeedEndpoint of(String name, URI address, @Nullable String token) {
        URI url = Urls.require(address, "https", "http", "wss", "ws");
        if (url.getHost().toLowerCase(Locale.ROOT).startsWith("laserstream-")) {
            url = overHttp(url);
        }
        if (!url.getScheme().startsWith("ws")) {
            return new FeedEndpoint(name, url, new GeyserEndpoint(url, token).token());
        }
        boolean keyed = token == null || String.valueOf(url.getRawQuery()).contains("api-key=");
        return new FeedEndpoint(name, keyed ? url : Urls.withParameter(url, "api-key", requireNonNull(token)), null);
    }

    /** Whether it is on this machine, as the simulator is. */
    public boolean isLocal() {
        return Urls.host(url).matches("localhost|127\\.[\\d.]+|::1");
    }

    public boolean isWebSocket() {
        return url.getScheme().startsWith("ws");
    }

    /** Providers answer JSON-RPC at their WebSocket's address. */
    public Optional<URI> rpcUrl() {
        return isWebSocket() ? Optional.of(overHttp(url)) : Optional.empty();
    }

    private static URI overHttp(URI url) {
        return URI.create(url.toString().replaceFirst("^ws", "http"));
    }

    @Override
    public String toString() {
        return name + " " + Redactor.url(url);
    }
}
