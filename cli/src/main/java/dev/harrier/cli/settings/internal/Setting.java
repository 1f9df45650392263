package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.SettingSources;
import dev.harrier.outputs.alerts.internal.Telegram;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.runtime.internal.RunSettings;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sniper's settings, in the order they are shown. Feeds other than LaserStream have names of the user's own. */
public enum Setting {
    HELIUS_API_KEY(Kind.SECRET, null, "Helius key"),
    LASERSTREAM_ENDPOINT(Kind.URL, null, "A Geyser feed, named laserstream"),
    HELIUS_RPC_URL(Kind.URL, null, "Solana JSON-RPC over HTTP", "HELIUS_ENDPOINT", "RPC_URL"),
    RPC_CALLS_PER_SECOND(Kind.PLAIN, RunSettings.DEFAULT_RPC_CALLS_PER_SECOND, "The most that your plan allows"),
    FEED_MODE(Kind.PLAIN, "full", "full, or lean for creates and watched curves only"),
    COMMITMENT(Kind.PLAIN, "processed", "processed, confirmed or finalized"),
    COINGECKO_URL(Kind.URL, null, "A server to ask for the SOL price, instead of Pyth's accounts"),
    COINGECKO_API_KEY(Kind.SECRET, null, "CoinGecko key"),
    SOL_PRICE_USD(Kind.PLAIN, null, "Pins the SOL price"),
    MIN_MARKET_CAP_USD(Kind.PLAIN, EntryRules.DEFAULT.minMarketCapUsd(), "Buy at or above this"),
    MARKET_CAP_BASIS(Kind.PLAIN, "reserves", "reserves, or price as pump.fun shows it"),
    COLLECTION_WINDOW_SECS(
            Kind.PLAIN, EntryRules.DEFAULT.collectionWindow().toSeconds(), "How long a batch gathers launches"),
    MONITORING_WINDOW_SECS(
            Kind.PLAIN, EntryRules.DEFAULT.monitoringWindow().toSeconds(), "How long its coins are then judged"),
    INCLUDE_NAME(Kind.PLAIN, null, "Only coins whose name or symbol has one of these words, or this pattern"),
    EXCLUDE_NAME(Kind.PLAIN, null, "No coins whose name or symbol has one of these words, or this pattern"),
    ALLOW_CREATORS(Kind.PLAIN, null, "Only these creators: a comma list, or a file"),
    BLOCK_CREATORS(Kind.PLAIN, null, "None of these creators: a comma list, or a file"),
    MIN_CREATOR_BUY_SOL(Kind.PLAIN, null, "The least that the creator bought at launch"),
    MAX_CREATOR_BUY_SOL(Kind.PLAIN, null, "The most that the creator bought at launch"),
    MIN_BUYERS(Kind.PLAIN, null, "Wait until this many wallets have bought"),
    MAX_MARKET_CAP_USD(Kind.PLAIN, null, "Skip a coin that is above this when it would be bought"),
    SKIP_MAYHEM(Kind.PLAIN, false, "Whether coins in mayhem mode are skipped"),
    MAX_BUYS(Kind.PLAIN, null, "The most buys in one run"),
    MAX_CREATOR_HOLDING(Kind.PLAIN, null, "The most of the supply that the creator holds: 10%"),
    SKIP_CREATOR_SOLD(Kind.PLAIN, false, "Whether a coin is skipped if its creator has sold any"),
    MAX_TOP10_HOLDING(Kind.PLAIN, null, "The most that the ten largest holders have: 30%"),
    MIN_HOLDERS(Kind.PLAIN, null, "Wait until this many wallets hold the coin"),
    MAX_SNIPER_HOLDING(Kind.PLAIN, null, "The most that the buyers of the first four slots hold: 20%"),
    MAX_BUNDLE_BOUGHT(Kind.PLAIN, null, "The most that others than the creator bought in the launch's slot: 10%"),
    MIN_VOLUME_SOL(Kind.PLAIN, null, "Wait until this much has been traded"),
    MAX_TRADES(Kind.PLAIN, null, "The most buys and sales that the coin has had"),
    MAX_CREATOR_LAUNCHES(Kind.PLAIN, null, "The most coins that its creator launched in the 24 hours before"),
    SKIP_COPYCATS(Kind.PLAIN, false, "Whether a coin is skipped if it copies one of the 24 hours before"),
    FOLLOW_WALLETS(Kind.PLAIN, null, "Wallets to look for among the holders: a comma list, or a file"),
    MIN_FOLLOWED(Kind.PLAIN, null, "Wait until this many of them hold the coin; 1 if there is a list"),
    BUYER_KEYPAIR(Kind.SECRET, null, "The wallet's key"),
    BUYER_ADDRESS(Kind.PLAIN, null, "A wallet to build unsigned buys for"),
    BUY_AMOUNT_SOL(Kind.PLAIN, null, "The budget in SOL, trading fees included"),
    BUY_AMOUNT_LAMPORTS(Kind.PLAIN, BuySettings.DEFAULT.budget(), "The same in lamports", "BUY_LAMPORTS"),
    SLIPPAGE_BPS(Kind.PLAIN, BuySettings.DEFAULT.slippageBps(), "How far below its quote a trade may fill"),
    PRIORITY_FEE_MICROLAMPORTS(Kind.PLAIN, BuySettings.DEFAULT.priorityFee(), "For each compute unit, or auto"),
    MAX_PRIORITY_FEE_MICROLAMPORTS(Kind.PLAIN, 2_000_000, "The cap on auto"),
    TIP_LAMPORTS(Kind.PLAIN, null, "A tip at the end of each buy and sale"),
    TIP_TO(Kind.PLAIN, null, "Who gets it: helius, jito or a comma list of addresses"),
    PAPER(Kind.PLAIN, false, "Whether each buy opens a position on paper"),
    DELAY_SLOTS(Kind.PLAIN, PaperTrading.DEFAULT.delaySlots(), "Slots from a decision to its fill"),
    TAKE_PROFIT(Kind.PLAIN, null, "Sell at this gain: 50%, or 2x for 100%"),
    STOP_LOSS(Kind.PLAIN, null, "Sell at this loss: 25%"),
    MAX_HOLD(Kind.PLAIN, null, "Sell after this long: 90s, 5m"),
    TRAILING_STOP(Kind.PLAIN, null, "Sell this far below the peak: 20%"),
    TRAILING_START(Kind.PLAIN, null, "The gain from which the trailing stop applies"),
    TAKE_PROFIT_LADDER(Kind.PLAIN, null, "Sell parts, each once: 50%@2x+25%@5x"),
    SELL_ON_CREATOR_SELL(Kind.PLAIN, false, "Whether to sell when the creator does"),
    SELL_AT_GRADUATION(Kind.PLAIN, false, "Whether to sell when the coin's pool opens"),
    PAPER_BALANCE_SOL(Kind.PLAIN, null, "What there is to trade with on paper"),
    MAX_POSITIONS(Kind.PLAIN, null, "The most positions at once"),
    SIMULATE(Kind.PLAIN, true, "Whether each buy is simulated"),
    BUSY_POLL(Kind.PLAIN, false, "Whether a whole core is spent on watching the feeds, for quicker trades"),
    JOURNAL(Kind.PLAIN, null, "The journal's file, or off; by default under XDG_DATA_HOME"),
    KAFKA_BOOTSTRAP_SERVERS(Kind.PLAIN, null, "Kafka brokers to send events to, as host:port"),
    KAFKA_TOPIC(Kind.PLAIN, "harrier.events", "The topic for those events"),
    KAFKA_PROPERTIES(Kind.PLAIN, null, "A file of producer properties, for TLS and SASL"),
    INSTANCE_NAME(Kind.PLAIN, null, "This sniper's name in Kafka; by default the host's"),
    TELEGRAM_BOT_TOKEN(Kind.SECRET, null, "The token of the bot that sends alerts"),
    TELEGRAM_CHAT_ID(Kind.PLAIN, null, "The Telegram chat that alerts go to"),
    TELEGRAM_API_URL(Kind.URL, Telegram.PUBLIC_URL, "Telegram's Bot API server"),
    DISCORD_WEBHOOK_URL(Kind.SECRET, null, "The Discord webhook that alerts go to"),
    WEBHOOK_URL(Kind.SECRET, null, "A server of yours that alerts go to"),
    WEBHOOK_SECRET(Kind.SECRET, null, "What signs those"),
    ALERT_EVENTS(Kind.PLAIN, "buy,position,gap,outage", "The types of event to alert on");

    /** Those that decisions depend on, which a replay can change. */
    public static final List<Setting> STRATEGY = EnumSet.range(SOL_PRICE_USD, MAX_POSITIONS).stream()
            .filter(setting -> setting != BUYER_KEYPAIR)
            .toList();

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

    public static void checkSpelling(SettingSources sources) {
        List<String> known = new ArrayList<>(sources.names().stream()
                .filter(FeedSettings.NAMED.asMatchPredicate())
                .toList());
        Arrays.stream(values()).forEach(setting -> known.addAll(List.of(setting.names())));
        sources.checkSpelling(known, OtherBotsNames.OURS);
    }

    /** Its own name, and then the others that it goes by. */
    public String[] names() {
        return (name() + " " + aliases).split(" ");
    }
}
