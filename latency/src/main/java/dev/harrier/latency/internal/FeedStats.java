package dev.harrier.latency.internal;

import dev.harrier.transport.ConnectionStatus;
import org.jspecify.annotations.Nullable;

/** How one feed has done so far. For the race's thread only. */
public final class FeedStats {
    private final Endpoint endpoint;
    final SlotSeries delays = new SlotSeries();
    long firsts;
    long ties;
    long missed;
    long received;
    /** Its arrivals before this are warm-up. */
    long warmAt;

    private ConnectionStatus.State state = ConnectionStatus.State.CONNECTING;
    private long connections;
    private @Nullable String lastError;

    FeedStats(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    void changed(ConnectionStatus status) {
        state = status.state();
        connections += state == ConnectionStatus.State.CONNECTED ? 1 : 0;
        if (status.cause() != null) {
            lastError = status.cause();
        }
    }

    void recordError(String cause) {
        lastError = cause;
    }

    boolean hasGivenUp() {
        return state == ConnectionStatus.State.FAILED;
    }

    public boolean isDown() {
        return hasGivenUp() || state == ConnectionStatus.State.RECONNECTING;
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    public String name() {
        return endpoint.name();
    }

    /** In microseconds, from the measurement's baseline. */
    public SlotSeries delays() {
        return delays;
    }

    public boolean hasData() {
        return delays.all().count() > 0;
    }

    /** Messages that it had first by more than a tie, or alone. */
    public long firsts() {
        return firsts;
    }

    public long ties() {
        return ties;
    }

    /** Messages that another feed delivered, and this one did not in time. */
    public long missed() {
        return missed;
    }

    public long reconnects() {
        return Math.max(0, connections - 1);
    }

    /** Why it has no data, if it has none. */
    public String cause() {
        if (lastError != null) {
            return lastError;
        }
        if (received > 0) {
            return "all that it sent came during warm-up, or too late";
        }
        return connections > 0 ? "connected, but sent nothing to time" : "no answer";
    }
}
