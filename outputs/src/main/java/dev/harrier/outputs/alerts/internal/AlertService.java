package dev.harrier.outputs.alerts.internal;

import dev.harrier.transport.internal.Reply;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How one service takes alerts, and what its answers mean. It does no I/O. One thread. */
public abstract sealed class AlertService permits Telegram, Discord, Webhook {
    /**
     * @param body JSON; empty for a GET
     * @param alerts how many of those that waited are in it
     */
    record Call(URI url, Map<String, String> headers, String body, int alerts) {}

    /** As people call it. */
    public abstract String name();

    /** What to do when the server cannot be reached. */
    abstract String remedy();

    /**
     * Posts the first alert, and as many more as fit.
     *
     * @param dropped alerts that its reader has not been told are missing
     */
    abstract Call post(List<Alert> alerts, long dropped, Instant now);

    /** A call that shows whether the settings are right, and posts nothing. Empty if the service has none. */
    abstract Optional<Call> probe();

    abstract URI url();

    abstract Outcome interpret(Reply reply);
}
