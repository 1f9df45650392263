package dev.harrier.sniper.market.internal;

import dev.harrier.core.internal.RecentKeys;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tracked coins and the chain around them, as the inputs so far have left them. One thread. */
public final class Market {

    private static final int DEAD_SLOTS_REMEMBERED = 1_000;

    /** Told of a coin that is heard of for the first time. It is tracked only if somebody {@linkplain #hold holds} it. */
    public interface Launches {
        void launched(TrackedCoin coin, long timestamp);
    }

    /** Somebody who wants a coin tracked. */
    public interface Holder {
        /** An input concerned the coin, and has been applied whole. */
        void touched(boolean moved);
    }

    /** Told which accounts the feeds should follow. */
    public interface Subscriptions {
        void watch(Address curve, boolean watched);

        /** A decision waits to know this curve's present state. */
        default void read(Address curve) {}

        /** A coin's pool on PumpSwap is of interest from now on, or no longer. */
        default void watchPool(Coin coin, boolean watched) {}

        /** A decision waits to know the present state of this coin's pool. */
        default void readPool(Coin coin) {}
    }

    private final CoinIndex coins = new CoinIndex();
    private final RecentKeys deadSlots = new RecentKeys(DEAD_SLOTS_REMEMBERED);
    private final LaunchHistory history = new LaunchHistory();
    private final Subscriptions subscriptions;
    private final List<TrackedCoin> touched = new ArrayList<>();

    /** Null until told, which an older recording never does. */
    private @Nullable List<FeedState> feeds;

    private List<String> feedNames = List.of();

    private @Nullable FeeSchedule terms;
    private @Nullable PoolFeeSchedule poolFees;
    private long clockOffset;
    private long slot;
    private long blockhashSlot;
    private long lastGapEnd;
    private long now;
    private long inputs;

    /** The signals that were last asked for, until anything changes. Each filter of each trader asks for the same. */
    private @Nullable Asked asked;

    private record Asked(TrackedCoin coin, @Nullable WalletSet followed, Signals signals) {}

    /** @param now in epoch milliseconds, as all times here */
    public Market(Subscriptions subscriptions, long now) {
        this.subscriptions = subscriptions;
        this.now = now;
    }

    /** Moves time on, never back, for the next input. */
    public void advance(long time) {
        now = Math.max(now, time);
        inputs++;
        asked = null;
    }

    /** Passes over the inputs that are not about the market. */
    public void apply(Input input, Launches listener) {
        asked = null;
        if (input instanceof Input.Transactions transactions) {
            for (ObservedTransaction observed : transactions.observed()) {
                take(observed, listener);
            }
        } else if (input instanceof Input.Account account) {
            take(account);
        } else if (input instanceof Input.Pool pool) {
            take(pool);
        } else if (input instanceof Input.PoolMissed missed) {
            doubt(coins.ofMint(missed.mint()));
        } else if (input instanceof Input.PoolFees fees) {
            poolFees = fees.schedule();
        } else if (input instanceof Input.Tick tick) {
            slot = tick.slot() == 0 ? slot : tick.slot();
        } else if (input instanceof Input.Feeds states) {
            feeds = states.feeds();
            states.feeds().forEach(feed -> slot = Math.max(slot, feed.slot()));
        } else if (input instanceof Input.DeadSlot dead) {
            undo(dead.slot());
        } else if (input instanceof Input.Subscribed subscribed) {
            feedNames = subscribed.feeds();
        } else if (input instanceof Input.Blockhash blockhash) {
            blockhashSlot = blockhash.slot();
        } else if (input instanceof Input.Unfollowed ended) {
            unfollow(coins.ofMint(ended.mint()));
        } else if (input instanceof Input.Fees fees) {
            terms = fees.terms();
        } else if (input instanceof Input.ClockOffset offset) {
            clockOffset = offset.millis();
        } else if (input instanceof Input.EarlierLaunches earlier) {
            earlier.launches().forEach(history::add);
        }
        for (int i = 0; i < touched.size(); i++) {
            TrackedCoin coin = touched.get(i);
            boolean moved = coin.moved;
            coin.moved = false;
            for (Holder holder : coin.holders) {
                holder.touched(moved);
            }
            if (coin.curve().isComplete() && !coin.poolWatched && !coin.holders.isEmpty()) {
                watchPool(coin, true);
            }
        }
        touched.clear();
    }

    /** The one rule: whether a coin's state is known to be the chain's present one. */
    public boolean isCurrent(TrackedCoin coin) {
        if (coin.unfollowed || feeds == null || coin.provenance.isLive(inputs)) {
            return !coin.unfollowed;
        }
        for (FeedState feed : feeds) {
            if (coin.provenance.isVouchedFor(feed, coin.slot())) {
                return true;
            }
        }
        return false;
    }

