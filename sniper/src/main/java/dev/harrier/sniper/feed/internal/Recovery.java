package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.Gap;
import dev.harrier.streams.rpc.internal.RpcClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes good what feeds have missed, over JSON-RPC, and reports what it cannot as a gap. For the sniper's loop only. */
final class Recovery {
    /** How long another feed gets to show that it has what one has missed. */
    private static final Duration OTHER_FEEDS = Duration.ofSeconds(2);

    private record Unreported(FeedTracker tracker, Gap gap) {}

    private final Feeds feeds;
    private final boolean processed;
    private final @Nullable CurveReader reader;
    private final @Nullable TransactionFetcher fetcher;
    private final @Nullable LaunchBackfill backfill;
    private final List<Unreported> unreported = new ArrayList<>();

    /** By feed: trades that it missed, which reading the curves is about to make good. */
    private final Map<FeedTracker, Gap> unread = new LinkedHashMap<>();

    private boolean finished;

    Recovery(Feeds feeds, @Nullable RpcClient rpc, Commitment commitment) {
        this.feeds = feeds;
        this.processed = commitment == Commitment.PROCESSED;
        this.reader = rpc == null ? null : new CurveReader(rpc, commitment, feeds, this);
        this.fetcher = rpc == null ? null : new TransactionFetcher(rpc, feeds, this);
        this.backfill = rpc == null ? null : new LaunchBackfill(rpc, feeds, this, requireNonNull(fetcher));
    }

    /** Null without an RPC node. */
    @Nullable
    CurveReader reader() {
        return reader;
    }

    /** A feed has named its first slot. The others may have stopped before it. */
    void joined(FeedTracker tracker, long slot) {
        long shown = feeds.trackers().stream()
                .filter(other -> !other.equals(tracker))
                .mapToLong(FeedTracker::shownThrough)
                .max()
                .orElse(0);
        if (shown != 0 && shown + 1 < slot) {
            findLaunches(tracker, new Gap(shown + 1, slot, "no feed was connected"));
        }
        readCurves();
    }

    /** A feed that has no replay is back. */
    void dropped(FeedTracker tracker, Gap missed) {
        if (missed.fromSlot() == 0) {
            report(tracker, new Gap(0, missed.toSlot(), "the connection dropped before it had named a slot"));
        } else {
            findLaunches(tracker, missed);
        }
        tradesLost(tracker, missed);
    }

    /** A replay was refused or cut short. Its trades are gone, but its launches can still be fetched. */
    void notReplayed(FeedTracker tracker, Gap missed) {
        report(tracker, missed);
        if (backfill != null && missed.fromSlot() != 0) {
            backfill.cover(tracker, missed, LaunchBackfill.IfItFails.NOTHING);
        }
        tracker.missedThrough(missed.toSlot());
    }

    /**
     * Yellowstone replays finished slots only, so at {@code processed} a resumed stream may lack the start of the slot in
     * which it connected. Returns whether that is being looked into.
     */
    boolean checkReplay(FeedTracker tracker, Gap replayed) {
        if (backfill == null || !processed) {
            return false;
        }
        backfill.cover(tracker, replayed, LaunchBackfill.IfItFails.DOUBT);
        readCurves();
        return true;
    }

    /** A transaction's log was cut. */
    void fetch(FeedTracker tracker, String signature, long slot, boolean launch, boolean trades) {
        requireNonNull(fetcher).fetch(tracker, signature, slot, launch, trades);
    }

    /** The slot before which a feed has delivered only part of some trade; 0 if it has not. */
    long fetchingBefore(FeedTracker tracker) {
        return fetcher == null ? 0 : fetcher.fetchingBefore(tracker);
    }

    /** Has the curves read instead, and reports a gap if that fails. */
    void tradesLost(FeedTracker tracker, Gap missed) {
        if (feeds.watchesAny()) {
            unread.merge(tracker, missed, Recovery::spanning);
        }
        tracker.missedThrough(missed.toSlot());
    }

    void readCurves() {
        if (reader != null) {
            reader.readAll();
        }
    }

    void curvesRead() {
        unread.clear();
        feeds.trackers().forEach(FeedTracker::curvesRead);
    }

    void curvesUnread(String cause) {
        Map<FeedTracker, Gap> missed = new LinkedHashMap<>(unread);
        unread.clear();
        missed.forEach((tracker, gap) -> report(tracker, new Gap(gap.fromSlot(), gap.toSlot(), cause)));
    }

    /** Whether another feed has shown all of these slots. */
    boolean isCovered(FeedTracker tracker, Gap gap) {
        return feeds.trackers().stream().anyMatch(other -> !other.equals(tracker) && other.covers(gap));
    }

    /** Reports a gap, unless another feed has shown those slots or does so shortly. */
    void report(FeedTracker tracker, Gap gap) {
        Unreported item = new Unreported(tracker, gap);
        unreported.add(item);
        boolean hope = feeds.trackers().stream().anyMatch(other -> !other.equals(tracker) && other.mayCover(gap));
        if (hope && !finished) {
            feeds.loop().schedule(OTHER_FEEDS, () -> settle(item));
        } else {
            settle(item);
        }
    }

    /** Reports a gap that no feed has filled. */
    void lost(FeedTracker tracker, Gap gap) {
        feeds.inputs().accept(new Input.Gap(tracker.name, gap.fromSlot(), gap.toSlot(), gap.cause()));
    }

    /** Whatever is still under way will not be made good now. */
    void finish() {
        finished = true;
        if (fetcher != null && backfill != null && reader != null) {
            backfill.finish();
            fetcher.finish();
            reader.finish();
        }
        List.copyOf(unreported).forEach(this::settle);
    }

    static Gap spanning(Gap a, Gap b) {
        return new Gap(Math.min(a.fromSlot(), b.fromSlot()), Math.max(a.toSlot(), b.toSlot()), a.cause());
    }

    private void findLaunches(FeedTracker tracker, Gap missed) {
        if (backfill == null) {
            report(tracker, missed);
        } else {
            backfill.cover(tracker, missed, LaunchBackfill.IfItFails.GAP);
        }
    }

    private void settle(Unreported item) {
        if (unreported.remove(item) && !isCovered(item.tracker(), item.gap())) {
            lost(item.tracker(), item.gap());
        }
    }
}
