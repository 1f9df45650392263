package dev.harrier.outputs.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.outputs.Events;
import dev.harrier.sniper.SniperEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventBufferTest {
    private final EventBuffer buffer = new EventBuffer();
    private final List<SniperEvent> drained = new ArrayList<>();

    @Test
    void keepsEventsInOrder() {
        List<SniperEvent> events = List.of(Events.launch(1, 1), Events.update(2, 1, 5));
        events.forEach(buffer);
        buffer.drain(drained::add);
        assertThat(drained).isEqualTo(events);
    }

    @Test
    void dropsUpdatesFirstAndEverythingBeforeItGrowsWithoutBound() {
        SniperEvent update = Events.update(2, 1, 5);
        SniperEvent launch = Events.launch(1, 1);
        Collections.nCopies(EventBuffer.LIMITS.updates() + 3, update).forEach(buffer);
        assertThat(buffer.dropped()).isEqualTo(3);

        Collections.nCopies(EventBuffer.LIMITS.ordinary(), launch).forEach(buffer);
        buffer.drain(drained::add);
        assertThat(drained.size()).isEqualTo(EventBuffer.LIMITS.ordinary());
        assertThat(Collections.frequency(drained, launch))
                .isEqualTo(EventBuffer.LIMITS.ordinary() - EventBuffer.LIMITS.updates());
    }
}
