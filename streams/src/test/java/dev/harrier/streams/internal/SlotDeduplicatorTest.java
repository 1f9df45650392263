package dev.harrier.streams.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SlotDeduplicatorTest {
    private final SlotDeduplicator repeats = new SlotDeduplicator();

    @Test
    void agreesWithASetWhileItsSlotsAreRecent() {
        Random random = new Random(1);
        Set<List<Long>> oracle = new HashSet<>();
        for (int i = 0; i < 100_000; i++) {
            long slot = random.nextInt(100);
            long key = 2L + random.nextInt(2_000);
            assertThat(repeats.add(slot, key)).isEqualTo(oracle.add(List.of(slot, key)));
        }
    }

    @Test
    void forgetsTheOldestSlot() {
        LongStream.rangeClosed(0, 256).forEach(slot -> repeats.add(slot, 7));
        assertThat(repeats.add(1, 7)).isFalse();
        assertThat(repeats.add(0, 7)).isTrue();
    }
}
