package dev.harrier.outputs.delivery.internal;

import static dev.harrier.outputs.Events.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.outputs.Events;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.Backlog;
import dev.harrier.testkit.Inbox;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchingDispatcherTest {
    private static final Instant NOW = Instant.EPOCH;

    private final Inbox<String> warnings = new Inbox<>();
    private final List<SniperEvent> delivered = Collections.synchronizedList(new ArrayList<>());
    private final AtomicInteger failures = new AtomicInteger();
    private volatile OutputException failure;

    private BatchingDispatcher start(OutputException first) {
        failure = first;
        Destination destination = new Destination() {
            @Override
            public void deliver(List<SniperEvent> events) throws OutputException {
                OutputException now = failure;
                if (now != null) {
                    failures.incrementAndGet();
                    throw now;
                }
                delivered.addAll(events);
            }

            @Override
            public void close() {}
        };
        return BatchingDispatcher.start("test", destination, Duration.ofMillis(10), warnings);
    }

    @Test
    void aFullBacklogDropsUpdatesFirstAndBuysLast() {
        Backlog backlog = new Backlog(Backlog.DEFAULT);
        for (int i = 0; i < Backlog.DEFAULT.critical() + 1; i++) {
            backlog.offer(Events.update(NOW, 1, i));
        }
        assertThat(backlog.size()).isEqualTo(Backlog.DEFAULT.updates());
        assertThat(backlog.droppedOthers()).isZero();
        IntStream.range(0, Backlog.DEFAULT.critical()).forEach(i -> backlog.offer(Events.expired(NOW, i)));
        assertThat(backlog.size()).isEqualTo(Backlog.DEFAULT.ordinary());
        IntStream.range(0, Backlog.DEFAULT.critical()).forEach(i -> backlog.offer(Events.buy(NOW, i)));
        assertThat(backlog.take(Integer.MAX_VALUE))
                .hasSize(Backlog.DEFAULT.critical())
                .last()
                .isInstanceOf(SniperEvent.Buy.class);
        assertThat(backlog.droppedUpdates() + backlog.droppedOthers()).isEqualTo(2L * Backlog.DEFAULT.critical() + 1);
    }

    @Test
    void eventsWaitInOrderThroughAFailureAndWhatOverflowsIsReported() {
        List<SniperEvent> sent = new ArrayList<>();
        try (BatchingDispatcher dispatcher = start(OutputException.retryable("it is away."))) {
            assertThat(warnings.next()).startsWith("test: it is away. Events wait");
            for (int i = 0; i < 20_000; i++) {
                sent.add(i % 1_000 == 999 ? Events.buy(NOW, i) : Events.update(NOW, 1, i));
                dispatcher.accept(sent.get(i));
            }
            assertThat(warnings.next()).contains("Dropped so far", "0 other events");
            failure = null;
            eventually(() -> delivered.contains(sent.get(sent.size() - 1)));
        }
        Set<SniperEvent> arrived = Set.copyOf(delivered);
        assertThat(delivered).isEqualTo(sent.stream().filter(arrived::contains).toList());
        assertThat(delivered).filteredOn(SniperEvent.Buy.class::isInstance).hasSize(20);
        assertThat(warnings.waiting())
                .anyMatch(warning -> warning.contains("working again"))
                .last()
                .asString()
                .contains(String.format(Locale.ROOT, "%,d updates", sent.size() - delivered.size()));
    }

    @Test
    void aFatalFailureIsReportedOnceAndNothingMoreIsTried() {
        try (BatchingDispatcher dispatcher = start(OutputException.fatal("it is broken."))) {
            assertThat(warnings.next()).isEqualTo("test: it is broken. The sniper goes on without it.");
            failure = null;
            dispatcher.accept(Events.buy(NOW, 1));
        }
        assertThat(delivered).isEmpty();
        assertThat(warnings.waiting()).isEmpty();
    }

    @Test
    void aFailureThatComesAndGoesIsReportedOnce() {
        OutputException full = OutputException.retryable("it is full.");
        try (BatchingDispatcher dispatcher = start(null)) {
            for (int i = 0; i < 3; i++) {
                int before = failures.get();
                failure = full;
                eventually(() -> failures.get() > before);
                SniperEvent buy = Events.buy(NOW, i);
                dispatcher.accept(buy);
                failure = null;
                eventually(() -> delivered.contains(buy));
            }
        }
        assertThat(warnings.waiting()).hasSize(2);
    }

    @Test
    void exitGivesUpInTheEndAndSaysWhatIsLeft() {
        try (BatchingDispatcher dispatcher = start(OutputException.retryable("it is away."))) {
            dispatcher.accept(Events.buy(NOW, 1));
        }
        assertThat(warnings.waiting()).contains("test: 1 event still waited at exit, and may be lost.");
    }
}
