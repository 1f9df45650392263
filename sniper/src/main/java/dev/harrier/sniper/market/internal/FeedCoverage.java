package dev.harrier.sniper.market.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the feeds stand, and so what they can vouch for. One thread. */
final class FeedCoverage {
    /** An older recording never tells of its feeds, which are then taken to be current. */
    private boolean told;

    private FeedState[] feeds = {};
    private long slot;
    private long lastGapEnd;

    void take(List<FeedState> states) {
        told = true;
        feeds = states.toArray(FeedState[]::new);
        states.forEach(feed -> reached(feed.slot()));
    }

    void reached(long shown) {
        slot = Math.max(slot, shown);
    }

    /** A tick can take the slot back, as when the feed that led has dropped. */
    void take(Input.Tick tick) {
        slot = tick.slot() == 0 ? slot : tick.slot();
    }

    void take(Input.Gap gap) {
        lastGapEnd = Math.max(lastGapEnd, gap.toSlot());
    }

    long slot() {
        return slot;
    }

    boolean isCurrent(String name) {
        for (FeedState feed : feeds) {
            if (feed.name().equals(name)) {
                return feed.isCurrent();
            }
        }
        return !told;
    }

    /** Whether some feed would have delivered a later state of this coin. */
    boolean vouchFor(TrackedCoin coin) {
        for (FeedState feed : feeds) {
            if (coin.provenance.isVouchedFor(feed, coin.slot())) {
                return true;
            }
        }
        return !told;
    }

    boolean isWholeSince(long from) {
        for (FeedState feed : feeds) {
            if (feed.isCurrent() && feed.wholeSince() <= from) {
                return true;
            }
        }
        return !told && !hadGapSince(from);
    }

    boolean hadGapSince(long from) {
        return lastGapEnd >= from;
    }

    /** The feed that is nearest to being current, if none is; otherwise null. */
    @Nullable
    FeedState awaited() {
        FeedState best = null;
        for (FeedState feed : feeds) {
            best = best == null || feed.condition().compareTo(best.condition()) < 0 ? feed : best;
        }
        return best == null || best.isCurrent() ? null : best;
    }
}