    /** Whether every trade from this slot on has been delivered. */
    public boolean isWholeSince(long from) {
        if (feeds == null) {
            return lastGapEnd < from;
        }
        for (FeedState feed : feeds) {
            if (feed.isCurrent() && feed.wholeSince() <= from) {
                return true;
            }
        }
        return false;
    }

    /** @param followed the wallets to count among its holders; null for none */
    public Signals signals(TrackedCoin coin, @Nullable WalletSet followed) {
        if (asked == null || !asked.coin().equals(coin) || !Objects.equals(asked.followed(), followed)) {
            long launched = coin.curve().launchSlot();
            String doubt =
                    coin.ledger.doubt(coin.curve().reserves(), lastGapEnd >= launched || !isWholeSince(launched));
            asked = new Asked(
                    coin,
                    followed,
                    doubt == null ? coin.ledger.signals(coin.earlier, followed) : coin.earlier.withoutTrades(doubt));
        }
        return asked.signals();
    }

    /** Whether the input at hand concerns this coin. */
    public boolean isInHand(TrackedCoin coin) {
        return coin.touchedIn == inputs;
    }

    /** Older recordings tell of holes only by their gaps. */
    public void noteGap(Input.Gap gap) {
        lastGapEnd = Math.max(lastGapEnd, gap.toSlot());
    }

    /** The feed that is nearest to being current, if none is; otherwise null. */
    public @Nullable FeedState awaitedFeed() {
        FeedState best = null;
        for (FeedState feed : feeds == null ? List.<FeedState>of() : feeds) {
            best = best == null || feed.condition().compareTo(best.condition()) < 0 ? feed : best;
        }
        return best == null || best.isCurrent() ? null : best;
    }

    /** Whether nothing is known of a coin but a launch that the chain has undone. */
    public boolean isOrphaned(TrackedCoin coin) {
        return coin.curve().reserves() == null
                && deadSlots.contains(coin.curve().launchSlot());
    }

    /** Tracks a coin until each holder has released it. */
    public void hold(TrackedCoin coin, Holder holder) {
        if (coin.holders.isEmpty()) {
            coins.add(coin);
            subscriptions.watch(coin.launch().bondingCurve(), true);
        }
        coin.holders = new ArrayList<>(coin.holders);
        coin.holders.add(holder);
    }

    public void release(TrackedCoin coin, Holder holder) {
        coin.holders = new ArrayList<>(coin.holders);
        coin.holders.remove(holder);
        if (coin.holders.isEmpty()) {
            coins.remove(coin);
            subscriptions.watch(coin.launch().bondingCurve(), false);
            watchPool(coin, false);
        }
    }

    private void watchPool(TrackedCoin coin, boolean watched) {
        if (coin.poolWatched != watched) {
            coin.poolWatched = watched;
            subscriptions.watchPool(coin.curve().coin(), watched);
        }
    }

    /** Null unless it is tracked. */
    public @Nullable TrackedCoin find(Address mint) {
        return coins.ofMint(mint);
    }

    /** A coin that an earlier run saw launched. Nothing is known of its state until that is read. */
    public TrackedCoin recall(SniperEvent.Launch launch) {
        TrackedCoin known = coins.ofMint(launch.mint());
        coins.isNew(launch.mint());
        return known == null ? new TrackedCoin(launch) : known;
    }

    /** Asks for the present state of a coin that is not {@linkplain #isCurrent current}. */
    public void verify(TrackedCoin coin) {
        if (coin.curve().isComplete()) {
            subscriptions.readPool(coin.curve().coin());
        } else {
            subscriptions.read(coin.launch().bondingCurve());
        }
    }

    /** Whether trades of the mint in these bytes may matter. Allocates nothing. */
    public boolean mayTrack(byte[] bytes, int mintAt) {
        return coins.mayHold(bytes, mintAt);
    }

    public int tracked() {
        return coins.size();
    }

    public long now() {
        return now;
    }

    public Instant time() {
        return Instant.ofEpochMilli(now);
    }

    /** What the chain's own clock reads, which its timestamps are by. */
    public long chainNow() {
        return now - clockOffset;
    }

    /** The highest that the feeds have shown; 0 if none. */
    public long slot() {
        return slot;
    }

    /** The highest that the feeds or the RPC node have shown, which the chain has therefore reached. */
    public long chainSlot() {
        return Math.max(slot, blockhashSlot);
    }

    /** Empty until a feed has been subscribed. */
    public List<String> feedNames() {
        return feedNames;
    }

