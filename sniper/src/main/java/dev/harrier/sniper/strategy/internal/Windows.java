package dev.harrier.sniper.strategy.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** When each coin is monitored: the open batch, and the coins whose windows are running. Times are epoch milliseconds. */
final class Windows {
    /** Told as time passes. */
    interface Listener {
        void batchClosed(long number, List<WatchedCoin> batch);

        void windowOpened(WatchedCoin watch);

        void windowEnded(WatchedCoin watch);
    }

    private static final long NEVER = Long.MAX_VALUE;

    private final long collection;
    private final long monitoring;
    private final Listener listener;
    /** Both are in order of deadline. */
    private final Deque<WatchedCoin> collecting = new ArrayDeque<>();

    private final Deque<WatchedCoin> monitored = new ArrayDeque<>();
    private long batchNumber = 1;
    private long batchCloses = NEVER;

    Windows(EntryRules rules, Listener listener) {
        this.collection = rules.collectionWindow().toMillis();
        this.monitoring = rules.monitoringWindow().toMillis();
        this.listener = listener;
    }

    /** Opens the first batch, unless it is open. */
    void start(long now) {
        if (batchCloses == NEVER && collection > 0) {
            batchCloses = now + collection;
        }
    }

    void add(WatchedCoin watch, long now) {
        watch.deadline = now + collection + monitoring;
        watch.monitored = collection == 0;
        (watch.monitored ? monitored : collecting).add(watch);
    }

    /** Some of them may have been forgotten. */
    Iterable<WatchedCoin> monitored() {
        return monitored;
    }

    long nextDeadline() {
        return Math.min(batchCloses, monitored.isEmpty() ? NEVER : monitored.element().deadline);
    }

    /** Ends the windows that were over before the open batch closes, so that no coin is judged after its time. */
    void endExpired(long now) {
        expire(monitored, Math.min(now, batchCloses));
    }

    void advance(long now) {
        if (now >= batchCloses) {
            closeBatch(now);
        } else if (batchCloses == NEVER) {
            expire(collecting, now);
        }
        expire(monitored, now);
    }

    private void closeBatch(long now) {
        List<WatchedCoin> batch =
                collecting.stream().filter(watch -> !watch.forgotten).toList();
        collecting.clear();
        listener.batchClosed(batchNumber, batch);
        for (WatchedCoin watch : batch) {
            watch.monitored = true;
            watch.deadline = batchCloses + monitoring;
            monitored.add(watch);
            if (watch.deadline > now) { // a long pause may have outlasted its whole window
                listener.windowOpened(watch);
            }
        }
        // After a long pause, such as a laptop's sleep, the empty batches in between are passed over.
        long elapsed = (now - batchCloses) / collection + 1;
        batchNumber += elapsed;
        batchCloses += elapsed * collection;
    }

    private void expire(Deque<WatchedCoin> watches, long time) {
        while (!watches.isEmpty() && watches.element().deadline <= time) {
            WatchedCoin watch = watches.remove();
            if (!watch.forgotten) {
                listener.windowEnded(watch);
            }
        }
    }
}
