package dev.harrier.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.Failures;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;

/** Fetches the changes that a subscription missed, while its socket goes on with new ones. On the loop only. */
final class GapBackfill {
    /** The subscription that is being mended. */
    interface Callbacks {
        /** Whether the socket is subscribed. A fetch that starts before then would leave a gap after itself. */
        boolean isLive();

        /** Completes when there is room for another page. */
        CompletableFuture<?> onPage(List<JsonNode> transactions);

        void onSetback(ServiceException failure, Duration wait);

        void onFailure(ServiceException failure);
    }

    private final RestClient rest;
    private final String path;
    private final Query filters;
    private final TransactionDeduplicator delivered;
    private final Callbacks callbacks;
    private final Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30));
    private boolean running;
    private boolean stopped;

    GapBackfill(RestClient rest, String path, Query query, TransactionDeduplicator delivered, Callbacks callbacks) {
        this.rest = rest;
        this.path = path;
        this.filters = query.with("limit", "")
                .with("offset", "")
                .with("sortBy", "updated")
                .with("sortDirection", "ASC");
        this.delivered = delivered;
        this.callbacks = callbacks;
    }

    /** Starts on the gap, if there is one. */
    void fill() {
        OptionalLong from = delivered.gapFrom();
        if (from.isPresent() && !running && callbacks.isLive()) {
            running = true;
            long earliest = Math.max(from.getAsLong(), filters.number("updatedAtFrom", 0));
            fetch(new Paginator(filters.with("updatedAtFrom", earliest)), delivered.interruptions());
        }
    }

    void stop() {
        stopped = true;
    }

    private void fetch(Paginator pages, int interruptions) {
        if (stopped) {
            return;
        }
        rest.once("GET", pages.next().on(path), "")
                .thenCompose(answer -> callbacks.onPage(stopped ? List.of() : pages.read(answer)))
                .whenCompleteAsync(
                        (room, thrown) -> {
                            if (thrown == null) {
                                backoff.reset();
                                proceed(pages, interruptions);
                            } else if (!stopped) {
                                retry(Failures.of(thrown), () -> fetch(pages, interruptions));
                            }
                        },
                        rest.loop());
    }

    private void proceed(Paginator pages, int interruptions) {
        if (!pages.isFinished()) {
            fetch(pages, interruptions);
            return;
        }
        running = false;
        if (interruptions == delivered.interruptions()) {
            delivered.gapFilled();
        }
        fill();
    }

    private void retry(ServiceException failure, Runnable again) {
        if (failure.isTransient()) {
            Duration wait = backoff.after(failure);
            rest.loop().schedule(wait, again);
            callbacks.onSetback(failure, wait);
        } else {
            callbacks.onFailure(failure);
        }
    }
}
