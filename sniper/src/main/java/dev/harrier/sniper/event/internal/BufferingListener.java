package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;
import java.io.Flushable;
import java.util.function.Consumer;

/**
 * A listener that turns events into bytes, and can often write them without blocking. While it has no backlog it is called on the
 * sniper's loop, which saves waking a thread. It is never called by two threads at once.
 */
public interface BufferingListener extends Consumer<SniperEvent>, Flushable {
    /** As {@link #accept}, but it writes nothing. */
    void buffer(SniperEvent event);

    /** Writes what is buffered if that cannot block, and returns whether nothing is left. */
    boolean tryFlush();
}
