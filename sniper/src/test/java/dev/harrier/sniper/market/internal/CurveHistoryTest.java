package dev.harrier.sniper.market.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.sniper.engine.internal.EngineFixture;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class CurveHistoryTest {
    private final CurveHistory history = new CurveHistory();

    private static Reserves state(int step) {
        return EngineFixture.curve((30 + step) * EngineFixture.SOL);
    }

    private boolean offer(ChainPosition at, int from, int to) {
        return history.offer(at, state(to), state(from).virtualToken());
    }

    @Property(seed = "1")
    void rankedTradesInAnyOrderLeaveTheNewestState(
            @ForAll @Size(min = 1, max = 30) List<@IntRange(min = 1, max = 12) Integer> steps) {
        CurveHistory curve = new CurveHistory();
        int newest = 0;
        for (int step : steps) {
            curve.offer(
                    ChainPosition.ofTransaction(1 + step / 4, step % 4, step),
                    state(step),
                    state(step - 1).virtualToken());
            newest = Math.max(newest, step);
            assertThat(curve.reserves()).isEqualTo(state(newest));
        }
    }

    @Test
    void withoutRanksTheReservesShowWhichTradeCameFirst() {
        assertThat(offer(ChainPosition.ofTransaction(5, -1, 2), 1, 2)).isTrue();
        assertThat(offer(ChainPosition.ofTransaction(5, -1, 1), 0, 1)).isFalse();
        assertThat(offer(ChainPosition.ofTransaction(5, -1, 3), 2, 1))
                .as("a sell back to an earlier state")
                .isTrue();
        assertThat(offer(ChainPosition.ofTransaction(5, -1, 2), 1, 2))
                .as("a repeat")
                .isFalse();
    }

    @Test
    void aReadStateYieldsToATradeThatBeginsInIt() {
        history.offer(ChainPosition.endOf(5), state(4), SlotState.UNKNOWN);
        assertThat(offer(ChainPosition.ofTransaction(5, 9, 9), 4, 5)).isTrue();
    }

    @Test
    void aSlotsFinalStateDoesNotYieldToItsEarlierTrades() {
        offer(ChainPosition.ofTransaction(5, 1, 1), 0, 1);
        assertThat(history.offer(ChainPosition.endOf(5), state(4), SlotState.UNKNOWN))
                .isTrue();
        assertThat(offer(ChainPosition.ofTransaction(5, 3, 3), 2, 3)).isFalse();
        assertThat(offer(ChainPosition.ofTransaction(6, 0, 5), 4, 5)).isTrue();
    }
}
