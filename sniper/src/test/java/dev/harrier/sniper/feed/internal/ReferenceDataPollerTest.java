package dev.harrier.sniper.feed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.sniper.execution.internal.BuySettings;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceDataPollerTest {
    @Test
    void theGoingRateIgnoresZerosAndHasACap() {
        assertThat(ReferenceDataPoller.goingRate(List.of(0L, 0L, 0L, 50L, 10L, 30L, 20L, 40L)))
                .isEqualTo(40);
        assertThat(ReferenceDataPoller.goingRate(List.of(0L))).isZero();
        assertThat(new BuySettings(null, null, 1_000, 0, 1_000, true).feeAt(5_000))
                .isEqualTo(1_000);
    }
}
