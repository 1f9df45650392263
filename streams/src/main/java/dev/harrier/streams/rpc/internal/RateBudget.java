package dev.harrier.streams.rpc.internal;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;

/** Spaces the calls on one key, so that no second has more of them than its plan allows. For one loop. */
final class RateBudget {
    /** A little over a second, since calls do not arrive as evenly as they leave. */
    private static final Duration WINDOW = Duration.ofMillis(1_100);

    /** A call that would wait for more windows than this is of no more use by then. */
    private static final int LONGEST_QUEUE = 20;

    private final Loop loop;
    private final int perSecond;
    private final Deque<CompletableFuture<Boolean>> waiting = new ArrayDeque<>();
    private int used;

    RateBudget(Loop loop, int perSecond) {
        this.loop = loop;
        this.perSecond = perSecond;
    }

    /** Completes when a call may leave. An urgent one goes ahead of those that wait. Call it from any thread. */
    CompletableFuture<Boolean> permit(boolean urgent) {
        CompletableFuture<Boolean> permit = new CompletableFuture<>();
        loop.run(() -> {
            if (urgent) {
                waiting.addFirst(permit);
            } else if (waiting.size() / LONGEST_QUEUE < perSecond) {
                waiting.addLast(permit);
            } else {
                permit.completeExceptionally(new ServiceException(
                        ServiceException.Kind.REFUSED,
                        "too many calls wait for the budget of " + perSecond + " a second"));
            }
            release();
        });
        return permit;
    }

    private void release() {
        while (used < perSecond && !waiting.isEmpty()) {
            used++;
            loop.schedule(WINDOW, () -> {
                used--;
                release();
            });
            waiting.remove().complete(true);
        }
    }
}
