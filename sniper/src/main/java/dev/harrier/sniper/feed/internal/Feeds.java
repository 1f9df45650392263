package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.streams.Gap;
import dev.harrier.streams.internal.SlotDeduplicator;
import dev.harrier.streams.internal.StreamedTransaction;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All the feeds, raced. Every copy goes to the engine, which takes the first and never moves a curve backwards. For the
 * sniper's loop only.
 */
public final class Feeds {
    /** The furthest back that a replay is asked for. What is older than that is of no use to a decision. */
    private static final Duration LONGEST_REPLAY = Duration.ofMinutes(2);

    private final Loop loop;
    private final FeedSettings settings;
    private final EngineInputs inputs;
    private final Consumer<SniperEvent> events;
    private final BiConsumer<String, Throwable> lastOneFailed;
    private final FeedMonitor monitor;
    private final Recovery recovery;
    private final Pools pools;
    private final Map<FeedTracker, Feed> feeds = new LinkedHashMap<>();

    /** How many want each curve: the engine, the recorder or both. */
    private final Map<Address, Integer> curves = new LinkedHashMap<>();

    private final SlotDeduplicator delivered = new SlotDeduplicator();
    private final WarningThrottle malformed = new WarningThrottle();
    private long blockhashSlot;
    private @Nullable Long blockhashAt;
    private boolean fetched;
    private int failed;
    private long counters;

    /** @param lastOneFailed told the feed's name and the reason when none is left */
    public Feeds(
            Loop loop,
            FeedSettings settings,
            @Nullable RpcClient rpc,
            EngineInputs inputs,
            Consumer<SniperEvent> events,
            BiConsumer<String, Throwable> lastOneFailed) {
        this.loop = loop;
        this.settings = settings;
        this.inputs = inputs;
        this.events = events;
        this.lastOneFailed = lastOneFailed;
        this.monitor = new FeedMonitor(loop, settings, rpc, inputs, this::warn);
        this.recovery = new Recovery(this, rpc, settings.commitment());
        this.pools = new Pools(this, rpc);
        for (FeedEndpoint endpoint : settings.endpoints()) {
            FeedTracker tracker = new FeedTracker(endpoint.name(), this, monitor);
            Feed feed = endpoint.isWebSocket()
                    ? new WebSocketFeed(this, endpoint, tracker)
                    : new GeyserFeed(this, endpoint, tracker);
            feed.connection().outlastRefusals(ChronoUnit.FOREVER.getDuration());
            feeds.put(tracker, feed);
        }
    }

    /** Asks the RPC node where the chain is, so that a feed can be judged by its first message. Completes either way. */
    public CompletableFuture<?> prepare() {
        return monitor.node.start();
    }

    public void start() {
        monitor.review();
        feeds.forEach((tracker, feed) -> {
            feed.connection().ended().whenComplete((closed, thrown) -> {
                if (thrown != null
                        && (++failed == feeds.size() || !(Failures.unwrap(thrown) instanceof ServiceException))) {
                    lastOneFailed.accept(tracker.name, Failures.unwrap(thrown));
                }
            });
            feed.connection().start();
        });
    }

    /** Hangs up. What is missed until {@link #resume} is recovered as after any drop. */
    public void suspend(String cause) {
        feeds.values().forEach(feed -> feed.connection().suspend(cause));
    }

    public void resume() {
        feeds.values().forEach(feed -> feed.connection().resume());
    }

    /** Says goodbye to the providers. An outage or a recovery that is still under way is reported as a gap. */
    public CompletableFuture<?> close() {
        monitor.stop();
        recovery.finish();
        pools.finish();
        FeedTracker furthest = Collections.max(trackers(), Comparator.comparingLong(FeedTracker::shownThrough));
        long shown = furthest.shownThrough();
        if (shown != 0
                && trackers().stream().noneMatch(FeedTracker::isCurrent)
                && !monitor.chainRestsAt(shown, furthest.shownAt())) {
            long missed = Math.max(1, monitor.chain.slotAt(monitor.now()) - shown);
            // Nobody has shown where the chain is, so this allows for slots that came faster than before.
            recovery.lost(
                    furthest,
                    new Gap(shown + 1, shown + missed + missed / 4 + 1, "the run ended while no feed was current"));
        }
        return CompletableFuture.allOf(feeds.values().stream().map(Feed::close).toArray(CompletableFuture<?>[]::new));
    }