    /** Null until Pump.fun's settings have been read. */
    public @Nullable FeeSchedule terms() {
        return terms;
    }

    /** Null until PumpSwap's settings have been read. */
    public @Nullable PoolFeeSchedule poolFees() {
        return poolFees;
    }

    private void take(ObservedTransaction observed, Launches listener) {
        boolean dead = deadSlots.contains(observed.position().slot());
        slot = Math.max(slot, observed.position().slot());
        for (PumpEvent event : observed.events()) {
            if (event instanceof CreateEvent create && coins.isNew(create.mint())) {
                LaunchHistory.Counts earlier = history.add(new Input.EarlierLaunch(
                        now, create.mint(), create.user(), create.name(), create.symbol(), create.uri()));
                TrackedCoin launched = new TrackedCoin(create, observed, time(), earlier);
                if (observed.delivery() != ObservedTransaction.Delivery.FULL) {
                    launched.provenance.awaitSubscription();
                }
                if (!dead) {
                    launched.countTrades(observed);
                }
                listener.launched(launched, create.timestamp());
            }
            TrackedCoin coin = coins.ofMint(event.mint());
            if (coin != null && !dead) {
                take(observed, coin);
            }
        }
    }

    private void take(ObservedTransaction observed, TrackedCoin coin) {
        coin.countTrades(observed);
        boolean moved = coin.curve().take(observed);
        coin.ledger.launchedIn(coin.curve().launchSlot());
        boolean streamed = observed.delivery() != ObservedTransaction.Delivery.FETCHED;
        boolean current = streamed && isCurrent(observed.source());
        if (coin.pool() == null && observed.position().slot() == coin.slot() && (moved || current)) {
            boolean live = current && observed.whole() && (moved || coin.provenance.isLive(inputs));
            coin.provenance.delivered(streamed ? observed.source() : null, live ? inputs : -1);
            if (current && observed.delivery() == ObservedTransaction.Delivery.FULL) {
                coin.provenance.followed(observed.position());
            }
        }
        touch(coin, moved);
    }

    private void take(Input.Account account) {
        TrackedCoin coin = coins.ofCurve(account.curve());
        if (coin == null || deadSlots.contains(account.position().slot())) {
            return;
        }
        boolean moved = coin.curve().take(account);
        String source = account.source();
        if (coin.pool() == null && account.position().slot() == coin.slot()) {
            coin.provenance.delivered(source, moved && source != null && isCurrent(source) ? inputs : -1);
            if (source == null || isCurrent(source)) {
                coin.provenance.followed(account.position());
            }
        }
        touch(coin, moved);
    }

    private void take(Input.Pool pool) {
        TrackedCoin coin = coins.ofMint(pool.mint());
        if (coin == null || deadSlots.contains(pool.position().slot())) {
            return;
        }
        boolean first = coin.pool() == null;
        boolean moved = coin.take(pool);
        String source = pool.source();
        boolean current = source != null && isCurrent(source);
        slot = source == null ? slot : Math.max(slot, pool.position().slot());
        if (pool.position().slot() == coin.slot()) {
            coin.provenance.delivered(source, moved && current ? inputs : -1);
            if (source == null || (current && !pool.trades().isEmpty())) {
                coin.provenance.followed(pool.position());
            }
            // A pool is subscribed to when its curve sells out, which a prompt migration can outrun.
            else if (first && pool.position().slot() <= coin.curve().completedIn() + 1) {
                coin.provenance.awaitSubscription();
            }
        }
        touch(coin, moved);
    }

    private void doubt(@Nullable TrackedCoin coin) {
        if (coin != null) {
            coin.provenance.awaitSubscription();
            touch(coin, false);
        }
    }

    private void unfollow(@Nullable TrackedCoin coin) {
        if (coin != null) {
            coin.unfollowed = true;
            touch(coin, false);
        }
    }

    private void undo(long deadSlot) {
        if (deadSlots.add(deadSlot)) {
            for (TrackedCoin coin : coins.all()) {
                if (coin.undo(deadSlot)) {
                    touch(coin, true);
                }
            }
        }
    }

    private boolean isCurrent(String feedName) {
        for (FeedState feed : feeds == null ? List.<FeedState>of() : feeds) {
            if (feed.name().equals(feedName)) {
                return feed.isCurrent();
            }
        }
        return feeds == null;
    }

    private void touch(TrackedCoin coin, boolean moved) {
        asked = null;
        coin.moved |= moved;
        if (!isInHand(coin)) {
            coin.touchedIn = inputs;
            touched.add(coin);
        }
    }
}
