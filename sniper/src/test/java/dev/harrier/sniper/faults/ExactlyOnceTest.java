package dev.harrier.sniper.faults;

import static dev.harrier.sniper.faults.VirtualRun.Protocol.GEYSER;
import static dev.harrier.sniper.faults.VirtualRun.Protocol.WEBSOCKET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.sniper.Filter;
import dev.harrier.sniper.SniperEvent;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every launch comes once, or lies in a gap. */
class ExactlyOnceTest {
    @AutoClose
    private VirtualRun run;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHalfOpenFeedVouchesForNothing(boolean nodeDown) {
        run = new VirtualRun(1, GEYSER, GEYSER).start().pass(10_000);
        run.providers.forEach(provider -> provider.replaySlots = 0);
        run.node.refusal = nodeDown ? 503 : 0;
        run.providers.get(1).halfOpen();
        run.providers.get(1).refusal = 503;
        run.provider().down(true);
        long slot = run.chain.open().slot;
        run.chain.launch();
        run.pass(1_000).provider().down(false);
        run.pass(8_000);

        assertThat(run.all(SniperEvent.Gap.class))
                .singleElement()
                .matches(gap -> gap.fromSlot() <= slot && slot <= gap.toSlot());
        assertThat(run.all(SniperEvent.Launch.class)).hasSize(nodeDown ? 0 : 1);
    }

    @Test
    void aFeedThatComesLateDoesNotHideTheTimeWhenThereWasNone() {
        run = new VirtualRun(1, GEYSER, WEBSOCKET);
        run.providers.get(1).down(true);
        run.start().provider().down(true);
        run.pass(2_000).chain.launch();
        run.pass(2_000).providers.get(1).down(false);

        assertThat(run.pass(15_000).all(SniperEvent.Launch.class)).hasSize(1);
    }

    @Test
    void aRunThatEndsInAnOutageEndsWithAGap() throws InterruptedException {
        run = new VirtualRun(1, GEYSER).start();
        long from = run.chain.open().slot;
        run.provider().down(true);
        long to = run.pass(120_000).chain.open().slot;
        run.stop(false);

        assertThat(run.all(SniperEvent.Gap.class))
                .singleElement()
                .matches(gap -> gap.fromSlot() <= from && to <= gap.toSlot());
    }

    @Test
    void aRefusalThatNamesTheOldestSlotIsAskedAgainFromThereAndTheRestIsFetched() {
        run = new VirtualRun(1, GEYSER).start();
        run.provider().replaySlots = 100;
        run.provider().down(true);
        run.chain.launch();
        run.pass(50_000).chain.launch();
        run.pass(2_000).provider().down(false);
        run.pass(20_000);

        assertThat(run.all(SniperEvent.Launch.class)).hasSize(2);
        assertThat(run.node.calls)
                .filteredOn(call -> call.method().equals("getTransaction"))
                .hasSize(1);
        assertThat(run.provider().replaysAsked).hasSize(2);
        assertThat(run.all(SniperEvent.Gap.class))
                .singleElement()
                .matches(gap -> gap.toSlot() == run.provider().replaysAsked.get(1) - 1);
    }

    @Test
    void aReplayIsAskedForTwoMinutesAtMost() {
        run = new VirtualRun(1, GEYSER).start();
        run.provider().down(true);
        long from = run.chain.open().slot;
        run.pass(3_600_000).provider().down(false);
        long back = run.chain.open().slot;
        run.pass(20_000);

        assertThat(run.provider().replaysAsked)
                .singleElement()
                .satisfies(slot -> assertThat(back - slot).isBetween(500L, 650L));
        assertThat(run.all(SniperEvent.Gap.class)).singleElement().matches(gap -> gap.fromSlot() <= from);
    }

    @Test
    void anErrorFromAFilterSkipsItsCoinAndNothingElse() {
        run = new VirtualRun(1, GEYSER);
        run.builder.collectionWindow(Duration.ofSeconds(5)).filter(Filter.named("odd", coin -> {
            if (coin.atThreshold().isPresent() && coin.atThreshold().get().reservesUsd() > 5_500) {
                throw new NoClassDefFoundError();
            }
            return Filter.Verdict.PASS;
        }));
        run.start().chain.trade(run.chain.launch(), 60);
        run.pass(5_000).chain.trade(run.chain.launch(), 50);

        assertThat(run.pass(5_000).boughtAt()).containsExactly(50L);
        assertThat(run.warnings()).containsExactly("filter");
    }
}
