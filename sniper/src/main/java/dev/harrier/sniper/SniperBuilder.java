package dev.harrier.sniper;

import static dev.harrier.sniper.Arguments.require;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.backtest.internal.Backtest;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.event.internal.ImmediateListener;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.sniper.feed.internal.FeedSettings;
import dev.harrier.sniper.feed.internal.PriceSource;
import dev.harrier.sniper.recording.internal.Playback;
import dev.harrier.sniper.recording.internal.RecordingReader;
import dev.harrier.sniper.runtime.internal.RunSettings;
import dev.harrier.sniper.runtime.internal.SniperRun;
import dev.harrier.sniper.runtime.internal.Warmup;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.sniper.warmup.internal.JitWarmup;
import dev.harrier.streams.Commitment;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Urls;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sniper's settings. Each method refuses a bad value at once, with an {@link IllegalArgumentException} that quotes no
 * secret. Not thread-safe.
 */
public final class SniperBuilder {
    private static final long MIN_BUDGET = 1_000;
    private static final Duration MAX_WINDOW = Duration.ofDays(7);

    private final List<FeedEndpoint> feeds = new ArrayList<>();
    private final List<Consumer<? super SniperEvent>> listeners = new ArrayList<>();
    private List<Filter> filters = List.of();
    private @Nullable URI rpcUrl;
    private int rpcCallsPerSecond = RunSettings.DEFAULT_RPC_CALLS_PER_SECOND;
    private @Nullable URI priceUrl;
    private @Nullable String priceKey;
    private @Nullable BigDecimal pinnedPrice;
    private BigDecimal minMarketCapUsd = EntryRules.DEFAULT.minMarketCapUsd();
    private MarketCapBasis basis = EntryRules.DEFAULT.basis();
    private Duration collectionWindow = EntryRules.DEFAULT.collectionWindow();
    private Duration monitoringWindow = EntryRules.DEFAULT.monitoringWindow();
    private @Nullable Address buyer;
    private @Nullable Keypair keypair;
    private long budget = BuySettings.DEFAULT.budget();
    private int slippageBps = BuySettings.DEFAULT.slippageBps();
    private long priorityFee = BuySettings.DEFAULT.priorityFee();
    private boolean autoFee;
    private RunSettings.@Nullable Recording recording;
    private boolean simulate = true;
    private boolean busyPoll;
    private long tipLamports;
    private List<Address> tipTo = List.of();
    private @Nullable PaperTrading paper;
    private Commitment commitment = Commitment.PROCESSED;
    private FeedMode feedMode = FeedMode.FULL;
    private Clock clock = Clock.systemUTC();

    SniperBuilder() {}

    /**
     * Adds a feed; several are raced. {@code http(s)://} is Geyser and {@code ws(s)://} a Solana WebSocket, except that
     * a {@code laserstream-*} host is always Geyser.
     *
     * @param name letters, digits and underscores
     * @param token Geyser's {@code x-token}, or a WebSocket's {@code api-key}; null for none
     */
    public SniperBuilder feed(String name, URI url, @Nullable String token) {
        require(name.matches("\\w+"), "a feed's name of letters, digits and underscores");
        require(feeds.stream().noneMatch(feed -> feed.name().equals(name)), "one feed named " + name + ", not two");
        feeds.add(FeedEndpoint.of(name, url, token));
        return this;
    }

    /** Solana JSON-RPC over HTTP, for blockhashes, fees and simulation. Without it, a WebSocket feed's server is asked. */
    public SniperBuilder rpcUrl(URI url) {
        rpcUrl = Urls.require(url, "https", "http");
        return this;
    }

    /** The most JSON-RPC calls in any second, of all kinds together. The default is 10, which a free Helius plan allows. */
    public SniperBuilder rpcCallsPerSecond(int calls) {
        require(calls >= 1, "1 or more calls a second");
        rpcCallsPerSecond = calls;
        return this;
    }

    /**
     * A server that gives the SOL price as CoinGecko does, and its key if any. By default the price is read from Pyth's accounts
     * through the RPC node, and CoinGecko's public API is asked only when that fails.
     */
    public SniperBuilder priceUrl(URI url, @Nullable String key) {
        priceUrl = Urls.require(url, "https", "http");
        priceKey = key;
        return this;
    }

    /** Pins the SOL price, so that no price server is asked. */
    public SniperBuilder solPriceUsd(BigDecimal usd) {
        pinnedPrice = dollars(usd, false);
        return this;
    }

    /** Buy at or above this. The default is 8,000. */
    public SniperBuilder minMarketCapUsd(BigDecimal usd) {
        minMarketCapUsd = dollars(usd, true);
        return this;
    }

