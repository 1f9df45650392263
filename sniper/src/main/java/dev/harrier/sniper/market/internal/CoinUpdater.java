package dev.harrier.sniper.market.internal;

import dev.harrier.core.internal.RecentKeys;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies inputs to the coins that they are about, and notes which those were. One thread. */
final class CoinUpdater {
    private static final int DEAD_SLOTS_REMEMBERED = 1_000;

    /** The coins that the input at hand concerns. Whoever tells their holders empties it. */
    final List<TrackedCoin> touched = new ArrayList<>();

    private final CoinIndex coins;
    private final FeedCoverage feeds;
    private final RecentKeys deadSlots = new RecentKeys(DEAD_SLOTS_REMEMBERED);
    private final LaunchHistory history = new LaunchHistory();
    private long inputs;
    private long changes;

    CoinUpdater(CoinIndex coins, FeedCoverage feeds) {
        this.coins = coins;
        this.feeds = feeds;
    }

    void nextInput() {
        inputs++;
        changes++;
    }

    /** The number of the input at hand. */
    long input() {
        return inputs;
    }

    /** Goes up whenever a coin may have changed. */
    long changes() {
        return changes;
    }

    boolean isDead(long slot) {
        return deadSlots.contains(slot);
    }

    /** Passes over the inputs that are about no coin. */
    void apply(Input input, Market.Launches listener, long now) {
        changes++;
        if (input instanceof Input.Transactions transactions) {
            for (int i = 0; i < transactions.observed().size(); i++) {
                take(transactions.observed().get(i), listener, now);
            }
        } else if (input instanceof Input.Account account) {
            take(account);
        } else if (input instanceof Input.Pool pool) {
            take(pool);
        } else if (input instanceof Input.PoolMissed missed) {
            doubt(coins.ofMint(missed.mint()));
        } else if (input instanceof Input.DeadSlot dead) {
            undo(dead.slot());
        } else if (input instanceof Input.Unfollowed ended) {
            unfollow(coins.ofMint(ended.mint()));
        } else if (input instanceof Input.EarlierLaunches earlier) {
            earlier.launches().forEach(history::add);
        }
    }

    private void take(ObservedTransaction observed, Market.Launches listener, long now) {
        boolean dead = deadSlots.contains(observed.position().slot());
        feeds.reached(observed.position().slot());
        for (PumpEvent event : observed.events()) {
            if (event instanceof CreateEvent create && coins.isNew(create.mint())) {
                LaunchHistory.Counts earlier = history.add(new Input.EarlierLaunch(
                        now, create.mint(), create.user(), create.name(), create.symbol(), create.uri()));
                TrackedCoin launched = new TrackedCoin(create, observed, Instant.ofEpochMilli(now), earlier);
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
        boolean current = streamed && feeds.isCurrent(observed.source());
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
            coin.provenance.delivered(source, moved && source != null && feeds.isCurrent(source) ? inputs : -1);
            if (source == null || feeds.isCurrent(source)) {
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
        boolean current = source != null && feeds.isCurrent(source);
        if (source != null) {
            feeds.reached(pool.position().slot());
        }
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

    private void touch(TrackedCoin coin, boolean moved) {
        changes++;
        coin.moved |= moved;
        if (coin.touchedIn != inputs) {
            coin.touchedIn = inputs;
            touched.add(coin);
        }
    }
}
