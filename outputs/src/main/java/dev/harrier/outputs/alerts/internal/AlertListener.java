package dev.harrier.outputs.alerts.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.harrier.outputs.delivery.internal.BatchingDispatcher;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.InlineListener;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** Puts the events that alerts need into each service's queue. */
public final class AlertListener implements InlineListener, RunStatus.Listener, AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(200);

    private final AlertEvents wanted;
    private final Loop loop = new Loop("harrier-alerts");
    private final SniperTimer timer = new SniperTimer();
    private final List<BatchingDispatcher> dispatchers;

    AlertListener(List<AlertService> services, AlertEvents wanted, Network network, Consumer<String> warn) {
        this.wanted = wanted;
        this.dispatchers = services.stream()
                .map(service -> BatchingDispatcher.start(
                        service.name(),
                        new AlertSender(service, new AlertClient(service, loop, network), wanted, timer, warn),
                        INTERVAL,
                        warn))
                .toList();
    }

    public static AlertListener attach(
            SniperBuilder sniper, List<AlertService> services, AlertEvents wanted, Consumer<String> warn) {
        AlertListener listener = new AlertListener(services, wanted, Network.system(), warn);
        sniper.listener(listener);
        return listener;
    }

    @Override
    public void accept(SniperEvent event) {
        if (wanted.includes(event) || AlertSelector.isContext(event)) {
            for (BatchingDispatcher dispatcher : dispatchers) {
                dispatcher.accept(event);
            }
        } else if (event instanceof SniperEvent.Summary) {
            dispatchers.forEach(BatchingDispatcher::beginShutdown);
        }
    }

    @Override
    public void status(RunStatus status) {
        timer.origin = status.time().minusNanos(System.nanoTime());
    }

    /** Call it once the sniper has stopped. */
    @Override
    public void close() {
        dispatchers.forEach(BatchingDispatcher::beginShutdown);
        dispatchers.forEach(BatchingDispatcher::close);
        loop.close();
    }

    /** Follows the clock that stamps the events, which need not stay with the machine's. */
    private static final class SniperTimer implements AlertSender.Timer {
        /** The time at which {@link System#nanoTime} was zero. */
        volatile Instant origin = Instant.now().minusNanos(System.nanoTime());

        @Override
        public Instant instant() {
            return origin.plusNanos(System.nanoTime());
        }

        @Override
        public void sleep(Duration time) throws InterruptedException {
            NANOSECONDS.sleep(time.toNanos());
        }
    }
}
