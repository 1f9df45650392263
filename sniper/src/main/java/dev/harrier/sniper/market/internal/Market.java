package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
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
    private final FeedCoverage feeds = new FeedCoverage();
    private final CoinUpdater updater = new CoinUpdater(coins, feeds);
    private final Subscriptions subscriptions;

    private List<String> feedNames = List.of();

    private @Nullable FeeSchedule feeSchedule;
    private @Nullable PoolFeeSchedule poolFees;
    private long clockOffset;

    private long blockhashSlot;

    private long now;

    /** The signals that were last asked for, until anything changes. Each filter of each trader asks for the same. */
    private @Nullable Asked asked;

    private record Asked(TrackedCoin coin, @Nullable WalletSet followed, long changes, Signals signals) {}

    /** @param now in epoch milliseconds, as all times here */
    public Market(Subscriptions subscriptions, long now) {
        this.subscriptions = subscriptions;
        this.now = now;
    }

    /** Moves time on, never back, for the next input. */
    public void advance(long time) {
        now = Math.max(now, time);
        updater.nextInput();
    }

    /** Passes over the inputs that are not about the market. */
    public void apply(Input input, Launches listener) {
        updater.apply(input, listener, now);
        if (!(input instanceof Input.Transactions)) {
            applyToChain(input);
        }
        List<TrackedCoin> touched = updater.touched;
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
        return !coin.unfollowed && (coin.provenance.isLive(updater.input()) || feeds.vouchFor(coin));
    }

    /** Whether every trade from this slot on has been delivered. */
    public boolean isWholeSince(long from) {
        return feeds.isWholeSince(from);
    }

    /** @param followed the wallets to count among its holders; null for none */
    public Signals signals(TrackedCoin coin, @Nullable WalletSet followed) {
        if (asked == null
                || asked.changes() != updater.changes()
                || !asked.coin().equals(coin)
                || !Objects.equals(asked.followed(), followed)) {
            long launched = coin.curve().launchSlot();
            String doubt =
                    coin.ledger.doubt(coin.curve().reserves(), feeds.hadGapSince(launched) || !isWholeSince(launched));
            asked = new Asked(
                    coin,
                    followed,
                    updater.changes(),
                    doubt == null ? coin.ledger.signals(coin.earlier, followed) : coin.earlier.withoutTrades(doubt));
        }
        return asked.signals();
    }

    /** Whether the input at hand concerns this coin. */
    public boolean isInHand(TrackedCoin coin) {
        return coin.touchedIn == updater.input();
    }

    /** Older recordings tell of holes only by their gaps. */
    public void noteGap(Input.Gap gap) {
        feeds.take(gap);
    }

    /** The feed that is nearest to being current, if none is; otherwise null. */
    public @Nullable FeedState awaitedFeed() {
        return feeds.awaited();
    }

    /** Whether nothing is known of a coin but a launch that the chain has undone. */
    public boolean isOrphaned(TrackedCoin coin) {
        return coin.curve().reserves() == null && updater.isDead(coin.curve().launchSlot());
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
        return feeds.slot();
    }

    /** The highest that the feeds or the RPC node have shown, which the chain has therefore reached. */
    public long chainSlot() {
        return Math.max(slot(), blockhashSlot);
    }

    /** Empty until a feed has been subscribed. */
    public List<String> feedNames() {
        return feedNames;
    }

    /** Null until Pump.fun's settings have been read. */
    public @Nullable FeeSchedule feeSchedule() {
        return feeSchedule;
    }

    /** Null until PumpSwap's settings have been read. */
    public @Nullable PoolFeeSchedule poolFees() {
        return poolFees;
    }

    private void applyToChain(Input input) {
        if (input instanceof Input.Tick tick) {
            feeds.take(tick);
        } else if (input instanceof Input.Feeds states) {
            feeds.take(states.feeds());
        } else if (input instanceof Input.Subscribed subscribed) {
            feedNames = subscribed.feeds();
        } else if (input instanceof Input.Blockhash blockhash) {
            blockhashSlot = blockhash.slot();
        } else if (input instanceof Input.Fees fees) {
            feeSchedule = fees.feeSchedule();
        } else if (input instanceof Input.PoolFees fees) {
            poolFees = fees.schedule();
        } else if (input instanceof Input.ClockOffset offset) {
            clockOffset = offset.millis();
        }
    }
}
