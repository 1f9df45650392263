package dev.harrier.outputs.dashboard.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The coins that are watched or held, and the last that ended, were eligible or were sold. One thread. */
final class CoinTracker {
    static final int MAX_ENDED = 200;
    static final int MAX_ELIGIBLE = 100;
    static final int MAX_HELD = 1_000;
    static final int MAX_SOLD = 200;
    /** Above the sniper's own capacity, so it matters only if events were dropped. */
    private static final int MAX_WATCHED = 60_000;
    /** Time for the sniper's own event on how a window ended. */
    private static final long GRACE_MILLIS = 250;

    private final EntryRules rules;
    private final @Nullable PaperTrading paper;
    private final VisibleCoins visible = new VisibleCoins();
    /** In order of launch, which is the order in which their windows end. */
    private final Map<Address, CoinState> watched = new LinkedHashMap<>();

    private final Map<Address, CoinState> ended = new LinkedHashMap<>();
    private final Map<Address, CoinState> eligible = new LinkedHashMap<>();
    private final Map<Address, CoinState> held = new LinkedHashMap<>();
    private final Map<Address, CoinState> sold = new LinkedHashMap<>();
    /** The lists whose coins are shown however many are watched. */
    private final List<Map<Address, CoinState>> alwaysShown = List.of(held, eligible, sold, ended);

    private @Nullable Long batchCloses;

    CoinTracker(EntryRules rules, @Nullable PaperTrading paper) {
        this.paper = paper;
        this.rules = rules;
    }

    VisibleCoins visible() {
        return visible;
    }

    /** Null before the first batch opens, and without batches. */
    @Nullable
    Long batchCloses() {
        return batchCloses;
    }

    /** The watched coins for which pages have no room. */
    int hidden() {
        return (int) watched.values().stream()
                .filter(coin -> !visible.contains(coin))
                .count();
    }

    /** Of the watched coins that pages hold. */
    List<Address> watchedMints() {
        return watched.values().stream()
                .filter(visible::contains)
                .map(CoinState::mint)
                .toList();
    }

    void signals(Address mint, Signals signals) {
        CoinState coin = watched.get(mint);
        if (coin != null && coin.signals(signals)) {
            visible.moved(coin);
        }
    }

    void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Launch launch) {
            launch(launch);
        } else if (event instanceof SniperEvent.Mark mark) {
            trade(findOrAdd(mark.mint(), mark.symbol(), mark.decidedAt(), mark.time()), mark, held, MAX_HELD);
        } else if (event instanceof SniperEvent.Position end) {
            trade(findOrAdd(end.mint(), end.symbol(), end.decidedAt(), end.time()), end, sold, MAX_SOLD);
            held.remove(end.mint());
        } else if (event instanceof SniperEvent.CoinEvent about) {
            CoinState coin = find(about.mint());
            // Such a replayed launch is skipped, which says nothing of the position.
            if (coin != null && !(about instanceof SniperEvent.Skipped && held.containsKey(about.mint()))) {
                update(coin, about);
            }
        } else if (event instanceof SniperEvent.Batch batch) {
            close(batch);
        } else if (event instanceof SniperEvent.Ready
                && !rules.collectionWindow().isZero()) {
            batchCloses = event.time().plus(rules.collectionWindow()).toEpochMilli();
        }
    }

    /** Ends the windows that have run out. Every event up to this time has been accepted. */
    void advance(Instant time) {
        while (!watched.isEmpty() && oldest(watched).windowEndedBefore(time.toEpochMilli() - GRACE_MILLIS)) {
            CoinState coin = oldest(watched);
            coin.endWithWindow();
            retire(coin);
        }
    }

    private void launch(SniperEvent.Launch launch) {
        if (held.containsKey(launch.mint())) {
            return; // a replay has brought the launch of a position that was taken over
        }
        CoinState coin = new CoinState(launch);
        if (rules.collectionWindow().isZero()) {
            coin.openWindow(null, launch.time().toEpochMilli(), rules.monitoringWindow());
        }
        keep(watched, coin, MAX_WATCHED);
        visible.offer(coin);
    }

    private void close(SniperEvent.Batch batch) {
        // Windows run from when the batch was due, however late the sniper came to close it.
        long now = batch.time().toEpochMilli();
        long due = batchCloses == null ? now : batchCloses;
        long length = rules.collectionWindow().toMillis();
        batchCloses = due + ((now - due) / length + 1) * length;
        for (Address mint : batch.coins()) {
            CoinState coin = watched.get(mint);
            if (coin != null) {
                coin.openWindow(batch.number(), due, rules.monitoringWindow());
                visible.offer(coin);
            }
        }
    }

    private void update(CoinState coin, SniperEvent.CoinEvent event) {
        if (event instanceof SniperEvent.Update update) {
            coin.move(update.time(), update.valuation(), rules.basis());
            visible.moved(coin);
        } else if (event instanceof SniperEvent.Eligible crossing) {
            coin.move(crossing.time(), crossing.valuation(), rules.basis());
            coin.becomeEligible(crossing.signals());
            keep(eligible, coin, MAX_ELIGIBLE);
            visible.forceAdd(coin);
        } else if (event instanceof SniperEvent.Buy buy) {
            coin.bought(buy);
            visible.offer(coin);
        } else if (event instanceof SniperEvent.Simulation simulation) {
            coin.simulated(simulation);
            visible.offer(coin);
        } else if (event instanceof SniperEvent.Fill) {
            coin.trade(event, paper);
        } else if (event instanceof SniperEvent.Skipped skipped) {
            Signals signals = skipped.signals();
            if (signals != null) {
                coin.signals(signals);
            }
            SniperEvent.Breach breach = skipped.breach();
            coin.end(event.time(), "skipped", skipped.reason(), breach == null ? null : breach.detail());
            retire(coin);
        } else if (event instanceof SniperEvent.Expired || event instanceof SniperEvent.Graduated) {
            coin.end(event.time(), event instanceof SniperEvent.Expired ? "expired" : "graduated", null, null);
            retire(coin);
        }
    }

    private void trade(CoinState coin, SniperEvent event, Map<Address, CoinState> list, int limit) {
        coin.trade(event, paper);
        keep(list, coin, limit);
        visible.forceAdd(coin);
    }

    private void retire(CoinState coin) {
        watched.remove(coin.mint());
        keep(ended, coin, MAX_ENDED);
        visible.forceAdd(coin);
    }

    /** Adds a coin to one of the lists, whose oldest may have to make room. */
    private void keep(Map<Address, CoinState> list, CoinState coin, int limit) {
        list.put(coin.mint(), coin);
        if (list.size() > limit) {
            CoinState oldest = oldest(list);
            Address mint = oldest.mint();
            list.remove(mint);
            if (alwaysShown.stream().noneMatch(other -> other.containsKey(mint))
                    && (!watched.containsKey(mint) || visible.isFull())) {
                visible.remove(oldest);
            }
        }
    }

    private @Nullable CoinState find(Address mint) {
        CoinState coin = watched.get(mint);
        for (int i = 0; coin == null && i < alwaysShown.size(); i++) {
            coin = alwaysShown.get(i).get(mint);
        }
        return coin;
    }

    private CoinState findOrAdd(Address mint, String symbol, Instant decidedAt, Instant now) {
        CoinState coin = find(mint);
        return coin != null ? coin : new CoinState(mint, symbol, decidedAt, now);
    }

    private static CoinState oldest(Map<Address, CoinState> list) {
        return list.values().iterator().next();
    }
}
