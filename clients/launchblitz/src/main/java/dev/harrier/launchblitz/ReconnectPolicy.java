package dev.harrier.launchblitz;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.WebSocketPolicy;
import java.time.Duration;

/**
 * When to reconnect. LaunchBlitz refuses a key by never saying {@code connected}, and may close the socket too. On the
 * loop only.
 */
final class ReconnectPolicy implements WebSocketPolicy {
    /** The deadline is two of the server's own intervals and a margin. */
    private static final Heartbeat HEARTBEAT = new Heartbeat(Duration.ofSeconds(15), null, Duration.ofSeconds(70));

    private static final Duration STABLE = Duration.ofSeconds(30);
    private static final int INITIAL_ATTEMPTS = 4;
    /** More than at first, because a key that has worked is less suspect than a server that is restarting. */
    private static final int MAX_EARLY_CLOSES = 10;

    private final Backoff backoff = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(10));
    private boolean everConnected;
    private boolean connected;
    private int failures;

    static ServiceException invalidKey(String sign) {
        return new ServiceException(Kind.CREDENTIALS, sign + ", so the API key is probably invalid");
    }

    void connected() {
        everConnected = true;
        connected = true;
        failures = 0;
    }

    @Override
    public Heartbeat heartbeat() {
        return HEARTBEAT;
    }

    @Override
    public boolean persistsAfter(ServiceException failure) {
        return everConnected && failure.kind() == Kind.REFUSED;
    }

    @Override
    public Duration delayAfter(Drop drop) {
        boolean closedEarly = drop.closeCode() != 0 && !connected;
        connected = false;
        if ((closedEarly || !everConnected) && ++failures >= (everConnected ? MAX_EARLY_CLOSES : INITIAL_ATTEMPTS)) {
            throw closedEarly
                    ? invalidKey("the server keeps ending the connection before it says \"connected\" ("
                            + drop.failure().getMessage() + ")")
                    : drop.failure();
        }
        if (drop.lived().compareTo(STABLE) >= 0) {
            backoff.reset();
        }
        return backoff.after(drop.failure());
    }
}
