package dev.harrier.streams.internal;

import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where Helius's services are. Its key is sent to these and to nobody else. */
public final class Helius {
    public static final List<String> REGIONS = List.of("ewr", "pitt", "slc", "lax", "lon", "ams", "fra", "tyo", "sgp");

    private Helius() {}

    public static URI laserStream(String region) {
        return URI.create("https://laserstream-mainnet-" + region + ".helius-rpc.com");
    }

    public static URI webSocket(String network, String key) {
        return withKey(URI.create("wss://" + network + ".helius-rpc.com"), key);
    }

    public static URI rpc(String network, String key) {
        return withKey(URI.create("https://" + network + ".helius-rpc.com"), key);
    }

    /** Whether the URL is one of Helius's own, over TLS. */
    public static boolean owns(URI url) {
        return Urls.isSecure(url) && url.getHost().toLowerCase(Locale.ROOT).endsWith(".helius-rpc.com");
    }

    /** Adds the key to a URL of Helius's that has none. */
    public static URI withKey(URI url, @Nullable String key) {
        return key == null || !owns(url) || String.valueOf(url.getRawQuery()).contains("api-key=")
                ? url
                : Urls.withParameter(url, "api-key", key);
    }
}
