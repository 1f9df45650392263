package dev.harrier.sniper.strategy.internal;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.execution.internal.Execution;
import dev.harrier.sniper.market.internal.Curve;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides which coins are bought, and when: each is watched for its window, and bought once, at the threshold. */
public final class EntryStrategy implements Market.Launches {
    /** The most coins that are watched at once. */
    private static final int CAPACITY = 50_000;

    private final Market market;
    private final Execution execution;
    private final boolean updates;
    private final Consumer<SniperEvent> events;
    private final DecisionGate gate;
    private final StaleLaunchCheck staleLaunches;
    private final FilterChain filters;
    private final Windows windows;
    private int watched;

    /** At the threshold, with a state or signals that a feed has yet to vouch for. */
    private final Set<WatchedCoin> deferred = new LinkedHashSet<>();

    /** @param updates whether to report each new state, which a backtest does without */
    public EntryStrategy(
            EntryRules rules,
            Market market,
            Execution execution,
            DecisionGate gate,
            boolean updates,
            Consumer<SniperEvent> events) {
        this.market = market;
        this.execution = execution;
        this.updates = updates;
        this.events = events;
        this.gate = gate;
        this.staleLaunches = new StaleLaunchCheck(rules, this::warn);
        this.filters = new FilterChain(market, rules.filters(), this::warn);
        this.windows = new Windows(rules, new Deadlines());
    }

    public int watched() {
        return watched;
    }

    /** Null if the market does not follow the coin. */
    public @Nullable Signals signals(Address mint) {
        TrackedCoin coin = market.find(mint);
        return coin == null ? null : filters.signals(coin);
    }

    /** When there is next a batch to close or a window to end. */
    public long nextDeadline() {
        return windows.nextDeadline();
    }

    /** Does what the time has made due. */
    public void advance() {
        windows.endExpired(market.now());
        review();
        windows.advance(market.now());
    }

    /** The market and the execution have had an input that is about no coin. */
    public void reconsider(Input input) {
        if (review()) {
            return;
        }
        if (input instanceof Input.Price) {
            judgeAll();
        } else if (input instanceof Input.Feeds && !deferred.isEmpty()) {
            List.copyOf(deferred).forEach(watch -> judge(watch, false));
        }
    }

    /** The run is over. */
    public void finish() {
        staleLaunches.review(true);
    }

    @Override
    public void launched(TrackedCoin coin, long timestamp) {
        events.accept(coin.launch());
        FilterChain.Objection objection =
                staleLaunches.isStale(timestamp, market.chainNow()) ? never("stale") : reasonNotToWatch(coin);
        if (objection != null) {
            skip(coin, objection, objection.limit() == null ? null : filters.signals(coin));
            staleLaunches.review(false);
            return;
        }
        WatchedCoin watch = new WatchedCoin(coin, this);
        windows.add(watch, market.now());
        watched++;
        market.hold(coin, watch);
        execution.prepare(coin);
    }

    void touched(WatchedCoin watch, boolean moved) {
        // An input that moves nothing may be what a filter is waiting for, or may show that the state is current.
        if (!watch.forgotten && (moved || watch.heldBy != null || watch.deferred)) {
            if (!watch.eligible) {
                execution.prepare(watch.coin);
            }
            judge(watch, moved);
        }
    }

    private FilterChain.@Nullable Objection reasonNotToWatch(TrackedCoin coin) {
        if (!coin.curve().coin().quotedInSol()) {
            return never("quote");
        }
        FilterChain.Objection objection = filters.objection(coin, null);
        if (objection != null && objection.forGood()) {
            return objection;
        }
        return watched >= CAPACITY ? never("capacity") : null;
    }

    private static FilterChain.Objection never(String reason) {
        return new FilterChain.Objection(reason, true, null);
    }

    private void skip(TrackedCoin coin, FilterChain.Objection objection, @Nullable Signals signals) {
        SignalLimit limit = objection.limit();
        events.accept(new SniperEvent.Skipped(
                market.time(),
                coin.mint(),
                objection.filter(),
                signals,
                limit == null || signals == null ? null : limit.breach(signals)));
    }

