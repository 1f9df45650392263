package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperEvent;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The sniper's rules. Chain facts, prices and the time go in, and events come out; the same inputs always give the same
 * events. One thread. Call {@link #advance} before any other input.
 */
public final class Engine {
    /** Called during an input, and must not call back. */
    public interface Output {
        void emit(SniperEvent event);

        /** A curve is of interest from now on, or no longer. */
        void watch(Address curve, boolean watched);
    }

    /** This many stale launches, and no fresh one, point at the clock. */
    private static final int SUSPICIOUSLY_STALE = 3;

    private final Rules rules;
    private final Output output;
    private final @Nullable Buyer buyer;
    private final Readiness readiness;
    private final Watchlist watchlist = new Watchlist();
    /** The open batch, and the monitored coins. Both are in order of deadline. */
    private final Deque<Watch> collecting = new ArrayDeque<>();

    private final Deque<Watch> monitored = new ArrayDeque<>();
    private long now;
    private long batchNumber = 1;
    private long batchCloses = Long.MAX_VALUE;
    private long staleLaunches;
    private boolean freshLaunchSeen;

    /**
     * @param order null to build no buys
     * @param stopwatch microseconds since the current input arrived. It is reported with a buy, and decides nothing
     * @param now in epoch milliseconds, as all times here
     */
    public Engine(Rules rules, @Nullable Order order, Output output, LongSupplier stopwatch, long now) {
        this.rules = rules;
        this.output = output;
        this.buyer = order == null ? null : new Buyer(order, stopwatch);
        this.readiness = new Readiness(rules, buyer, output::emit, now);
        this.now = now;
    }

    /** Moves time on, never back: closes batches and ends windows. */
    public void advance(long time) {
        now = Math.max(now, time);
        boolean resumed = readiness.review(now);
        if (now >= batchCloses) {
            expire(monitored, batchCloses);
            closeBatch();
        }
        if (!readiness.started()) {
            expire(collecting, now);
        }
        expire(monitored, now);
        if (resumed) {
            resume();
        }
    }

    /** When {@link #advance} next has a batch to close or a window to end. */
    public long nextDeadline() {
        return Math.min(batchCloses, monitored.isEmpty() ? Long.MAX_VALUE : monitored.element().deadline);
    }

    /** A feed is subscribed. The names are those of all the feeds. */
    public void subscribed(List<String> feeds) {
        readiness.subscribed(feeds);
        review();
    }

    /** @param asOf {@link Long#MAX_VALUE} for a price that never goes stale */
    public void price(BigDecimal solUsd, long asOf) {
        if (solUsd.signum() > 0) {
            readiness.price(solUsd, asOf);
            if (!review()) {
                judgeAll();
            }
        }
    }

    public void blockhash(Address hash, long slot) {
        if (buyer != null) {
            buyer.blockhash(hash, slot, now);
            review();
        }
    }

    /** The provider's newest blockhash has expired. Decisions wait for another. */
    public void blockhashExpired() {
        if (buyer != null) {
            buyer.blockhashExpired();
            review();
        }
    }

    public void terms(Terms terms) {
        readiness.opening(terms.global().initialReserves());
        if (buyer != null && buyer.terms(terms)) {
            watchlist.all().forEach(buyer::prepare);
        }
        review();
    }

    public void priorityFee(long microLamports) {
        if (buyer != null) {
            buyer.priorityFee(microLamports);
        }
    }

    /** Whether trades of the mint in these bytes may matter. Allocates nothing. */
    public boolean mayWatch(byte[] bytes, int mintAt) {
        return watchlist.mayHold(bytes, mintAt);
    }

    /**
     * Takes transactions together, and then judges the coins that they changed. So a price that never outlived its
     * transaction buys nothing, and a launch is judged with the trades that overtook it.
     */
    public void transactions(List<Sighting> sightings) {
        List<Watch> changed = new ArrayList<>(2);
        for (Sighting sighting : sightings) {
            for (PumpEvent event : sighting.events()) {
                Watch watch =
                        event instanceof CreateEvent create ? launch(create, sighting) : watchlist.ofMint(event.mint());
                if (watch != null && apply(watch, sighting) && !changed.contains(watch)) {
                    changed.add(watch);
                }
            }
        }
        for (Watch watch : changed) {
            judge(watch, true);
        }
    }

    public void account(Address curve, BondingCurve account, Position position) {
        Watch watch = watchlist.ofCurve(curve);
        if (watch != null) {
            watch.complete |= account.complete();
            if (take(watch, position, account.reserves(), CurveHistory.UNKNOWN, account.creator()) || watch.complete) {
                judge(watch, true);
            }
        }
    }

    /** The run is over. */
    public void finish() {
        if (!freshLaunchSeen && staleLaunches > 0 && staleLaunches < SUSPICIOUSLY_STALE) {
            warnAboutClock();
        }
    }

    /** Returns null for a launch that has been counted before, or is not to be watched. */
    private @Nullable Watch launch(CreateEvent create, Sighting sighting) {
        if (!watchlist.isNew(create.mint())) {
            return null;
        }
        boolean batched = !rules.collectionWindow().isZero();
        Watch watch = new Watch(create, sighting.position().slot(), now + rules.horizon());
        Coin coin = watch.coin;
        output.emit(new SniperEvent.Launch(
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
                watch.launchSlot,
                sighting.signature().get(),
                sighting.source()));

        // The timestamp is in whole seconds, so the launch may have been at the very end of that one.
        boolean stale = create.timestamp() != 0 && create.timestamp() < Math.floorDiv(now - rules.horizon(), 1000);
        String reason = stale
                ? "stale"
                : !coin.quotedInSol() ? "quote" : watchlist.size() >= Watchlist.CAPACITY ? "capacity" : null;
        freshLaunchSeen |= !stale;
        if (reason != null) {
            output.emit(new SniperEvent.Skipped(time(), coin.mint(), reason));
            if (!freshLaunchSeen && ++staleLaunches == SUSPICIOUSLY_STALE) {
                warnAboutClock();
            }
            return null;
        }
        watch.monitored = !batched;
        (batched ? collecting : monitored).add(watch);
        watchlist.add(watch);
        output.watch(coin.bondingCurve(), true);
        if (buyer != null) {
            buyer.prepare(watch);
        }
        return watch;
    }

    /** Takes the state in which a transaction left a coin, and returns whether that is news. */
    private boolean apply(Watch watch, Sighting sighting) {
        Reserves last = null;
        long tokensBefore = CurveHistory.UNKNOWN;
        Address creator = Programs.ZERO;
        for (PumpEvent event : sighting.events()) {
            if (!event.mint().equals(watch.mint())) {
                continue;
            }
            if (event instanceof CreateEvent create) {
                last = create.reserves();
            } else if (event instanceof TradeEvent trade) {
                tokensBefore = last == null ? trade.virtualTokenReservesBefore() : tokensBefore;
                last = trade.reserves();
                creator = trade.creator();
            } else {
                watch.complete = true;
            }
        }
        return (last != null && take(watch, sighting.position(), last, tokensBefore, creator)) || watch.complete;
    }

    private boolean take(Watch watch, Position position, Reserves reserves, long tokensBefore, Address creator) {
        Reserves before = watch.curve.reserves();
        if (!watch.curve.offer(position, reserves, tokensBefore)) {
            return false;
        }
        watch.complete |= reserves.realToken() == 0;
        if (!creator.equals(Programs.ZERO) && !creator.equals(watch.coin.creator())) {
            watch.coin = watch.coin.withCreator(creator);
            if (buyer != null && watch.coin.cashback()) {
                buyer.prepare(watch); // only the v2 buy names the creator's vault
            }
        }
        return !reserves.equals(before);
    }

    /** @param changed whether to send an update if nothing is decided */
    private void judge(Watch watch, boolean changed) {
        if (watch.forgotten) {
            return;
        }
        if (watch.complete) {
            forget(watch);
            output.emit(new SniperEvent.Graduated(time(), watch.mint()));
            return;
        }
        Reserves reserves = watch.curve.reserves();
        Threshold threshold = readiness.threshold(now);
        if (!watch.monitored || reserves == null || threshold == null) {
            return;
        }
        if (!watch.eligible && readiness.canDecide() && threshold.isMet(reserves, watch.coin.supply())) {
            watch.eligible = true;
            // This comes first so that the listeners' threads wake while the buy is signed, and not after.
            output.emit(new SniperEvent.Eligible(time(), watch.mint(), threshold.value(watch, reserves)));
            if (buyer != null) {
                output.emit(buyer.buy(watch, reserves, time()));
            }
        } else if (changed) {
            output.emit(new SniperEvent.Update(time(), watch.mint(), threshold.value(watch, reserves)));
        }
    }

    private void judgeAll() {
        for (Watch watch : monitored) {
            judge(watch, false);
        }
    }

    private boolean review() {
        boolean resumed = readiness.review(now);
        if (resumed) {
            resume();
        }
        return resumed;
    }

    private void resume() {
        if (batchCloses == Long.MAX_VALUE && !rules.collectionWindow().isZero()) {
            batchCloses = now + rules.collectionWindow().toMillis();
        }
        judgeAll();
    }

    private void closeBatch() {
        List<Watch> batch =
                collecting.stream().filter(watch -> !watch.forgotten).toList();
        collecting.clear();
        output.emit(new SniperEvent.Batch(
                time(), batchNumber, batch.stream().map(Watch::mint).toList()));
        for (Watch watch : batch) {
            watch.monitored = true;
            watch.deadline = batchCloses + rules.monitoringWindow().toMillis();
            monitored.add(watch);
            if (watch.deadline > now) { // a long pause may have outlasted its whole window
                judge(watch, true);
            }
        }
        // After a long pause, such as a laptop's sleep, the empty batches in between are passed over.
        long window = rules.collectionWindow().toMillis();
        long elapsed = (now - batchCloses) / window + 1;
        batchNumber += elapsed;
        batchCloses += elapsed * window;
    }

    private void expire(Deque<Watch> watches, long time) {
        while (!watches.isEmpty() && watches.element().deadline <= time) {
            Watch watch = watches.remove();
            if (!watch.forgotten) {
                forget(watch);
                if (!watch.eligible) {
                    output.emit(new SniperEvent.Expired(time(), watch.mint()));
                }
            }
        }
    }

    private void forget(Watch watch) {
        watchlist.remove(watch);
        output.watch(watch.coin.bondingCurve(), false);
    }

    private void warnAboutClock() {
        output.emit(new SniperEvent.Warning(
                time(),
                "clock",
                "Every launch so far was stale on arrival. Is this machine's clock ahead, or the feed behind?"));
    }

    private Instant time() {
        return Instant.ofEpochMilli(now);
    }
}
