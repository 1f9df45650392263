package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts events for the summary. */
public final class EventCounts {
    private final Instant start;
    private final Map<Class<?>, long[]> counts = new HashMap<>();
    private final ProfitAndLoss positions = new ProfitAndLoss();
    private boolean paper;
    private long simulationsOk;
    private long simulationsUnanswered;

    public EventCounts(Instant start) {
        this.start = start;
    }

    public void count(SniperEvent event) {
        counts.computeIfAbsent(event.getClass(), kind -> new long[1])[0]++;
        paper |= positions.accept(event);
        if (event instanceof SniperEvent.Simulation simulation) {
            simulationsOk += simulation.ok() ? 1 : 0;
            simulationsUnanswered += simulation.answered() ? 0 : 1;
        }
    }

    public SniperEvent.Summary summary(
            Instant now, long malformed, long droppedUpdates, long rpcCalls, List<SniperEvent.FeedSummary> feeds) {
        return new SniperEvent.Summary(
                now,
                Duration.between(start, now),
                of(SniperEvent.Launch.class),
                of(SniperEvent.Batch.class),
                of(SniperEvent.Eligible.class),
                of(SniperEvent.Buy.class),
                simulationsOk,
                of(SniperEvent.Simulation.class) - simulationsOk - simulationsUnanswered,
                of(SniperEvent.Skipped.class),
                of(SniperEvent.Expired.class),
                of(SniperEvent.Graduated.class),
                of(SniperEvent.Gap.class),
                malformed,
                droppedUpdates,
                feeds,
                simulationsUnanswered,
                rpcCalls,
                paper ? positions.summary() : null);
    }

    private long of(Class<? extends SniperEvent> kind) {
        return counts.getOrDefault(kind, new long[1])[0];
    }
}
