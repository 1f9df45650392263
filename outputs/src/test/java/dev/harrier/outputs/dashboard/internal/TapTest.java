package dev.harrier.outputs.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.sniper.SniperEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TapTest {
    private final Tap tap = new Tap();
    private final List<SniperEvent> drained = new ArrayList<>();

    @Test
    void takesEventsInOrderWithoutAskingForDelivery() {
        List<SniperEvent> events = List.of(Events.launch(1, 1), Events.update(2, 1, 5));
        assertThat(events).noneMatch(tap::wants);
        tap.drain(drained::add);
        assertThat(drained).isEqualTo(events);
    }

    @Test
    void dropsUpdatesFirstAndEverythingBeforeItGrowsWithoutBound() {
        SniperEvent update = Events.update(2, 1, 5);
        SniperEvent launch = Events.launch(1, 1);
        Collections.nCopies(Tap.UPDATE_LIMIT + 3, update).forEach(tap);
        assertThat(tap.dropped()).isEqualTo(3);

        Collections.nCopies(Tap.LIMIT, launch).forEach(tap);
        tap.drain(drained::add);
        assertThat(drained.size()).isEqualTo(Tap.LIMIT);
        assertThat(Collections.frequency(drained, launch)).isEqualTo(Tap.LIMIT - Tap.UPDATE_LIMIT);
    }
}
