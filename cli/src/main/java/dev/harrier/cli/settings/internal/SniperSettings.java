package dev.harrier.cli.settings.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.SettingSources.Value;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.sniper.feed.internal.PriceSource;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.internal.Helius;
import dev.harrier.streams.price.internal.CoinGecko;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Redactor;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the user's settings into a sniper, and gathers every fault on the way. */
public final class SniperSettings {
    private static final String FROM_HELIUS_KEY = "from HELIUS_API_KEY";

    private final Console console;
    private final SettingSources sources;
    private final SniperBuilder builder = Sniper.builder();
    private final SettingReader reader;
    /** By the sniper's name for a service: the settings that hold its URL, and its key. */
    private final Map<String, String> urlSettings = new HashMap<>();

    private final Map<String, String> keySettings = new HashMap<>();
    private final List<String> missing = new ArrayList<>();
    private final List<FeedEndpoint> feeds = new ArrayList<>();
    private final Services services;
    private final StrategySettings strategy;
    private final OutputSettings outputs;
    private @Nullable FeedMode feedMode;

    SniperSettings(Console console, SettingSources sources) {
        this.console = console;
        this.sources = sources;
        this.reader = new SettingReader(sources);
        Setting.checkSpelling(sources);

        String heliusKey = reader.read(Setting.HELIUS_API_KEY, Parse::token);
        readFeeds(heliusKey);
        URI rpcUrl = readRpc(heliusKey);
        PriceSource price = readPrice();
        strategy = new StrategySettings(console, reader, builder, new CreatorFilters(console), true);
        strategy.checkFits(feedMode);
        reader.read(Setting.SIMULATE, Parse::bool, builder::simulate);
        reader.read(Setting.BUSY_POLL, Parse::bool, builder::busyPoll);
        services = new Services(
                feeds,
                Objects.requireNonNullElse(feedMode, FeedMode.FULL),
                rpcUrl,
                price,
                strategy.order().buyer(),
                strategy.order().budget());
        outputs = new OutputSettings(console, reader);
    }

    /** @throws CommandFailure with every fault, and everything that is missing */
    public SniperBuilder builder() {
        missing.forEach(sources::fault);
        sources.report(console);
        return builder;
    }

    /** As {@link #builder}, but what is missing is only a warning. */
    void check() {
        sources.report(console);
        missing.forEach(console::warn);
    }

    public List<List<String>> rows() {
        return reader.rows();
    }

    public StrategySettings strategy() {
        return strategy;
    }

    public OutputSettings outputs() {
        return outputs;
    }

    public Services services() {
        return services;
    }

    /** Names the setting to look at when a feed, the RPC node or the price server fails. */
    public String remedy(String source, boolean keyRefused) {
        return "Check " + (keyRefused ? keySettings : urlSettings).get(source) + ".";
    }

    /** A proxy's failure is no fault of the service's own settings. */
    public String remedy(String source, String cause, boolean keyRefused) {
        return isOfProxy(cause) ? "Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY." : remedy(source, keyRefused);
    }

    private static boolean isOfProxy(String cause) {
        return cause.matches("(?s).*(the proxy (refused|made no)|HTTPS?_PROXY: ).*");
    }

    public CommandFailure explain(SniperException stopped) {
        if (!(stopped.getCause() instanceof ServiceException failure)) {
            return CommandFailure.of(requireNonNull(stopped.getCause()));
        }
        String cause = String.valueOf(failure.getMessage());
        boolean keyRefused = failure.kind() == ServiceException.Kind.CREDENTIALS && !isOfProxy(cause);
        String message = stopped.source() + (keyRefused ? " refused the key: " : ": ") + cause + "\n"
                + remedy(stopped.source(), cause, keyRefused);
        return new CommandFailure(CommandFailure.FAILED, message, stopped);
    }

