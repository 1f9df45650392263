package dev.harrier.sniper.feed.internal;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.streams.Gap;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.streams.rpc.internal.RpcException;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the creates of slots that a feed has missed, and has the unseen ones fetched. For the sniper's loop only. */
final class LaunchBackfill {
    /** What is owed to the user for slots that cannot be listed. From the least to the most. */
    enum IfItFails {
        /** They have been reported as a gap already. */
        NOTHING,
        /** They were replayed, and probably whole: a gap, unless the node offers no list or the run ends first. */
        DOUBT,
        GAP
    }

    private static final int PAGE = 200;

    /** More launches than these would be stale long before they had been fetched. */
    private static final int MOST_LISTED = 400;

    /** The list has confirmed transactions only, and its index trails the chain. So it is read after a wait, and once more. */
    private static final Duration FIRST_WAIT = Duration.ofMillis(600);

    private static final Duration LATER_WAIT = Duration.ofSeconds(3);
    private static final int PASSES = 2;
    private static final int MAX_FAILURES = 3;

    private record Key(FeedTracker tracker, IfItFails ifItFails) {}

    private final Loop loop;
    private final RpcClient rpc;
    private final Feeds feeds;
    private final Recovery recovery;
    private final TransactionFetcher fetcher;

    /** A drop during a backfill widens it and starts it again. */
    private final Map<Key, Job> jobs = new LinkedHashMap<>();

    LaunchBackfill(RpcClient rpc, Feeds feeds, Recovery recovery, TransactionFetcher fetcher) {
        this.loop = feeds.loop();
        this.rpc = rpc;
        this.feeds = feeds;
        this.recovery = recovery;
        this.fetcher = fetcher;
    }

    void cover(FeedTracker tracker, Gap missed, IfItFails ifItFails) {
        Key key = new Key(tracker, ifItFails);
        Job earlier = jobs.get(key);
        if (earlier == null || earlier.passes > 0) {
            Job job = new Job(key, earlier == null ? missed : Recovery.spanning(earlier.missed, missed), missed);
            jobs.put(key, job);
            loop.schedule(FIRST_WAIT, job::begin);
        } else {
            earlier.missed = Recovery.spanning(earlier.missed, missed);
            earlier.unlisted = earlier.missed;
        }
    }

    /** Whatever has not been listed yet will not be now. */
    void finish() {
        jobs.keySet().removeIf(key -> key.ifItFails() != IfItFails.GAP);
        List.copyOf(jobs.values()).forEach(job -> job.giveUp("stopped before missed launches could be listed"));
    }

    private final class Job {
        final Key key;
        Gap missed;

        /** The part of what was missed that no pass has listed. */
        @Nullable
        Gap unlisted;

        int passes;
        int failures;

        Job(Key key, Gap missed, Gap unlisted) {
            this.key = key;
            this.missed = missed;
            this.unlisted = unlisted;
        }

        void begin() {
            if (isCurrent() && recovery.isCovered(key.tracker(), missed)) {
                jobs.remove(key);
            } else if (isCurrent()) {
                list(missed, null, 0);
            }
        }

        void list(Gap range, @Nullable String before, int listedBefore) {
            rpc.signatures(Pump.MINT_AUTHORITY, before, PAGE, range.toSlot())
                    .whenComplete((listed, thrown) -> loop.execute(() -> {
                        if (!isCurrent()) {
                            return;
                        }
                        try {
                            if (thrown == null) {
                                take(range, listed, listedBefore + listed.size());
                            } else {
                                failed(Failures.of(thrown));
                            }
                        } catch (MalformedDataException e) {
                            failed(new ServiceException(
                                    ServiceException.Kind.UNAVAILABLE, String.valueOf(e.getMessage())));
                        }
                    }));
        }

        private void take(Gap range, List<RpcClient.Signature> newestFirst, int listed) {
            for (RpcClient.Signature item : newestFirst) {
                boolean inRange = item.slot() >= range.fromSlot() && item.slot() <= range.toSlot();
                if (inRange && !item.failed() && !feeds.inputs().hasLaunch(JsonTransaction.idOf(item.signature()))) {
                    fetcher.fetch(key.tracker(), item.signature(), item.slot(), true, false);
                }
            }
            // A provider may have a smaller page than was asked for, so only an empty one is the end.
            RpcClient.Signature oldest = newestFirst.isEmpty() ? null : newestFirst.get(newestFirst.size() - 1);
            boolean more = oldest != null && oldest.slot() >= range.fromSlot();
            if (oldest != null && more && listed < MOST_LISTED) {
                list(range, oldest.signature(), listed);
                return;
            }
            if (oldest != null && more) {
                long end = Math.min(oldest.slot(), range.toSlot());
                if (key.ifItFails() == IfItFails.GAP) {
                    recovery.report(
                            key.tracker(),
                            new Gap(range.fromSlot(), end, "the connection was down too long to fetch every launch"));
                }
                missed = new Gap(end + 1, missed.toSlot(), missed.cause());
            }
            if (range.toSlot() == missed.toSlot()) { // and has not been widened meanwhile
                unlisted = null;
                passes++;
            }
            if (passes == PASSES) {
                jobs.remove(key);
            } else {
                loop.schedule(passes == 0 ? FIRST_WAIT : LATER_WAIT, this::begin);
            }
        }

        private void failed(ServiceException failure) {
            if (key.ifItFails() == IfItFails.DOUBT && failure instanceof RpcException error && error.blamesRequest()) {
                jobs.remove(key);
                feeds.warn(
                        "replay",
                        "The replay from " + key.tracker().name
                                + " could not be checked for launches that it left out: " + failure.getMessage());
            } else if (++failures == MAX_FAILURES) {
                giveUp("missed launches could not be listed: " + failure.getMessage());
            } else {
                loop.schedule(LATER_WAIT, this::begin);
            }
        }

        void giveUp(String cause) {
            jobs.remove(key);
            if (unlisted != null && key.ifItFails() != IfItFails.NOTHING) {
                recovery.report(key.tracker(), new Gap(unlisted.fromSlot(), unlisted.toSlot(), cause));
            }
        }

        private boolean isCurrent() {
            return equals(jobs.get(key));
        }
    }
}
