package dev.harrier.latency.internal;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.streams.Commitment;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run times, and for how long.
 *
 * @param accounts transactions that name any of these are timed; a WebSocket takes only the first
 * @param warmUp how long a connection's first messages go untimed
 * @param missedAfter how late a message may be before it is missed
 * @param samples the run ends at this many
 */
public record RaceConfig(
        Measurement measurement,
        List<String> accounts,
        Commitment commitment,
        Duration warmUp,
        Duration missedAfter,
        long samples) {
    /** Smaller differences are ties: threads and sockets on one machine can cause that much. */
    public static final long TIE_MICROS = 200;

    /** The account that Helius's guide times. */
    private static final String GUIDE_ACCOUNT = "BB5dnY55FXS1e1NXqZDwCzgdYJdMCj3B92PU6Q5Fb6DT";

    private static final Duration WARM_UP = Duration.ofSeconds(2);

    public static List<String> defaultAccounts(Measurement measurement) {
        return measurement == Measurement.CREATED_AT
                ? List.of(Pump.PROGRAM.toString(), GUIDE_ACCOUNT)
                : List.of(Pump.PROGRAM.toString());
    }

    /** At most a fifth of the run, or a short one would be all warm-up. */
    public static Duration defaultWarmUp(@Nullable Duration run) {
        return run == null || run.dividedBy(5).compareTo(WARM_UP) > 0 ? WARM_UP : run.dividedBy(5);
    }
}
