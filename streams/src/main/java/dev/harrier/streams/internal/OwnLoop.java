package dev.harrier.streams.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Reconnecting;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Ends a public client that runs one connection on a loop of its own. */
public final class OwnLoop {
    /** How long a subscription retries refusals of settings that have worked, before it takes its key for revoked. */
    public static final Duration REFUSAL_PATIENCE = Duration.ofMinutes(1);

    private OwnLoop() {}

    /** Starts the connection. The loop ends when the connection does. */
    public static void start(Loop loop, Reconnecting connection) {
        connection.ended().whenComplete((closed, failure) -> loop.close());
        connection.start();
    }

    /** Says goodbye. It waits for that only briefly, since a listener may be holding the loop. */
    public static void close(Loop loop, Reconnecting connection) {
        CompletableFuture<Boolean> ended = connection.close().handle((closed, failure) -> true);
        if (!loop.isCurrent()) {
            ended.completeOnTimeout(false, 2, SECONDS).join();
        }
    }
}
