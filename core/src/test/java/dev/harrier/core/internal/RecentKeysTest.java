package dev.harrier.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RecentKeysTest {
    @Test
    void remembersTheLastSoManyAndForgetsThoseTwiceAsOld() {
        long[] keys = new Random(1).longs(1_000).toArray();
        keys[300] = 0;
        RecentKeys recent = new RecentKeys(50);

        for (int i = 0; i < keys.length; i++) {
            assertThat(recent.add(keys[i])).isTrue();
            assertThat(recent.add(keys[i])).isFalse();
            assertThat(recent.add(keys[Math.max(0, i - 49)])).isFalse();
            assertThat(recent.contains(keys[Math.max(0, i - 49)])).isTrue();
            assertThat(i >= 100 && recent.contains(keys[i - 100])).isFalse();
        }
    }
}
