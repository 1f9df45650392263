package dev.harrier.outputs.delivery.internal;

import dev.harrier.sniper.SniperEvent;
import java.time.Duration;
import java.util.List;

/** Where a {@link BatchingDispatcher} takes events. Called on the dispatcher's thread only, so it may block. */
public interface Destination extends AutoCloseable {
    /**
     * Returns once these events are safe. There may be none. After a failure, it is called with the same ones again.
     */
    void deliver(List<SniperEvent> events) throws OutputException, InterruptedException;

    /** How long a rate limit still lasts. Events gather meanwhile, and then come as one batch. */
    default Duration readyIn() {
        return Duration.ZERO;
    }

    @Override
    void close();
}