    /** The default is {@link MarketCapBasis#RESERVES}. */
    public SniperBuilder marketCapBasis(MarketCapBasis basis) {
        this.basis = basis;
        return this;
    }

    /** How long each batch gathers launches. With zero, each coin is monitored from its launch. The default is 30 s. */
    public SniperBuilder collectionWindow(Duration window) {
        require(!window.isNegative() && window.compareTo(MAX_WINDOW) <= 0, "a window from 0 to 7 days");
        collectionWindow = window.truncatedTo(ChronoUnit.MILLIS);
        return this;
    }

    /** How long a coin is judged once its batch has closed. The default is 40 s. */
    public SniperBuilder monitoringWindow(Duration window) {
        require(
                window.compareTo(Duration.ofMillis(1)) >= 0 && window.compareTo(MAX_WINDOW) <= 0,
                "a window above 0, up to 7 days");
        monitoringWindow = window;
        return this;
    }

    /** Adds a filter. A coin is bought only if all of them pass it. No two may have the same name. */
    public SniperBuilder filter(Filter filter) {
        filters = EntryRules.adding(filters, filter);
        return this;
    }

    /** The wallet that signs the buys and sales. Without any buyer, coins are reported eligible and no buy is built. */
    public SniperBuilder buyer(Keypair keypair) {
        this.keypair = keypair;
        this.buyer = keypair.address();
        return this;
    }

    /** A wallet whose key stays elsewhere: buys are built and simulated, unsigned. */
    public SniperBuilder buyer(Address address) {
        this.keypair = null;
        this.buyer = address;
        return this;
    }

    /** What each buy spends, trading fees included. The default is 100,000,000, or 0.1 SOL. */
    public SniperBuilder buyAmountLamports(long lamports) {
        require(lamports >= MIN_BUDGET, "at least 1000 lamports (1 SOL is 1000000000)");
        budget = lamports;
        return this;
    }

    /** How far below its quote a buy or a sale may fill. The default is 500, or 5%. */
    public SniperBuilder slippageBps(int bps) {
        require(bps >= 0 && bps <= 10_000, "basis points from 0 to 10000 (500 is 5%)");
        slippageBps = bps;
        return this;
    }

    /** A fixed price for each compute unit. The default is 100,000. */
    public SniperBuilder priorityFeeMicroLamports(long microLamports) {
        require(microLamports >= 0, "0 or more micro-lamports");
        priorityFee = microLamports;
        autoFee = false;
        return this;
    }

    /** Follows what Pump.fun buys have paid lately for each compute unit, up to a cap. */
    public SniperBuilder autoPriorityFee(long capMicroLamports) {
        priorityFeeMicroLamports(capMicroLamports);
        autoFee = true;
        return this;
    }

    /**
     * Ends each buy and sale with a transfer, as services that land transactions ask. The default is none.
     *
     * @param recipients each coin's tips go to one of them
     */
    public SniperBuilder tip(long lamports, List<Address> recipients) {
        require(lamports >= 0, "0 or more lamports");
        require(lamports == 0 || !recipients.isEmpty(), "somebody to tip");
        tipLamports = lamports;
        tipTo = List.copyOf(recipients);
        return this;
    }

    /** Has each buy open a position on paper, and sells it by these exits. By default there are no positions. */
    public SniperBuilder paper(PaperTrading settings) {
        paper = settings;
        return this;
    }

    /** Whether each buy is simulated. The default is true. */
    public SniperBuilder simulate(boolean simulate) {
        this.simulate = simulate;
        return this;
    }

    /** Whether the sniper spends a whole core on watching its sockets, and so need not wake for a trade. The default is false. */
    public SniperBuilder busyPoll(boolean busyPoll) {
        this.busyPoll = busyPoll;
        return this;
    }

    /** The default is {@link Commitment#PROCESSED}. */
    public SniperBuilder commitment(Commitment commitment) {
        this.commitment = commitment;
        return this;
    }

    /** The default is {@link FeedMode#FULL}. */
    public SniperBuilder feedMode(FeedMode feedMode) {
        this.feedMode = feedMode;
        return this;
    }

    /**
     * Records the run for {@code harrier replay} and {@code harrier backtest}. The recording holds no secret.
     *
     * @param file which must not exist; compressed if its name ends in {@code .gz}
     * @param follow how long after its launch each coin's trades are recorded, at the least
     */
    public SniperBuilder record(Path file, Duration follow) {
        require(!follow.isNegative() && follow.compareTo(MAX_WINDOW) <= 0, "a time from 0 to 7 days");
        recording = new RunSettings.Recording(file, follow);
        return this;
    }

