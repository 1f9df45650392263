package dev.harrier.launchblitz;

import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Proxies;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A client's settings. For one thread. A bad value throws {@link IllegalArgumentException}, which quotes no secret. */
public final class LaunchBlitzBuilder {
    final String apiKey;
    URI url = URI.create("wss://tx.launchblitz.ai");
    Network network = Network.DIRECT;
    ResponseMatcher matcher = ResponseMatcher.NONE;
    Duration connectTimeout = Duration.ofSeconds(10);
    Consumer<String> onMessage = message -> {};
    Consumer<ConnectionStatus> onStatus = status -> {};
    Consumer<Duration> onRoundTrip = roundTrip -> {};

    LaunchBlitzBuilder(String apiKey) {
        if (apiKey.isBlank()) {
            throw new IllegalArgumentException("the API key is empty");
        }
        this.apiKey = apiKey;
    }

    /** By default {@code wss://tx.launchblitz.ai}. The key is added to it. */
    public LaunchBlitzBuilder url(URI endpoint) {
        URI checked = Urls.require(endpoint, "wss", "ws");
        if (checked.getRawFragment() != null || ("&" + checked.getRawQuery()).contains("&key=")) {
            throw new IllegalArgumentException("expected a URL without key= or #; the key is given apart");
        }
        url = checked;
        return this;
    }

    /** {@code http://}, {@code https://} or {@code socks5://}, with any credentials in its user part. By default none. */
    public LaunchBlitzBuilder proxy(URI proxy) {
        network = new Network(Proxies.parse(proxy.toString()), List.of());
        return this;
    }

    /**
     * Where a request has its id, and where an answer repeats it: {@code body.id}, or a JSON pointer. Without this, no
     * request counts as answered. {@code session_key} is refused, since it names the connection.
     */
    public LaunchBlitzBuilder ids(String inRequest, String inAnswer) {
        matcher = matcher.withIds(inRequest, inAnswer);
        return this;
    }

    /** Takes answers for progress until one has one of these values at this path. By default the first answer is final. */
    public LaunchBlitzBuilder finalWhen(String path, String... values) {
        if (values.length == 0 || List.of(values).contains("")) {
            throw new IllegalArgumentException("expected at least one value, and no empty one");
        }
        matcher = matcher.withFinal(path, Set.copyOf(List.of(values)));
        return this;
    }

    /** How long an open socket may take to say {@code connected} before the key is taken for invalid. By default 10 s. */
    public LaunchBlitzBuilder connectTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("expected a duration above zero");
        }
        connectTimeout = timeout;
        return this;
    }

    /** Gets each message but {@code connected}, {@code ping} and {@code pong}, in order. It need not be JSON. */
    public LaunchBlitzBuilder onMessage(Consumer<String> listener) {
        onMessage = listener;
        return this;
    }

    /** Gets each turn in the life of the connection, which counts as connected once the server has said so. */
    public LaunchBlitzBuilder onStatus(Consumer<ConnectionStatus> listener) {
        onStatus = listener;
        return this;
    }

    /** Gets the round trip of a ping, on connecting and every five seconds. */
    public LaunchBlitzBuilder onRoundTrip(Consumer<Duration> listener) {
        onRoundTrip = listener;
        return this;
    }

    /** Starts to connect, and returns at once. */
    public LaunchBlitzClient connect() {
        return new LaunchBlitzClient(this, new Loop("harrier-launchblitz"));
    }
}
