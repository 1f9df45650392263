package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The sniper's rules. Chain facts, prices and the time go in, and events come out; the same inputs always give the same
 * events. One thread.
 */
public final class Engine {
    /** Called during an input, and must not call back. */
    public interface Output {
        void emit(SniperEvent event);

        /** A curve is of interest from now on, or no longer. */
        default void watch(Address curve, boolean watched) {}
    }

    private final Output output;
    private final @Nullable Buyer buyer;
    private final Readiness readiness;
    private final Freshness freshness;
    private final Screening screening;
    private final Windows windows;
    private final Watchlist watchlist = new Watchlist();
    private long now;

    /**
     * @param stopwatch microseconds since the current input arrived. It is reported with a buy, and decides nothing
     * @param now in epoch milliseconds, as all times here
     */
    public Engine(Rules rules, Order order, Output output, LongSupplier stopwatch, long now) {
        this.output = output;
        this.buyer = order.buyer() == null ? null : new Buyer(order.buyer(), order, stopwatch);
        this.readiness = new Readiness(rules, buyer, output::emit, now);
        this.freshness = new Freshness(rules, this::warn);
        this.screening = new Screening(rules.filters(), this::warn);
        this.windows = new Windows(rules, new Deadlines());
        this.now = now;
    }

    /** Moves time on, never back, and then takes the input. */
    public void accept(long time, Input input) {
        if (input instanceof Input.Gap gap) {
            // Gaps are also reported while stopping, when no last batch should close into buys.
            output.emit(new SniperEvent.Gap(
                    Instant.ofEpochMilli(time), gap.source(), gap.fromSlot(), gap.toSlot(), gap.cause()));
            return;
        }
        now = Math.max(now, time);
        review();
        windows.advance(now);
        if (input instanceof Input.Transactions transactions) {
            transactions(transactions.sightings());
        } else if (input instanceof Input.Account account) {
            account(account);
        } else if (!(input instanceof Input.Tick)) {
            supply(input);
        }
    }

    /** When there is next a batch to close or a window to end. */
    public long nextDeadline() {
        return windows.nextDeadline();
    }

    /** Whether trades of the mint in these bytes may matter. Allocates nothing. */
    public boolean mayWatch(byte[] bytes, int mintAt) {
        return watchlist.mayHold(bytes, mintAt);
    }

    public int watched() {
        return watchlist.size();
    }

    public Readiness readiness() {
        return readiness;
    }

    /** The run is over. */
    public void finish() {
        freshness.review(true);
    }

    private void supply(Input input) {
        if (input instanceof Input.Subscribed subscribed) {
            readiness.subscribed(subscribed.feeds());
        } else if (input instanceof Input.Price price) {
            readiness.price(price);
        } else if (input instanceof Input.Fees fees) {
            readiness.opening(fees.terms().global().initialReserves());
        }
        if (buyer != null && buyer.supply(input, now)) {
            watchlist.all().forEach(buyer::prepare);
        }
        if (!review() && input instanceof Input.Price) {
            judgeAll();
        }
    }

    private void transactions(List<Sighting> sightings) {
        List<Watch> touched = new ArrayList<>(2);
        for (Sighting sighting : sightings) {
            for (PumpEvent event : sighting.events()) {
                if (event instanceof CreateEvent create && watchlist.isNew(create.mint())) {
                    launch(create, sighting);
                }
                Watch watch = watchlist.ofMint(event.mint());
                if (watch != null) {
                    screening.learn(watch, sighting);
                    watch.moved |= watch.curve.take(sighting);
                    // A late trade moves nothing, but may be what a filter is waiting for.
                    if ((watch.moved || watch.heldBy != null) && !touched.contains(watch)) {
                        touched.add(watch);
                    }
                }
            }
        }
        for (Watch watch : touched) {
            judge(watch, watch.moved);
            watch.moved = false;
        }
    }

    private void account(Input.Account account) {
        Watch watch = watchlist.ofCurve(account.curve());
        if (watch != null && watch.curve.take(account)) {
            judge(watch, true);
        }
    }

