package dev.harrier.bron.internal;

import dev.harrier.bron.BronException;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.WebSocketPolicy;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** When a subscription reconnects, and when it gives up. On the loop only. */
final class ReconnectPolicy implements WebSocketPolicy {
    private static final int LOGOUT = 4000;
    private static final int TOKEN_REFRESH = 4001;
    private static final int NEVER_OPENED = 0;
    /** Ends that say nothing against the client. */
    private static final Set<Integer> TRANSIENT = Set.of(NEVER_OPENED, 1000, 1001, 1005, 1006, 1011, 1012, 1013);

    private static final Heartbeat HEARTBEAT = new Heartbeat(Duration.ofSeconds(15), null, Duration.ofSeconds(40));
    private static final Duration STABLE = Duration.ofSeconds(30);
    private static final int MAX_WAIT_SECONDS = 10;
    /** A server that has never been reached is more likely a wrong URL than an outage. */
    private static final int INITIAL_ATTEMPTS = 3;

    private boolean everOpened;
    private int waitSeconds;
    private int attempt;

    /** The redials since the link was last stable. */
    int attempt() {
        return attempt;
    }

    @Override
    public Heartbeat heartbeat() {
        return HEARTBEAT;
    }

    /** A server that has worked may answer 404 for a moment during a deployment. */
    @Override
    public boolean persistsAfter(ServiceException failure) {
        return everOpened && failure.kind() == Kind.REFUSED;
    }

    @Override
    public Duration delayAfter(Drop drop) {
        ServiceException failure = drop.failure();
        everOpened |= drop.closeCode() != NEVER_OPENED;
        if (drop.closeCode() == TOKEN_REFRESH) {
            attempt = 1;
            return Duration.ofSeconds(1);
        }
        if (drop.closeCode() == LOGOUT) {
            throw new ServiceException(Kind.REFUSED, "realtime: server closed (logout)");
        }
        if (!TRANSIENT.contains(drop.closeCode())) {
            throw new ServiceException(Kind.REFUSED, "realtime: " + failure.getMessage());
        }
        if (drop.lived().compareTo(STABLE) >= 0) {
            attempt = 0;
            waitSeconds = 0;
            // A server that said 429 or 5xx is given its second.
            if (!(failure instanceof BronException)) {
                attempt = 1;
                return Duration.ZERO;
            }
        }
        if (++attempt >= INITIAL_ATTEMPTS && !everOpened) {
            throw failure;
        }
        waitSeconds = Math.min(waitSeconds + 1, MAX_WAIT_SECONDS);
        long jittered = waitSeconds * ThreadLocalRandom.current().nextLong(1_000, 1_100);
        return Duration.ofMillis(Math.max(jittered, failure.retryAfter().toMillis()));
    }
}
