package dev.harrier.outputs.alerts;

import dev.harrier.outputs.alerts.internal.AlertEvents;
import dev.harrier.outputs.alerts.internal.AlertListener;
import dev.harrier.sniper.SniperBuilder;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Sends alerts of one sniper's events, never with a signed transaction. Any thread may close it. */
public final class AlertOutput implements AutoCloseable {
    private final AlertListener listener;

    private AlertOutput(AlertListener listener) {
        this.listener = listener;
    }

    /** Alerts on buys, ended positions, gaps, and an outage that lasts. */
    public static AlertOutput attach(SniperBuilder sniper, List<AlertTarget> targets, Consumer<String> warnings) {
        return attach(sniper, targets, AlertEvents.DEFAULT.types(), warnings);
    }

    /**
     * Adds a listener to a sniper that has not started. Each target has a bounded queue and a thread of its own, so one
     * that is slow or refuses holds up neither the others nor the sniper.
     *
     * @param events the types of event as their JSON names them, such as {@code buy}, and {@code outage}
     * @param warnings takes sentences for a person, on a target's thread or the one that closes this
     * @throws IllegalArgumentException if a type is unknown, or too frequent to alert on
     */
    public static AlertOutput attach(
            SniperBuilder sniper, List<AlertTarget> targets, Set<String> events, Consumer<String> warnings) {
        return new AlertOutput(AlertListener.attach(
                sniper, targets.stream().map(AlertTarget::newService).toList(), new AlertEvents(events), warnings));
    }

    /** Sends the alerts that still wait, for a few seconds at most. Close the sniper first. */
    @Override
    public void close() {
        listener.close();
    }
}
