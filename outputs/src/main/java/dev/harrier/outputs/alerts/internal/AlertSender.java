package dev.harrier.outputs.alerts.internal;

import dev.harrier.outputs.delivery.internal.Destination;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes batches of events to one service, as fast as it allows. It retries by itself, since an alert goes stale while it
 * waits, where a journal's event does not.
 */
final class AlertSender implements Destination {
    /** The sniper's time, which a test can skip through. */
    interface Timer extends InstantSource {
        void sleep(Duration time) throws InterruptedException;
    }

    static final Duration MAX_AGE = Duration.ofMinutes(1);

    private static final Duration MAX_PAUSE = Duration.ofHours(1);
    private static final Duration BETWEEN_REPORTS = Duration.ofMinutes(1);

    private final AlertService service;
    private final AlertClient client;
    private final AlertSelector selector;
    private final Timer timer;
    private final Consumer<String> warn;
    private final Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(15));

    private Instant nextCall = Instant.MIN;
    private Instant nextDropReport = Instant.MIN;
    /** Of the fault that the user was last told of; null while all is well. */
    private @Nullable String remedyTold;

    private long dropped;
    private long droppedToldToReader;
    private long droppedToldToUser;

    AlertSender(AlertService service, AlertClient client, AlertEvents wanted, Timer timer, Consumer<String> warn) {
        this.service = service;
        this.client = client;
        this.selector = new AlertSelector(wanted);
        this.timer = timer;
        this.warn = message -> warn.accept(service.name() + ": " + message);
    }

    @Override
    public Duration readyIn() {
        Instant now = timer.instant();
        return now.isBefore(nextCall) ? Duration.between(now, nextCall) : Duration.ZERO;
    }

    @Override
    public void deliver(List<SniperEvent> events) throws OutputException, InterruptedException {
        List<Alert> unsent = new ArrayList<>(selector.select(events, timer.instant()));
        // After a merged message is rejected, its alerts go one by one, so that one coin's name costs no other alert.
        int singly = 0;
        while (awaitTurn(unsent)) {
            AlertService.Call call = service.post(
                    singly > 0 ? unsent.subList(0, 1) : unsent, dropped - droppedToldToReader, timer.instant());
            Outcome outcome = client.call(call);
            schedule(outcome);
            switch (outcome.kind()) {
                case REFUSED -> throw OutputException.fatal(outcome.describe());
                case RETRY -> reportFault(outcome);
                case ACCEPTED -> {
                    unsent.subList(0, call.alerts()).clear();
                    singly--;
                    droppedToldToReader = dropped;
                    reportSuccess();
                }
                case REJECTED -> {
                    singly = call.alerts() > 1 ? call.alerts() : singly - 1;
                    if (call.alerts() == 1) {
                        unsent.remove(0);
                        warn.accept("an alert was rejected, and is dropped: " + outcome.describe());
                    }
                }
            }
        }
        if (!timer.instant().isBefore(nextDropReport)) {
            reportDrops();
        }
    }

    /** Waits until the service may be called, and drops what is stale by then. Returns whether any alert is left. */
    private boolean awaitTurn(List<Alert> unsent) throws InterruptedException {
        Duration wait = readyIn();
        Instant oldest = timer.instant().plus(wait).minus(MAX_AGE);
        int before = unsent.size();
        unsent.removeIf(alert -> alert.event().time().isBefore(oldest));
        dropped += before - unsent.size();
        if (!unsent.isEmpty()) {
            timer.sleep(wait);
        }
        return !unsent.isEmpty();
    }

    private void schedule(Outcome outcome) {
        Duration pause = outcome.pause().compareTo(MAX_PAUSE) > 0 ? MAX_PAUSE : outcome.pause();
        if (outcome.kind() == Outcome.Kind.RETRY) {
            pause = backoff.after(new ServiceException(ServiceException.Kind.UNAVAILABLE, outcome.finding(), pause));
        } else {
            backoff.reset();
        }
        nextCall = timer.instant().plus(pause);
    }

    /** Tells of a fault once, and not of each attempt. Its words may change from one to the next, but not its remedy. */
    private void reportFault(Outcome fault) {
        if (!fault.remedy().equals(remedyTold)) {
            remedyTold = fault.remedy();
            warn.accept(fault.describe() + " Alerts are tried again for a minute.");
        }
    }

    private void reportSuccess() {
        if (remedyTold != null) {
            remedyTold = null;
            warn.accept("working again.");
        }
    }

    private void reportDrops() {
        if (dropped > droppedToldToUser) {
            droppedToldToUser = dropped;
            nextDropReport = timer.instant().plus(BETWEEN_REPORTS);
            warn.accept("alerts that could not be sent within a minute are dropped. So far: " + dropped + ".");
        }
    }

    @Override
    public void close() {
        reportDrops();
    }
}
