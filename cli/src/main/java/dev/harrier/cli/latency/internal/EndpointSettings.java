package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.settings.internal.FeedSettings;
import dev.harrier.latency.internal.Endpoint;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.streams.internal.Helius;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gathers the feeds to time. Faults go to the settings, to be reported together. */
final class EndpointSettings {
    private final SettingSources sources;
    private final List<Endpoint> feeds = new ArrayList<>();

    EndpointSettings(SettingSources sources) {
        this.sources = sources;
    }

    List<Endpoint> feeds() {
        return List.copyOf(feeds);
    }

    /** The two feeds of Helius's guide, then those of the sniper that are not among them. */
    void addFromSettings() {
        sources.checkSpelling(List.of(
                "YS_GRPC_URL", "YS_API_KEY", "LS_GRPC_URL", "LS_API_KEY", "LASERSTREAM_ENDPOINT", "HELIUS_API_KEY"));
        for (String side : List.of("YS", "LS")) {
            String key = read(side + "_API_KEY", Parse::token);
            read(side + "_GRPC_URL", text -> add(side.toLowerCase(Locale.ROOT), url(text), key));
        }
        List<URI> taken = feeds.stream().map(Endpoint::url).toList();
        FeedSettings.read(
                sources,
                read("HELIUS_API_KEY", Parse::token),
                (name, secret, parse) -> read(name, parse),
                (name, url, token, urlSetting, keySetting) -> taken.contains(url) ? url : add(name, url, token));
    }

    /** LaserStream's regions take the place of any one of them that is already there. */
    void addRegions() {
        Predicate<Endpoint> regional =
                feed -> Helius.owns(feed.url()) && feed.url().getHost().startsWith("laserstream-mainnet");
        String key = feeds.stream()
                .filter(regional)
                .map(Endpoint::token)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (key == null) {
            // The key of an LS_GRPC_URL elsewhere is not Helius's to see.
            boolean foreign = feeds.stream().anyMatch(feed -> feed.name().equals("ls") && !Helius.owns(feed.url()));
            key = read(foreign || sources.find("LS_API_KEY") == null ? "HELIUS_API_KEY" : "LS_API_KEY", Parse::token);
        }
        if (key == null) {
            sources.fault("--regions needs a LaserStream key: set HELIUS_API_KEY");
        }
        feeds.removeIf(regional);
        for (String region : Helius.REGIONS) {
            String name =
                    feeds.stream().anyMatch(feed -> feed.name().equals(region)) ? "laserstream-" + region : region;
            feeds.add(new Endpoint(name, Helius.laserStream(region), key));
        }
    }

    /** @throws IllegalArgumentException if the name is taken */
    URI add(String name, URI url, @Nullable String token) {
        if (feeds.stream().anyMatch(feed -> feed.name().equals(name))) {
            throw new IllegalArgumentException("another feed is already named " + name);
        }
        FeedEndpoint endpoint = FeedEndpoint.of(name, url, token);
        feeds.add(new Endpoint(name, endpoint.url(), endpoint.token()));
        return url;
    }

    static URI url(String text) {
        return Parse.url(text, "https", "http", "wss", "ws");
    }

    private <T> @Nullable T read(String name, Function<String, T> parse) {
        SettingSources.Value value = sources.find(name);
        try {
            return value == null ? null : parse.apply(value.text());
        } catch (IllegalArgumentException e) {
            sources.fault(value + ": " + e.getMessage());
            return null;
        }
    }
}