    private void readFeeds(@Nullable String heliusKey) {
        boolean anyGiven = FeedSettings.read(
                sources,
                heliusKey,
                (name, secret, parse) ->
                        reader.read(secret ? Setting.Kind.SECRET : Setting.Kind.URL, null, parse, name),
                this::addFeed);
        if (!anyGiven && heliusKey != null) {
            URI url =
                    addFeed("helius", Helius.webSocket("mainnet", heliusKey), null, "HELIUS_API_KEY", "HELIUS_API_KEY");
            reader.show("FEED_HELIUS_URL", Redactor.url(url), FROM_HELIUS_KEY);
        } else if (!anyGiven && sources.find(Setting.HELIUS_API_KEY.names()) == null) {
            missing.add(
                    "there is no feed: set HELIUS_API_KEY, LASERSTREAM_ENDPOINT or FEED_<NAME>_URL. To try Harrier without an account, run: harrier demo");
        }
    }

    private URI addFeed(String name, URI url, @Nullable String token, String urlSetting, String keySetting) {
        builder.feed(name, url, token);
        feeds.add(FeedEndpoint.of(name, url, token));
        urlSettings.put(name, urlSetting);
        keySettings.put(name, keySetting);
        return url;
    }

    private @Nullable URI readRpc(@Nullable String heliusKey) {
        Value given = sources.find(Setting.HELIUS_RPC_URL.names());
        URI url = reader.read(Setting.HELIUS_RPC_URL, text -> Parse.url(text, "https", "http"));
        String setting = given == null ? "HELIUS_API_KEY" : given.name();
        if (given == null && heliusKey != null) {
            url = Helius.rpc("mainnet", heliusKey);
            reader.show("HELIUS_RPC_URL", Redactor.url(url), FROM_HELIUS_KEY);
        }
        FeedEndpoint socket =
                feeds.stream().filter(FeedEndpoint::isWebSocket).findFirst().orElse(null);
        if (url == null && given == null && socket != null) {
            url = socket.rpcUrl().orElseThrow();
            setting = "RPC_URL, for which " + urlSettings.get(socket.name()) + " stands in";
            reader.show("HELIUS_RPC_URL", Redactor.url(url), "from " + urlSettings.get(socket.name()));
        }
        if (url != null) {
            URI keyed = Helius.withKey(url, heliusKey);
            builder.rpcUrl(keyed);
            urlSettings.put(SniperException.RPC, setting);
            keySettings.put(
                    SniperException.RPC,
                    !keyed.equals(url) ? "HELIUS_API_KEY" : given == null ? setting : "the key in " + setting);
        }
        reader.read(
                Setting.RPC_CALLS_PER_SECOND,
                text -> (int) Math.min(Integer.MAX_VALUE, Parse.whole(text, "a whole number of calls")),
                builder::rpcCallsPerSecond);
        feedMode = reader.read(Setting.FEED_MODE, text -> Parse.choice(text, FeedMode.class), builder::feedMode);
        reader.read(Setting.COMMITMENT, text -> Parse.choice(text, Commitment.class), builder::commitment);
        boolean needed = feedMode == FeedMode.LEAN
                || sources.find("BUYER_KEYPAIR") != null
                || sources.find("BUYER_ADDRESS") != null;
        if (needed && url == null && given == null && !feeds.isEmpty()) {
            missing.add(
                    "there is no RPC URL, which buys and the lean feed need: set HELIUS_RPC_URL (also called RPC_URL)");
        }
        return url == null ? null : Helius.withKey(url, heliusKey);
    }

    private PriceSource readPrice() {
        URI url = reader.read(Setting.COINGECKO_URL, text -> Parse.url(text, "https", "http"));
        String key = reader.read(Setting.COINGECKO_API_KEY, Parse::token);
        url = url == null && key != null ? CoinGecko.PUBLIC_URL : url;
        if (url != null) {
            builder.priceUrl(url, key);
        }
        BigDecimal pinned = reader.read(Setting.SOL_PRICE_USD, Parse::dollars, builder::solPriceUsd);
        urlSettings.put(SniperException.PRICE, "COINGECKO_URL, or pin the price with SOL_PRICE_USD");
        keySettings.put(
                SniperException.PRICE, "COINGECKO_API_KEY and COINGECKO_URL, or pin the price with SOL_PRICE_USD");
        return new PriceSource(url, key, pinned);
    }
}
