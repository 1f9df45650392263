package dev.harrier.launchblitz;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.WebSocketPolicy;
import java.time.Duration;

/** When to dial again. LaunchBlitz refuses a key by never saying {@code connected}, and may close the socket too. On the loop only. */
final class Redials implements WebSocketPolicy {
    /** The deadline is two of the server's own intervals and a margin. */
    private static final Heartbeat HEARTBEAT = new Heartbeat(Duration.ofSeconds(15), null, Duration.ofSeconds(70));

    private static final Duration STABLE = Duration.ofSeconds(30);
    private static final int FIRST_DIALS = 4;
    /** More than at first, because a key that has worked is less suspect than a server that is restarting. */
    private static final int LATER_SNUBS = 10;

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
        boolean snubbed = drop.closeCode() != 0 && !connected;
        connected = false;
        if ((snubbed || !everConnected) && ++failures >= (everConnected ? LATER_SNUBS : FIRST_DIALS)) {
            throw snubbed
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
