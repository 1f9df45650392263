package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.streams.Gap;
import dev.harrier.streams.internal.StreamedTransaction;
import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;

/** One feed's record across its connections: what it has delivered, and since when without a hole. For the sniper's loop only. */
final class FeedTracker {
    private static final long NEVER = Long.MAX_VALUE;

    final String name;

    private final Feeds feeds;
    private final FeedMonitor monitor;
    private FeedProgress progress;
    private FeedState.Condition condition = FeedState.Condition.DOWN;
    private long transactions;
    private long firsts;
    private long reconnects;
    private boolean everConnected;
    private boolean connected;

    /** The slot from which no trade is known to be lost. */
    private long wholeSince = NEVER;

    /** The last slot that it has shown all of, and when. */
    private long shownThrough;

    private long shownAt;

    /** Where a replay began that has not caught up yet; 0 if none has. */
    private long replayedFrom;

    /** The slot before which a replay may have left trades out, until the curves have been read. */
    private long unreadBefore;

    FeedTracker(String name, Feeds feeds, FeedMonitor monitor) {
        this.name = name;
        this.feeds = feeds;
        this.monitor = monitor;
        this.progress = newProgress();
        monitor.add(this);
    }

    FeedProgress progress() {
        return progress;
    }

    boolean isCurrent() {
        return condition == FeedState.Condition.CURRENT;
    }

    long shownThrough() {
        return shownThrough;
    }

    long shownAt() {
        return shownAt;
    }

    /** Whether it has ever delivered anything. */
    boolean hasWorked() {
        return wholeSince != NEVER;
    }

    /** A message that only follows the chain. Its timestamp is in seconds, or 0. */
    void slot(long slot, long timestamp) {
        advance(slot, timestamp, false);
    }

    /**
     * @param counted false if this feed delivers the transaction on another subscription too
     * @param ifCut called, before the engine has the transaction, if its log was cut
     */
    void transaction(
            StreamedTransaction transaction,
            ObservedTransaction.Delivery delivery,
            long arrival,
            boolean counted,
            Runnable ifCut) {
        EngineInputs inputs = feeds.inputs();
        boolean whole = inputs.scan(transaction);
        advance(transaction.slot(), inputs.scannedTimestamp(), true);
        if (!whole) {
            ifCut.run();
        }
        inputs.submit(name, delivery, arrival);
        feeds.pools().take(name, transaction, null, arrival);
        if (counted) {
            transactions++;
            firsts += feeds.isFirst(transaction) ? 1 : 0;
        }
    }

    /** A transaction that came on a pool's own subscription. */
    void poolTransaction(Address pool, StreamedTransaction transaction, long arrival) {
        advance(transaction.slot(), 0, true);
        feeds.pools().take(name, transaction, pool, arrival);
    }

    void account(Address curve, byte[] data, ChainPosition position, long arrival) {
        advance(position.slot(), 0, true);
        feeds.account(name, curve, data, position, arrival);
    }

    private void advance(long slot, long timestamp, boolean data) {
        if (!connected || (isCurrent() && progress.isNothingNew(slot, timestamp))) {
            return;
        }
        if (wholeSince == NEVER) {
            wholeSince = slot;
            shownThrough = slot - 1;
            feeds.recovery().joined(this, slot);
        }
        progress.take(monitor.now(), slot, timestamp, data);
        monitor.review();
    }

    void status(ConnectionStatus status) {
        connected = status.state() == ConnectionStatus.State.CONNECTED;
        if (connected && everConnected) {
            reconnects++;
        }
        everConnected |= connected;
        progress.end();
        progress = newProgress();
        feeds.status(this, status);
    }

    void replaying(long fromSlot) {
        replayedFrom = replayedFrom == 0 ? fromSlot : replayedFrom;
        progress.doubt();
    }

    /** Trades up to this slot may be missing for good, so every curve must be read again. */
    void missedThrough(long slot) {
        wholeSince = hasWorked() ? Math.max(wholeSince, slot + 1) : slot + 1;
        feeds.recovery().readCurves();
        monitor.review();
    }

    void curvesRead() {
        unreadBefore = 0;
    }

    /** Whether it has shown every one of these slots. */
    boolean covers(Gap gap) {
        return mayCover(gap) && shownThrough >= gap.toSlot();
    }

    /** Whether it would, if it went on as it is. */
    boolean mayCover(Gap gap) {
        return wholeSince <= gap.fromSlot() && (connected || shownThrough >= gap.toSlot());
    }

    FeedState review(long now) {
        FeedState.Condition before = condition;
        condition = connected ? progress.review(now) : FeedState.Condition.DOWN;
        if (isCurrent() && progress.slot() - 1 > shownThrough) {
            shownThrough = progress.slot() - 1;
        }
        if (isCurrent()) {
            shownAt = now;
        } else if (before == FeedState.Condition.CURRENT && condition == FeedState.Condition.SILENT) {
            monitor.node.ask(slot -> {}); // to tell a quiet feed from a quiet chain
        }
        long vouchesSince =
                Math.max(Math.max(wholeSince, unreadBefore), feeds.recovery().fetchingBefore(this));
        return new FeedState(name, condition, progress.slot(), hasWorked() ? vouchesSince : 0, progress.lateness(now));
    }

    RunStatus.Feed status(Feed feed) {
        return new RunStatus.Feed(
                new SniperEvent.FeedSummary(
                        name, transactions, firsts, feed.slotsSeen(), feed.bytesReceived(), reconnects),
                connected,
                progress.slot(),
                progress.slot() == 0 ? null : Duration.ofMillis(progress.lateness(monitor.now())));
    }

    private FeedProgress newProgress() {
        return new FeedProgress(feeds.loop(), monitor.chain, monitor.node, this::caughtUp);
    }

    private void caughtUp() {
        long underWay = progress.slot() + 1;
        if (replayedFrom != 0
                && feeds.recovery()
                        .checkReplay(this, new Gap(replayedFrom, underWay, "a replay may have left launches out"))) {
            unreadBefore = underWay + 1;
        }
        replayedFrom = 0;
        monitor.review();
    }
}
