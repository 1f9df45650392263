package dev.harrier.outputs.dashboard.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The coins that pages hold, and what has changed among them since the last tick. One thread. */
final class VisibleCoins {
    /** Beyond this, only coins that are eligible or have just ended are taken. */
    static final int MAX = 5_000;

    private final Set<CoinState> coins = new LinkedHashSet<>();
    private final Set<CoinState> changed = new LinkedHashSet<>();
    private final Set<CoinState> moved = new LinkedHashSet<>();
    private final List<CoinState> removed = new ArrayList<>();

    int size() {
        return coins.size();
    }

    boolean contains(CoinState coin) {
        return coins.contains(coin);
    }

    boolean isFull() {
        return coins.size() >= MAX;
    }

    /** The coin is new or has changed, and is shown if there is room. */
    void offer(CoinState coin) {
        if (!isFull() || coins.contains(coin)) {
            forceAdd(coin);
        }
    }

    void forceAdd(CoinState coin) {
        coins.add(coin);
        changed.add(coin);
    }

    /** Only the coin's value or signals have changed. */
    void moved(CoinState coin) {
        if (coins.contains(coin)) {
            moved.add(coin);
        } else {
            offer(coin);
        }
    }

    void remove(CoinState coin) {
        if (coins.remove(coin)) {
            changed.remove(coin);
            moved.remove(coin);
            removed.add(coin);
        }
    }

    PageUpdate.Coins all() {
        return new PageUpdate.Coins(
                List.of(), coins.stream().map(CoinState::full).toList(), List.of());
    }

    PageUpdate.Coins changes() {
        return new PageUpdate.Coins(
                removed.stream().map(CoinState::mintText).toList(),
                changed.stream().map(CoinState::full).toList(),
                moved.stream()
                        .filter(coin -> !changed.contains(coin))
                        .map(CoinState::lastMove)
                        .toList());
    }

    void forgetChanges() {
        changed.forEach(CoinState::forgetChanges);
        moved.forEach(CoinState::forgetChanges);
        changed.clear();
        moved.clear();
        removed.clear();
    }
}
