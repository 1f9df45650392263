package dev.harrier.sniper.feed.internal;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;

/**
 * Yellowstone replays finished slots only, so at {@code processed} a resumed stream may lack the start of the slot in
 * which it connected. This lists the newest creates over JSON-RPC, and has those fetched that the stream goes past
 * without delivering. For the sniper's loop only.
 */
final class ReplayCheck {
    /** By then that slot is confirmed, and in the node's index. */
    private static final Duration WAIT = Duration.ofSeconds(3);

    /** Minutes of launches. */
    private static final int LISTED = 200;

    /** A long replay is waited for, for a minute. What it has not reached by then is as good as stale. */
    private static final Duration LOOK_AGAIN = Duration.ofSeconds(1);

    private static final int LOOKS = 60;

    private record Create(String signature, long id, long slot) {}

    private final Loop loop;
    private final RpcClient rpc;
    private final Feeds feeds;
    private final Refetcher refetcher;
    /** A feed that resumes again before its check has the one check, later. */
    private final Map<Lane, Future<?>> due = new HashMap<>();

    private boolean finished;

    ReplayCheck(Loop loop, RpcClient rpc, Feeds feeds, Refetcher refetcher) {
        this.loop = loop;
        this.rpc = rpc;
        this.feeds = feeds;
        this.refetcher = refetcher;
    }

    /** The replay begins at {@code fromSlot}, and so covers a slot in which the feed connected just before. */
    void resumed(Lane lane, Feed feed, long fromSlot) {
        Future<?> earlier = due.put(lane, loop.schedule(WAIT, () -> list(lane, feed, fromSlot)));
        if (earlier != null) {
            earlier.cancel(false);
        }
    }

    void finish() {
        finished = true;
    }

    private void list(Lane lane, Feed feed, long fromSlot) {
        rpc.signatures(Pump.MINT_AUTHORITY, null, LISTED, 0)
                .thenApply(listed -> listed.stream()
                        .filter(item -> item.slot() > fromSlot && !item.failed())
                        .map(item -> new Create(item.signature(), Fetched.idOf(item.signature()), item.slot()))
                        .toList())
                .whenCompleteAsync(
                        (creates, thrown) -> {
                            if (thrown == null) {
                                look(lane, feed, creates, LOOKS);
                            } else if (!finished) {
                                lane.warn(
                                        "replay",
                                        "The replay from " + lane.name
                                                + " could not be checked for launches that it left out: "
                                                + Failures.of(thrown).getMessage());
                            }
                        },
                        loop);
    }

    private void look(Lane lane, Feed feed, List<Create> creates, int looksLeft) {
        List<Create> ahead = new ArrayList<>();
        for (Create create : creates) {
            if (finished || feeds.intake().hasLaunch(create.id())) {
                continue;
            }
            if (create.slot() < feed.slot()) {
                refetcher.fetch(lane, create.signature(), create.slot(), true);
            } else {
                ahead.add(create);
            }
        }
        if (!ahead.isEmpty() && looksLeft > 0) {
            loop.schedule(LOOK_AGAIN, () -> look(lane, feed, ahead, looksLeft - 1));
        }
    }
}