    private void defer(WatchedCoin watch) {
        watch.deferred = true;
        deferred.add(watch);
    }

    /** @param moved whether to send an update if nothing is decided */
    private void judge(WatchedCoin watch, boolean moved) {
        if (watch.deferred) {
            watch.deferred = false;
            deferred.remove(watch);
        }
        Curve curve = watch.coin.curve();
        if (watch.forgotten) {
            return;
        }
        if (curve.isComplete()) {
            forget(watch);
            events.accept(new SniperEvent.Graduated(market.time(), watch.coin.mint()));
            return;
        }
        Reserves reserves = curve.reserves();
        Threshold threshold = gate.threshold();
        if (!watch.monitored || reserves == null || threshold == null) {
            return;
        }
        boolean due = !watch.eligible && threshold.isMet(reserves, curve.coin().supply()) && gate.isOpen();
        if (due && !market.isCurrent(watch.coin)) {
            defer(watch);
            market.verify(watch.coin);
            due = false;
        }
        boolean decided = due && decide(watch, reserves, threshold.value(curve, reserves));
        if (moved && !decided && updates) {
            events.accept(new SniperEvent.Update(market.time(), watch.coin.mint(), threshold.value(curve, reserves)));
        }
    }

    /** Buys or skips a coin that is at the threshold. Returns false if a filter has it wait. */
    private boolean decide(WatchedCoin watch, Reserves reserves, SniperEvent.Valuation valuation) {
        FilterChain.Objection objection = filters.objection(watch.coin, valuation);
        String limit = objection == null ? execution.limitReached(watch.coin) : null;
        objection = limit == null ? objection : never(limit);
        Signals signals = filters.signals(watch.coin);
        if (objection == null) {
            watch.eligible = true;

            events.accept(new SniperEvent.Eligible(market.time(), watch.coin.mint(), valuation, signals));
            execution.buy(watch.coin, reserves);
            filters.countBuy();
        } else if (objection.forGood()) {
            forget(watch);
            skip(watch.coin, objection, signals);
        } else {
            watch.heldBy = objection;
            watch.heldWith = signals;
            if (signals.unknown() != null && objection.limit() != null) {
                defer(watch); // the feed may only be fetching a transaction whose log was cut
            }
            return false;
        }
        return true;
    }

    private void judgeAll() {
        for (WatchedCoin watch : windows.monitored()) {
            judge(watch, false);
        }
    }

    /** Returns whether decisions have just become possible, in which case every coin has been judged. */
    private boolean review() {
        boolean resumed = gate.review();
        if (gate.isReady()) {
            windows.start(market.now());
        }
        if (resumed) {
            judgeAll();
        }
        return resumed;
    }

    private void forget(WatchedCoin watch) {
        watch.forgotten = true;
        watched--;
        deferred.remove(watch);
        market.release(watch.coin, watch);
        execution.forget(watch.coin);
    }

    private void warn(String code, String message) {
        events.accept(new SniperEvent.Warning(market.time(), code, message));
    }

    private final class Deadlines implements Windows.Listener {
        @Override
        public void batchClosed(long number, List<WatchedCoin> batch) {
            events.accept(new SniperEvent.Batch(
                    market.time(),
                    number,
                    batch.stream().map(watch -> watch.coin.mint()).toList()));
        }

        @Override
        public void windowOpened(WatchedCoin watch) {
            judge(watch, true);
        }

        @Override
        public void windowEnded(WatchedCoin watch) {
            forget(watch);
            if (watch.eligible) {
                return;
            }
            if (market.isOrphaned(watch.coin)) {
                skip(watch.coin, never("fork"), null);
            } else if (watch.heldBy != null) {
                skip(watch.coin, watch.heldBy, watch.heldWith);
            } else {
                events.accept(new SniperEvent.Expired(market.time(), watch.coin.mint()));
            }
        }
    }
}