    public void watch(Address curve, boolean watched) {
        boolean before = curves.containsKey(curve);
        curves.merge(curve, watched ? 1 : -1, (wanted, more) -> wanted + more == 0 ? null : wanted + more);
        if (before == curves.containsKey(curve)) {
            return;
        }
        boolean lean = settings.mode() == FeedMode.LEAN;
        if (lean) {
            feeds.values().forEach(feed -> feed.watch(curve, watched));
        }
        if (watched && fetched) {
            read(curve);
        } else if (watched && lean) {
            requireNonNull(recovery.reader()).readIfQuiet(curve);
        }
    }

    /** A decision waits to know this curve's present state. */
    public void read(Address curve) {
        CurveReader reader = recovery.reader();
        if (reader != null) {
            reader.read(curve);
        }
    }

    public void watchPool(Coin coin, boolean watched) {
        Address pool = pools.watch(coin, watched);
        if (pool != null) {
            feeds.values().forEach(feed -> feed.watchPool(pool, watched));
        }
    }

    public void readPool(Coin coin) {
        pools.read(coin);
    }

    /** The highest that any feed's connection has named. */
    public long slot() {
        long highest = 0;
        for (FeedTracker tracker : trackers()) {
            highest = Math.max(highest, tracker.progress().slot());
        }
        return highest;
    }

    public long malformed() {
        return malformed.count();
    }

    public List<RunStatus.Feed> statuses() {
        return feeds.entrySet().stream()
                .map(feed -> feed.getKey().status(feed.getValue()))
                .toList();
    }

    /** How far the RPC node was behind the feeds when it last answered; null if that is not known. */
    public @Nullable Duration rpcLateness() {
        return duration(monitor.nodeLateness());
    }

    /** How far this machine's clock is ahead of the chain's; null if that is not known. */
    public @Nullable Duration clockOffset() {
        return duration(monitor.clockOffset());
    }

    private static @Nullable Duration duration(@Nullable Long millis) {
        return millis == null ? null : Duration.ofMillis(millis);
    }

    Loop loop() {
        return loop;
    }

    FeedSettings settings() {
        return settings;
    }

    EngineInputs inputs() {
        return inputs;
    }

    Pools pools() {
        return pools;
    }

    Recovery recovery() {
        return recovery;
    }

    FeedMonitor monitor() {
        return monitor;
    }

    Set<FeedTracker> trackers() {
        return feeds.keySet();
    }

    Set<Address> curves() {
        return curves.keySet();
    }

    boolean watchesAny() {
        return !curves.isEmpty();
    }

    long oldestWanted() {
        return monitor.chain.slotAt(monitor.now()) - monitor.chain.slotsIn(LONGEST_REPLAY.toMillis());
    }

    void account(String source, Address curve, byte[] data, ChainPosition position, long arrival) {
        if (curves.containsKey(curve)) {
            inputs.account(source, curve, data, position, arrival);
            requireNonNull(recovery.reader()).written(curve, position);
        }
    }

    /** From a feed that is current. One a second is plenty. */
    void blockhash(Address hash, long slot) {
        if (slot >= blockhashSlot + monitor.chain.slotsIn(1_000)) {
            blockhashSlot = slot;
            blockhashAt = loop.nanoTime();
            inputs.accept(new Input.Blockhash(hash, slot));
        }
    }

    /** Whether a feed has given a blockhash within this time. */
    boolean gaveBlockhashWithin(Duration time) {
        return blockhashAt != null && loop.nanoTime() - blockhashAt < time.toNanos();
    }

    void deadSlot(long slot) {
        inputs.accept(new Input.DeadSlot(slot));
    }

    boolean isFirst(StreamedTransaction transaction) {
        return feeds.size() == 1 || delivered.add(transaction.slot(), transaction.id());
    }

    long newCounter() {
        return ++counters;
    }

    void status(FeedTracker tracker, ConnectionStatus status) {
        events.accept(new SniperEvent.Connection(
                settings.clock().instant(), tracker.name, status.state(), status.cause(), status.delay()));
        monitor.review();
        if (status.state() == ConnectionStatus.State.CONNECTED) {
            inputs.accept(new Input.Subscribed(
                    trackers().stream().map(each -> each.name).toList()));
        }
    }

    /** A launch that comes this late has had trades that nobody was watching, so its curve is read. */
    void recovered(FeedTracker tracker, StreamedTransaction transaction) {
        fetched = true;
        try {
            inputs.scan(transaction);
            inputs.submit(tracker.name, ObservedTransaction.Delivery.FETCHED, System.nanoTime());
        } finally {
            fetched = false;
        }
    }

    void malformed(String source, String cause) {
        if (malformed.addAndIsWorthTelling()) {
            warn(
                    "malformed",
                    "Skipped a malformed update from " + source + " (" + malformed.count() + " so far): " + cause
                            + ".");
        }
    }

    void warn(String code, String message) {
        events.accept(new SniperEvent.Warning(settings.clock().instant(), code, message));
    }
}
