package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.sniper.engine.internal.Position;
import dev.harrier.sniper.internal.Recurrences;
import dev.harrier.sniper.internal.Settings;
import dev.harrier.sniper.internal.Status;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.Gap;
import dev.harrier.streams.internal.Repeats;
import dev.harrier.streams.internal.StreamedTransaction;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All the feeds, raced. Every copy goes to the engine, which takes the first and never moves a curve backwards. For the
 * sniper's loop only.
 */
public final class Feeds {
    private final Intake intake;
    private final Clock clock;
    private final Consumer<SniperEvent> events;
    private final BiConsumer<String, Throwable> lastOneFailed;
    private final boolean lean;
    private final Map<Lane, Feed> feeds = new LinkedHashMap<>();
    /** How many want each curve: the engine, the recorder or both. */
    private final Map<Address, Integer> curves = new LinkedHashMap<>();

    private final Repeats delivered = new Repeats();
    private final Recurrences malformed = new Recurrences();
    private final @Nullable CurveReader reader;
    private final @Nullable Refetcher refetcher;
    private final @Nullable Refill refill;
    private final @Nullable ReplayCheck replayCheck;
    /** By feed: trades that it missed, which reading the curves is about to make good. */
    private final Map<Lane, Gap> unread = new LinkedHashMap<>();

    private boolean recovering;
    private int failed;

    private long counters;

    /** @param lastOneFailed told the feed's name and the reason when none is left */
    public Feeds(
            Loop loop,
            Settings settings,
            @Nullable RpcClient rpc,
            Intake intake,
            Consumer<SniperEvent> events,
            BiConsumer<String, Throwable> lastOneFailed) {
        this.intake = intake;
        this.clock = settings.clock();
        this.events = events;
        this.lastOneFailed = lastOneFailed;
        this.lean = settings.feedMode() == FeedMode.LEAN;
        this.reader = rpc == null ? null : new CurveReader(loop, rpc, settings.commitment(), this);
        this.refetcher = rpc == null ? null : new Refetcher(loop, rpc, this);
        this.refill = rpc == null ? null : new Refill(loop, rpc, this, requireNonNull(refetcher));
        this.replayCheck = rpc == null || settings.commitment() != Commitment.PROCESSED
                ? null
                : new ReplayCheck(loop, rpc, this, requireNonNull(refetcher));
        for (FeedEndpoint endpoint : settings.feeds()) {
            Lane lane = new Lane(endpoint.name(), this);
            feeds.put(
                    lane,
                    endpoint.isWebSocket()
                            ? new WebSocketFeed(
                                    loop,
                                    endpoint,
                                    settings.feedMode(),
                                    settings.commitment(),
                                    lane,
                                    requireNonNull(refetcher),
                                    requireNonNull(refill))
                            : new GeyserFeed(loop, endpoint, settings.feedMode(), settings.commitment(), lane));
        }
    }

    public void start() {
        feeds.forEach((lane, feed) -> {
            feed.connection().ended().whenComplete((closed, thrown) -> {
                if (thrown != null
                        && (++failed == feeds.size() || !(Failures.unwrap(thrown) instanceof ServiceException))) {
                    lastOneFailed.accept(lane.name, Failures.unwrap(thrown));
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

    /** Says goodbye to the providers. Recovery that is still under way is reported as a gap. */
    public CompletableFuture<?> close() {
        if (replayCheck != null) {
            replayCheck.finish();
        }
        if (refetcher != null && refill != null) {
            refill.finish();
            refetcher.finish();
        }
        return CompletableFuture.allOf(feeds.values().stream().map(Feed::close).toArray(CompletableFuture<?>[]::new));
    }

    public void watch(Address curve, boolean watched) {
        boolean before = curves.containsKey(curve);
        curves.merge(curve, watched ? 1 : -1, (wanted, more) -> wanted + more == 0 ? null : wanted + more);
        if (before == curves.containsKey(curve)) {
            return;
        }
        if (lean) {
            feeds.values().forEach(feed -> feed.watch(curve, watched));
        }
        if (watched && (lean || recovering)) {
            requireNonNull(reader).read(List.of(curve));
        }
    }

    public long malformed() {
        return malformed.count();
    }

    public List<Status.Feed> statuses() {
        return feeds.entrySet().stream()
                .map(feed -> feed.getKey().status(feed.getValue()))
                .toList();
    }

    Intake intake() {
        return intake;
    }

    void account(Address curve, byte[] data, Position position, long arrival) {
        intake.account(curve, data, position, arrival);
        if (reader != null && position.counter() != Position.END_OF_SLOT) {
            reader.written(curve, position.slot());
        }
    }

    boolean isFirst(StreamedTransaction transaction) {
        return feeds.size() == 1 || delivered.add(transaction.slot(), transaction.id());
    }

    boolean watches(Address curve) {
        return curves.containsKey(curve);
    }

    /** The highest that any feed has named. */
    public long slot() {
        return feeds.values().stream().mapToLong(Feed::slot).max().orElse(0);
    }

    long newCounter() {
        return ++counters;
    }

    void status(Lane lane, ConnectionStatus status) {
        events.accept(
                new SniperEvent.Connection(clock.instant(), lane.name, status.state(), status.cause(), status.delay()));
        if (status.state() == ConnectionStatus.State.CONNECTED) {
            intake.accept(new Input.Subscribed(
                    feeds.keySet().stream().map(each -> each.name).toList()));
            if (lean) {
                rereadCurves();
            }
        }
    }

    /** A launch that comes this late has had trades that nobody was watching, so its curve is read. */
    void recovered(Lane lane, StreamedTransaction transaction) {
        recovering = true;
        try {
            intake.transaction(lane.name, transaction, System.nanoTime());
        } finally {
            recovering = false;
        }
    }

    void replaying(Lane lane, long fromSlot) {
        if (replayCheck != null) {
            replayCheck.resumed(lane, requireNonNull(feeds.get(lane)), fromSlot);
        }
    }

    void gap(Lane lane, Gap gap) {
        if (feeds.keySet().stream().noneMatch(other -> !other.equals(lane) && other.covers(gap))) {
            lost(lane, gap);
        }
    }

    void lost(Lane lane, Gap gap) {
        intake.accept(new Input.Gap(lane.name, gap.fromSlot(), gap.toSlot(), gap.cause()));
        rereadCurves();
    }

    /** Makes good the trades that a feed missed, and reports them as a gap if the read fails. */
    void rereadCurves(Lane lane, Gap missed) {
        unread.merge(lane, missed, Feeds::spanning);
        rereadCurves();
    }

    void curvesRead() {
        unread.clear();
    }

    void curvesUnread(String cause) {
        Map<Lane, Gap> missed = new LinkedHashMap<>(unread);
        unread.clear();
        missed.forEach((lane, gap) -> lane.gap(new Gap(gap.fromSlot(), gap.toSlot(), cause)));
    }

    static Gap spanning(Gap a, Gap b) {
        return new Gap(Math.min(a.fromSlot(), b.fromSlot()), Math.max(a.toSlot(), b.toSlot()), a.cause());
    }

    private void rereadCurves() {
        if (reader != null) {
            reader.read(curves.keySet());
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
        events.accept(new SniperEvent.Warning(clock.instant(), code, message));
    }
}
