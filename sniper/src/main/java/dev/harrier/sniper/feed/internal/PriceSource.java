package dev.harrier.sniper.feed.internal;

import dev.harrier.streams.price.internal.CoinGecko;
import dev.harrier.transport.internal.Http;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the price of SOL comes from.
 *
 * @param url of a server that answers like CoinGecko; null to read Pyth's accounts, and ask CoinGecko only if that fails
 * @param pinned if not null, nobody is asked
 */
public record PriceSource(
        @Nullable URI url, @Nullable String key, @Nullable BigDecimal pinned) {
    public CoinGecko server(Http http) {
        return new CoinGecko(http, Objects.requireNonNullElse(url, CoinGecko.PUBLIC_URL), key);
    }

    /** The URL and the key are secret. */
    @Override
    public String toString() {
        return "PriceSource";
    }
}
