package dev.harrier.sniper.feed.internal;

import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Backoff;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** How a lean feed follows its curves: as narrowly as its provider allows. For the sniper's loop only. */
final class LeanFallback {
    /** From the fewest bytes to the most. */
    enum Scope {
        WATCHED_CURVES,
        ALL_CURVES,
        ALL_TRANSACTIONS
    }

    private final Feeds feeds;
    private final String feedName;
    private final Runnable changed;
    private Scope scope;

    /** Each time that the narrow way fails again, it is left alone for longer. */
    private final Backoff backoff;

    private @Nullable Future<?> retry;

    LeanFallback(Feeds feeds, String feedName, Runnable changed) {
        this.feeds = feeds;
        this.feedName = feedName;
        this.changed = changed;
        this.scope = feeds.settings().mode() == FeedMode.LEAN ? Scope.WATCHED_CURVES : Scope.ALL_TRANSACTIONS;
        this.backoff = new Backoff(
                Duration.ofMinutes(2), Duration.ofHours(2), feeds.loop().random());
    }

    Scope scope() {
        return scope;
    }

    boolean isLean() {
        return scope != Scope.ALL_TRANSACTIONS;
    }

    ObservedTransaction.Delivery delivery() {
        return isLean() ? ObservedTransaction.Delivery.LEAN : ObservedTransaction.Delivery.FULL;
    }

    /** Goes on to the next wider scope. Only for a feed that is still lean. */
    void widen(ServiceException refusal) {
        scope = scope == Scope.WATCHED_CURVES ? Scope.ALL_CURVES : Scope.ALL_TRANSACTIONS;
        feeds.warn(
                "curves",
                feedName + " does not follow the watched curves (" + refusal.getMessage() + "). For now it streams "
                        + (isLean() ? "every curve" : "every Pump.fun transaction") + ", which takes more bytes.");
        if (retry != null) {
            retry.cancel(false);
        }
        retry = feeds.loop().schedule(backoff.after(refusal), () -> {
            scope = Scope.WATCHED_CURVES;
            changed.run();
        });
        changed.run();
    }
}
