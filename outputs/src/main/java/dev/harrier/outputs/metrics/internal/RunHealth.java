package dev.harrier.outputs.metrics.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.internal.Status;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a run is healthy, and how its feeds are doing. One thread. */
public final class RunHealth {
    private final InstantSource clock;
    private final Map<String, FeedHealth> feeds = new LinkedHashMap<>();
    private @Nullable Status status;
    private boolean stopped;

    public RunHealth(InstantSource clock) {
        this.clock = clock;
    }

    public void status(Status next) {
        status = next;
        for (Status.Feed feed : next.feeds()) {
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
