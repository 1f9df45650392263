package dev.harrier.streams.price.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Reply;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The price of SOL in dollars, from CoinGecko or a server that answers like it. Call it from any thread. */
public final class CoinGecko {
    public static final URI PUBLIC_URL = URI.create("https://api.coingecko.com");

    private static final String PAID_HOST = "pro-api.coingecko.com";
    private static final String QUERY = "?ids=solana&vs_currencies=usd&include_last_updated_at=true";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final Http http;
    private final Http.Request request;
    private final Redactor redactor;
    private final Duration interval;
    private final boolean keyed;

    /** @param url a whole request; or just the host, or its {@code /api/v3}, to which the usual request is added */
    public CoinGecko(Http http, URI url, @Nullable String key) {
        boolean paid = PAID_HOST.equalsIgnoreCase(url.getHost());
        Map<String, String> headers =
                key == null ? Map.of() : Map.of(paid ? "x-cg-pro-api-key" : "x-cg-demo-api-key", key);
        this.http = http;
        this.request = new Http.Request("GET", complete(url), headers, new byte[0], TIMEOUT);
        this.redactor = new Redactor(url, key);
        // Prices are cached for a minute, and a demo key has 10,000 calls a month.
        boolean demo = !paid && (key != null || url.toString().contains("x_cg_demo_api_key"));
        this.keyed = key != null || url.toString().contains("api_key");
        this.interval = Duration.ofMinutes(demo ? 5 : 1);
    }

    private static URI complete(URI url) {
        if (url.getRawQuery() == null && url.getRawPath().matches("(/api/v3(/simple/price)?)?/?")) {
            return URI.create(url.getScheme() + "://" + url.getRawAuthority() + "/api/v3/simple/price" + QUERY);
        }
        return url;
    }

    public boolean hasKey() {
        return keyed;
    }

    /** How often this plan can be asked, all month long. */
    public Duration interval() {
        return interval;
    }

    /** A key on the wrong plan's host may come with any status, and asking again would not help. */
    private ServiceException failure(Reply reply) {
        String wrongKey =
                switch (Json.readOrMissing(reply.body()).findPath("error_code").asInt()) {
                    case 10002 -> "this host needs a key";
                    case 10010 -> "it is a paid key, whose host is " + PAID_HOST;
                    case 10011 -> "it is a demo key, whose host is " + PUBLIC_URL.getHost();
                    default -> null;
                };
        return wrongKey == null
                ? reply.failure(redactor)
                : new ServiceException(ServiceException.Kind.CREDENTIALS, wrongKey);
    }

    /** Asks once, since failed calls count against the limit too. Fails with a {@link ServiceException}. */
    public CompletableFuture<SolPrice> price() {
        return http.send(request).thenApply(reply -> {
            if (!reply.isSuccess()) {
                throw failure(reply);
            }
            JsonNode solana = Json.readOrMissing(reply.body()).path("solana");
            double usd = solana.path("usd").doubleValue();
            if (!(usd > 1e-9 && usd < 1e12)) {
                throw new ServiceException(
                        ServiceException.Kind.UNAVAILABLE, "the answer has no price above zero at solana.usd");
            }
            long seconds = solana.path("last_updated_at").asLong();
            return new SolPrice(
                    solana.get("usd").decimalValue(),
                    seconds > 0 && seconds < 1L << 40 ? Instant.ofEpochSecond(seconds) : null);
        });
    }
}
