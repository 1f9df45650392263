package dev.harrier.sniper.feed.internal;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.streams.Gap;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes good a WebSocket's drop: lists the creates of the slots that it missed, has the unseen ones fetched, and has the
 * watched curves read again. What it cannot list becomes a gap. For the sniper's loop only.
 */
final class Refill {
    private static final int PAGE = 200;
    /** More launches than these would be stale long before they had been fetched. */
    private static final int MOST_LISTED = 400;
    /** The list has confirmed transactions only, and its index trails the chain. So it is read after a wait, and once more. */
    private static final Duration FIRST_WAIT = Duration.ofMillis(600);

    private static final Duration LATER_WAIT = Duration.ofSeconds(3);
    private static final int PASSES = 2;
    private static final int MAX_FAILURES = 3;

    private final Loop loop;
    private final RpcClient rpc;
    private final Feeds feeds;
    private final Refetcher refetcher;
    /** One for each feed: a drop during a refill widens it and starts it again. */
    private final Map<Lane, Job> jobs = new LinkedHashMap<>();

    Refill(Loop loop, RpcClient rpc, Feeds feeds, Refetcher refetcher) {
        this.loop = loop;
        this.rpc = rpc;
        this.feeds = feeds;
        this.refetcher = refetcher;
    }

    void cover(Lane lane, Gap missed) {
        if (missed.fromSlot() == 0) {
            lane.gap(new Gap(0, missed.toSlot(), "the connection dropped before it had named a slot"));
            return;
        }
        feeds.rereadCurves(lane, missed);
        Job earlier = jobs.get(lane);
        if (earlier == null || earlier.passes > 0) {
            Job job = new Job(lane, earlier == null ? missed : Feeds.spanning(earlier.missed, missed));
            job.unlisted = missed;
            jobs.put(lane, job);
            loop.schedule(FIRST_WAIT, job::begin);
        } else {
            earlier.missed = Feeds.spanning(earlier.missed, missed);
            earlier.unlisted = earlier.missed;
        }
    }

    /** Whatever has not been listed yet will not be now. */
    void finish() {
        List.copyOf(jobs.values()).forEach(job -> job.giveUp("stopped before missed launches could be listed"));
    }

    private final class Job {
        final Lane lane;
        Gap missed;
        /** The part of what was missed that no pass has listed. */
        @Nullable
        Gap unlisted;

        int passes;
        int failures;

        Job(Lane lane, Gap missed) {
            this.lane = lane;
            this.missed = missed;
        }

        void begin() {
            if (isCurrent()) {
                list(missed, null, 0);
            }
        }

        void list(Gap range, @Nullable String before, int listedBefore) {
            rpc.signatures(Pump.MINT_AUTHORITY, before, PAGE, range.toSlot())
                    .whenCompleteAsync(
                            (listed, thrown) -> {
                                if (isCurrent()) {
                                    try {
                                        if (thrown == null) {
                                            take(range, listed, listedBefore + listed.size());
                                        } else {
                                            failed(Failures.of(thrown).getMessage());
                                        }
                                    } catch (MalformedDataException e) {
                                        failed(String.valueOf(e.getMessage()));
                                    }
                                }
                            },
                            loop);
        }

        private void take(Gap range, List<RpcClient.Signature> newestFirst, int listed) {
            for (RpcClient.Signature item : newestFirst) {
                boolean inRange = item.slot() >= range.fromSlot() && item.slot() <= range.toSlot();
                if (inRange && !item.failed() && !feeds.intake().hasLaunch(Fetched.idOf(item.signature()))) {
                    refetcher.fetch(lane, item.signature(), item.slot(), true);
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
                lane.gap(new Gap(range.fromSlot(), end, "the connection was down too long to fetch every launch"));
                missed = new Gap(end + 1, missed.toSlot(), missed.cause());
            }
            if (range.toSlot() == missed.toSlot()) { // and has not been widened meanwhile
                unlisted = null;
                passes++;
            }
            if (passes == PASSES) {
                jobs.remove(lane);
            } else {
                loop.schedule(passes == 0 ? FIRST_WAIT : LATER_WAIT, this::begin);
            }
        }

        private void failed(String cause) {
            if (++failures == MAX_FAILURES) {
                giveUp("missed launches could not be listed: " + cause);
            } else {
                loop.schedule(LATER_WAIT, this::begin);
            }
        }

        void giveUp(String cause) {
            jobs.remove(lane);
            if (unlisted != null) {
                lane.gap(new Gap(unlisted.fromSlot(), unlisted.toSlot(), cause));
            }
        }

        private boolean isCurrent() {
            return equals(jobs.get(lane));
        }
    }
}
