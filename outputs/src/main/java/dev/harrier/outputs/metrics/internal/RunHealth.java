package dev.harrier.outputs.metrics.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a run is healthy, and how its feeds are doing. One thread. */
public final class RunHealth {
    private static final Duration LATE = Duration.ofSeconds(2);
    private static final Duration WRONG_CLOCK = Duration.ofSeconds(10);

    private final InstantSource clock;
    private final Map<String, FeedHealth> feeds = new LinkedHashMap<>();
    private @Nullable RunStatus status;
    private boolean stopped;

    public RunHealth(InstantSource clock) {
        this.clock = clock;
    }

    public void status(RunStatus next) {
        status = next;
        for (RunStatus.Feed feed : next.feeds()) {
            feeds.computeIfAbsent(feed.delivered().name(), name -> new FeedHealth(name, clock))
                    .update(feed, next.time());
        }
        long highest = feeds.values().stream().mapToLong(FeedHealth::slot).max().orElse(0);
        feeds.values().forEach(feed -> feed.updateSlotLag(highest));
    }

    public void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Connection connection) {
            feed(connection.source()).ifPresent(feed -> feed.connection(connection));
        } else if (event instanceof SniperEvent.Gap gap) {
            feed(gap.source()).ifPresent(FeedHealth::gap);
        } else if (event instanceof SniperEvent.Summary) {
            stopped = true;
        }
    }

    /** Why the run is not healthy, in words. Null while a feed advances and a buy could be built. */
    public @Nullable String problem() {
        if (stopped) {
            return "the sniper has stopped";
        }
        if (status == null) {
            return "the sniper is starting";
        }
        if (status.lacking() != null) {
            return status.lacking();
        }
        if (!status.canDecide() || feeds.values().stream().noneMatch(FeedHealth::connected)) {
            return "no feed is connected";
        }
        return feeds.values().stream().anyMatch(FeedHealth::advances) ? null : "no feed is advancing";
    }

    /** A line for each source that is late, and for clocks that disagree. */
    public List<String> lateness() {
        List<String> lines = new ArrayList<>();
        if (status != null && !stopped) {
            status.feeds()
                    .forEach(feed -> note(
                            lines,
                            feed.lateness(),
                            LATE,
                            "feed " + feed.delivered().name() + " is %d s behind the chain"));
            note(lines, status.rpcLateness(), LATE, "the RPC node is %d s behind the feeds");
            note(lines, status.clockOffset(), WRONG_CLOCK, "this machine's clock and the chain's differ by %d s");
        }
        return lines;
    }

    private static void note(List<String> lines, @Nullable Duration amount, Duration limit, String sentence) {
        if (amount != null && amount.abs().compareTo(limit) > 0) {
            lines.add(
                    sentence.replace("%d", Long.toString(Math.round(amount.abs().toMillis() / 1e3))));
        }
    }

    public boolean stopped() {
        return stopped;
    }

    public Collection<FeedHealth> feeds() {
        return feeds.values();
    }

    /** NaN if there is no such time. */
    double secondsSince(@Nullable Instant time) {
        return time == null
                ? Double.NaN
                : Duration.between(time, clock.instant()).toMillis() / 1e3;
    }

    /** Empty for the other sources of connection events, such as the price server. */
    private Optional<FeedHealth> feed(String source) {
        return Optional.ofNullable(feeds.get(source));
    }
}