    /** The clock that windows, ages and events go by. The default is the system's. */
    public SniperBuilder clock(Clock clock) {
        this.clock = clock;
        return this;
    }

    /**
     * Adds a listener. It gets the events in order on a thread of its own, so it may block. When it falls behind it misses
     * updates; when it falls far behind, the feeds pause until it catches up. An exception from it is passed to its
     * thread's uncaught exception handler, and it goes on getting events.
     */
    public SniperBuilder listener(Consumer<? super SniperEvent> listener) {
        listeners.add(listener);
        return this;
    }

    /**
     * Adds a listener that gets each event first, on the sniper's own thread, for sending a signed transaction without delay. While it
     * runs no feed is read, so it must not block. An exception from it goes to that thread's uncaught exception handler.
     */
    public SniperBuilder immediateListener(Consumer<? super SniperEvent> listener) {
        return listener(new ImmediateListener(listener));
    }

    /**
     * Starts a sniper, which connects in the background.
     *
     * @throws IllegalStateException if there is no feed, no RPC URL where one is needed, or a lean feed with a filter
     *     that needs trades
     * @throws java.io.UncheckedIOException if the recording's file exists, or cannot be made
     */
    public Sniper start() {
        return new Sniper(start(Loop::new, JitWarmup::begin));
    }

    /**
     * Plays a recording with these rules, filters and buy in place of the recorded ones, and with no network. The listeners get the
     * events on the calling thread, and the summary is returned too.
     *
     * @throws IOException if the file cannot be read, or is damaged
     */
    public SniperEvent.Summary replay(Path file) throws IOException {
        try (RecordingReader reader = new RecordingReader(Files.newInputStream(file))) {
            return Playback.replay(
                    reader,
                    engine(pinnedPrice, paper),
                    false,
                    event -> listeners.forEach(listener -> listener.accept(event)),
                    () -> true);
        }
    }

    /**
     * Trades on paper against recordings, as {@link #replay} would, and returns every position in the order they ended. Those that
     * were still open count at what a sale would bring. Listeners are not called.
     *
     * @param files in any order
     * @throws IOException if one cannot be read, or is damaged
     */
    public List<SniperEvent.Position> backtest(Path... files) throws IOException {
        Backtest backtest = new Backtest(
                List.of(new Backtest.Plan(engine(pinnedPrice, paper == null ? PaperTrading.DEFAULT : paper), false)));
        backtest.play(List.of(files));
        return backtest.outcomes().get(0).all();
    }

    /** Tests bring loops whose time is not the real one. */
    SniperRun start(Function<String, Loop> newLoop, Warmup warmup) {
        if (feeds.isEmpty()) {
            throw new IllegalStateException("a sniper needs a feed");
        }
        URI rpc = rpcUrl != null
                ? rpcUrl
                : feeds.stream()
                        .flatMap(feed -> feed.rpcUrl().stream())
                        .findFirst()
                        .orElse(null);
        if (rpc == null && (buyer != null || feedMode == FeedMode.LEAN)) {
            throw new IllegalStateException("a sniper with a buyer or a lean feed needs an RPC URL");
        }
        for (Filter filter : filters) {
            if (filter.needsTrades() && feedMode == FeedMode.LEAN) {
                throw new IllegalStateException(
                        "the filter " + filter.name() + " needs trades, which a lean feed lacks");
            }
        }
        if (paper != null && paper.sellOnCreatorSell() && feedMode == FeedMode.LEAN) {
            throw new IllegalStateException("selling when the creator sells needs trades, which a lean feed lacks");
        }
        RunSettings settings = new RunSettings(
                new FeedSettings(List.copyOf(feeds), feedMode, commitment, clock),
                rpc,
                rpcCallsPerSecond,
                new PriceSource(priceUrl, priceKey, pinnedPrice),
                engine(null, paper),
                recording,
                simulate,
                busyPoll);
        return SniperRun.start(newLoop, settings, List.copyOf(listeners), warmup);
    }

    private EngineSettings engine(@Nullable BigDecimal solUsd, @Nullable PaperTrading positions) {
        return new EngineSettings(
                new EntryRules(minMarketCapUsd, basis, collectionWindow, monitoringWindow, List.copyOf(filters)),
                new BuySettings(buyer, keypair, budget, slippageBps, priorityFee, autoFee, tipLamports, tipTo),
                solUsd,
                positions);
    }

    private static BigDecimal dollars(BigDecimal usd, boolean zeroAllowed) {
        double value = usd.doubleValue();
        require(
                (value >= 1e-9 && value <= 1e15) || (zeroAllowed && usd.signum() == 0),
                zeroAllowed ? "dollars, from 0 to 10^15" : "dollars, above 0 and up to 10^15");
        return usd;
    }
}
