package dev.harrier.cli.sniper.internal;

import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.streams.price.internal.CoinGecko;
import org.jspecify.annotations.Nullable;

/** The sniper's settings, in the order they are shown. Feeds other than LaserStream have names of the user's own. */
public enum Setting {
    HELIUS_API_KEY(Kind.SECRET, null, "Helius key"),
    LASERSTREAM_ENDPOINT(Kind.URL, null, "A Geyser feed, named laserstream"),
    HELIUS_RPC_URL(Kind.URL, null, "Solana JSON-RPC over HTTP", "HELIUS_ENDPOINT", "RPC_URL"),
    FEED_MODE(Kind.PLAIN, "full", "full, or lean for creates and watched curves only"),
    COMMITMENT(Kind.PLAIN, "processed", "processed, confirmed or finalized"),
    COINGECKO_URL(Kind.URL, CoinGecko.PUBLIC_URL, "Where the SOL price comes from"),
    COINGECKO_API_KEY(Kind.SECRET, null, "CoinGecko key"),
    SOL_PRICE_USD(Kind.PLAIN, null, "Pins the SOL price"),
    MIN_MARKET_CAP_USD(Kind.PLAIN, Rules.DEFAULT.minMarketCapUsd(), "Buy at or above this"),
    MARKET_CAP_BASIS(Kind.PLAIN, "reserves", "reserves, or price as pump.fun shows it"),
    COLLECTION_WINDOW_SECS(
            Kind.PLAIN, Rules.DEFAULT.collectionWindow().toSeconds(), "How long a batch gathers launches"),
    MONITORING_WINDOW_SECS(
            Kind.PLAIN, Rules.DEFAULT.monitoringWindow().toSeconds(), "How long its coins are then judged"),
    BUYER_KEYPAIR(Kind.SECRET, null, "The wallet's key"),
    BUYER_ADDRESS(Kind.PLAIN, null, "A wallet to build unsigned buys for"),
    BUY_AMOUNT_LAMPORTS(Kind.PLAIN, Order.DEFAULT_BUDGET, "The budget, trading fees included", "BUY_LAMPORTS"),
    SLIPPAGE_BPS(Kind.PLAIN, Order.DEFAULT_SLIPPAGE_BPS, "How far below its quote a buy may fill"),
    PRIORITY_FEE_MICROLAMPORTS(Kind.PLAIN, Order.DEFAULT_PRIORITY_FEE, "For each compute unit, or auto"),
    MAX_PRIORITY_FEE_MICROLAMPORTS(Kind.PLAIN, 2_000_000, "The cap on auto"),
    SIMULATE(Kind.PLAIN, true, "Whether each buy is simulated"),
    JOURNAL(Kind.PLAIN, null, "The journal's file, or off; by default under XDG_DATA_HOME"),
    KAFKA_BOOTSTRAP_SERVERS(Kind.PLAIN, null, "Kafka brokers to send events to, as host:port"),
    KAFKA_TOPIC(Kind.PLAIN, "harrier.events", "The topic for those events"),
    KAFKA_PROPERTIES(Kind.PLAIN, null, "A file of producer properties, for TLS and SASL"),
    INSTANCE_NAME(Kind.PLAIN, null, "This sniper's name in Kafka; by default the host's");

    /** How much of a value may be shown. */
    enum Kind {
        PLAIN,
        URL,
        SECRET
    }

    final Kind kind;
    final @Nullable String byDefault;
    final String meaning;
    private final String aliases;

    Setting(Kind kind, @Nullable Object byDefault, String meaning, String... aliases) {
        this.kind = kind;
        this.byDefault = byDefault == null ? null : byDefault.toString();
        this.meaning = meaning;
        this.aliases = String.join(" ", aliases);
    }

    /** Its own name, and then the others that it goes by. */
    String[] names() {
        return (name() + " " + aliases).split(" ");
    }
}
