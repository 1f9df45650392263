package dev.harrier.latency.internal;

import dev.harrier.streams.Commitment;
import java.time.Duration;
import java.util.List;

/**
 * The terms of a run.
 *
 * @param accounts transactions that name any of these are timed; a WebSocket takes only the first
 * @param warmUp how long a connection's first messages go untimed
 * @param patience how late a message may be before it is missed
 * @param samples the run ends at this many
 */
public record Plan(
        Measure measure,
        List<String> accounts,
        Commitment commitment,
        Duration warmUp,
        Duration patience,
        long samples) {
    /** Smaller differences are ties: threads and sockets on one machine can cause that much. */
    public static final long TIE_MICROS = 200;
}
