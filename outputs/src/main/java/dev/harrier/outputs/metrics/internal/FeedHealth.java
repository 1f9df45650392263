package dev.harrier.outputs.metrics.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** How one feed is doing. Unlike a {@link RunStatus.Feed}, it remembers the time before the current connection. */
public final class FeedHealth {
    /** Slots pass several times a second, so a feed that has brought nothing for this long has stalled. */
    static final Duration STALL = Duration.ofSeconds(10);

    private final InstantSource clock;
    private SniperEvent.FeedSummary delivered;
    private Instant advancedAt;
    private boolean connected;
    private @Nullable String cause;
    private boolean failed;
    private long slot;
    private long slotLag;
    private @Nullable Duration lateness;
    private long gaps;

    FeedHealth(String name, InstantSource clock) {
        this.clock = clock;
        this.delivered = new SniperEvent.FeedSummary(name, 0, 0, 0, 0, 0);
        this.advancedAt = clock.instant();
    }

    void update(RunStatus.Feed feed, Instant time) {
        if (progress(feed.delivered()) > progress(delivered)) {
            advancedAt = time;
        }
        delivered = feed.delivered();
        connected = feed.connected();
        lateness = feed.lateness();
        slot = feed.slot() == 0 ? slot : feed.slot();
    }

    void updateSlotLag(long highestSlot) {
        slotLag = slot == 0 ? 0 : highestSlot - slot;
    }

    void connection(SniperEvent.Connection connection) {
        cause = connection.cause();
        failed = connection.state() == ConnectionStatus.State.FAILED;
    }

    void gap() {
        gaps++;
    }

    public SniperEvent.FeedSummary delivered() {
        return delivered;
    }

    public boolean connected() {
        return connected;
    }

    /** Whether it has given up for good. */
    public boolean failed() {
        return failed;
    }

    /** Why it is not connected, if that is known. */
    public @Nullable String cause() {
        return cause;
    }

    public boolean advances() {
        return connected && progress(delivered) > 0 && idle().compareTo(STALL) < 0;
    }

    /** Since its last new slot or transaction, or since the start. */
    public Duration idle() {
        return Duration.between(advancedAt, clock.instant());
    }

    /** The last that it reported; 0 if none. */
    public long slot() {
        return slot;
    }

    /** How many slots it is behind the leading feed; 0 until it has reported one. */
    public long slotLag() {
        return slotLag;
    }

    /** How far it is behind the chain; null while it names no slot. */
    public @Nullable Duration lateness() {
        return lateness;
    }

    public long gaps() {
        return gaps;
    }

    /** Transactions count too, since some WebSockets give no slots. */
    private static long progress(SniperEvent.FeedSummary feed) {
        return feed.slots() + feed.transactions();
    }
}