    private void launch(CreateEvent create, Sighting sighting) {
        Curve curve = new Curve(create, sighting.position().slot());
        Coin coin = curve.coin();
        Watch watch = new Watch(
                new SniperEvent.Launch(
                        time(),
                        coin.mint(),
                        coin.bondingCurve(),
                        create.creatorOrUser(),
                        create.name(),
                        create.symbol(),
                        create.uri(),
                        coin.quoteMint(),
                        coin.tokenProgram(),
                        coin.mayhem(),
                        coin.cashback(),
                        curve.launchSlot(),
                        sighting.signature().get(),
                        sighting.source()),
                create.user(),
                curve);
        output.emit(watch.launch);
        screening.learn(watch, sighting);
        String reason = freshness.isStale(create, now) ? "stale" : reasonNotToWatch(watch);
        if (reason != null) {
            output.emit(new SniperEvent.Skipped(time(), coin.mint(), reason));
            freshness.review(false);
            return;
        }
        windows.add(watch, now);
        watchlist.add(watch);
        output.watch(coin.bondingCurve(), true);
        if (buyer != null) {
            buyer.prepare(watch);
        }
    }

    private @Nullable String reasonNotToWatch(Watch watch) {
        if (!watch.curve.coin().quotedInSol()) {
            return "quote";
        }
        Screening.Objection objection = screening.objection(watch, null);
        if (objection != null && objection.forGood()) {
            return objection.filter();
        }
        return watchlist.size() >= Watchlist.CAPACITY ? "capacity" : null;
    }

    /** @param moved whether to send an update if nothing is decided */
    private void judge(Watch watch, boolean moved) {
        if (watch.forgotten) {
            return;
        }
        if (watch.curve.isComplete()) {
            forget(watch);
            output.emit(new SniperEvent.Graduated(time(), watch.mint()));
            return;
        }
        if (buyer != null) {
            buyer.keepPrepared(watch);
        }
        Reserves reserves = watch.curve.reserves();
        Threshold threshold = readiness.threshold(now);
        if (!watch.monitored || reserves == null || threshold == null) {
            return;
        }
        boolean due = !watch.eligible
                && readiness.canDecide()
                && threshold.isMet(reserves, watch.curve.coin().supply());
        boolean decided = due && decide(watch, reserves, threshold.value(watch.curve, reserves));
        if (moved && !decided) {
            output.emit(new SniperEvent.Update(time(), watch.mint(), threshold.value(watch.curve, reserves)));
        }
    }

    /** Buys or skips a coin that is at the threshold. Returns false if a filter has it wait. */
    private boolean decide(Watch watch, Reserves reserves, SniperEvent.Valuation valuation) {
        Screening.Objection objection = screening.objection(watch, valuation);
        if (objection == null) {
            watch.eligible = true;
            // This comes first so that the listeners' threads wake while the buy is signed, and not after.
            output.emit(new SniperEvent.Eligible(time(), watch.mint(), valuation));
            if (buyer != null) {
                output.emit(buyer.buy(watch, reserves, time()));
            }
            screening.countBuy(watch);
        } else if (objection.forGood()) {
            forget(watch);
            output.emit(new SniperEvent.Skipped(time(), watch.mint(), objection.filter()));
        } else {
            watch.heldBy = objection.filter();
            return false;
        }
        return true;
    }

    private void judgeAll() {
        for (Watch watch : windows.monitored()) {
            judge(watch, false);
        }
    }

    /** Returns whether decisions have just become possible, in which case every coin has been judged. */
    private boolean review() {
        boolean resumed = readiness.review(now);
        if (resumed) {
            windows.start(now);
            judgeAll();
        }
        return resumed;
    }

    private void forget(Watch watch) {
        watchlist.remove(watch);
        output.watch(watch.launch.bondingCurve(), false);
    }

    private void warn(String code, String message) {
        output.emit(new SniperEvent.Warning(time(), code, message));
    }

    private Instant time() {
        return Instant.ofEpochMilli(now);
    }

    private final class Deadlines implements Windows.Listener {
        @Override
        public void batchClosed(long number, List<Watch> batch) {
            output.emit(new SniperEvent.Batch(
                    time(), number, batch.stream().map(Watch::mint).toList()));
        }

        @Override
        public void windowOpened(Watch watch) {
            judge(watch, true);
        }

        @Override
        public void windowEnded(Watch watch) {
            forget(watch);
            if (!watch.eligible) {
                output.emit(
                        watch.heldBy == null
                                ? new SniperEvent.Expired(time(), watch.mint())
                                : new SniperEvent.Skipped(time(), watch.mint(), watch.heldBy));
            }
        }
    }
}
