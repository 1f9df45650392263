package dev.harrier.sniper.feed.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.internal.SlotDeduplicator;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EngineInputsTest implements Engine.Output {
    private final List<SniperEvent> events = new ArrayList<>();
    private final TransactionWalk walk = new TransactionWalk();
    private final List<SubscribeUpdate> launchAndBuy = Samples.launchAndRoutedBuy(1, 30_000_000_000L);
    private final EngineInputs inputs = new EngineInputs(
            new EntryRules(BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ZERO, Duration.ofMinutes(1)),
            BuySettings.DEFAULT,
            this,
            Clock.fixed(Samples.TIME, ZoneOffset.UTC));

    private void deliver(byte[] update) {
        walk.read(update, update.length);
        inputs.transaction("feed", walk, 0);
    }

    @Test
    void aTradeThatOvertookItsLaunchCountsWhenTheLaunchComes() {
        inputs.accept(Input.Price.pinned(BigDecimal.valueOf(150)));
        inputs.accept(new Input.Subscribed(List.of("feed")));
        events.clear();
        deliver(launchAndBuy.get(1).toByteArray());
        assertThat(events).isEmpty();

        deliver(launchAndBuy.get(0).toByteArray());
        assertThat(events).hasExactlyElementsOfTypes(SniperEvent.Launch.class, SniperEvent.Eligible.class);
    }

    @Test
    void anIgnoredTradeAllocatesNothingFromItsBytesToItsEnd() {
        byte[] trade = launchAndBuy.get(1).toByteArray();
        SlotDeduplicator repeats = new SlotDeduplicator();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1_000; i++) {
                deliver(trade);
                repeats.add(walk.slot(), walk.id());
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).as("bytes for 1,000 trades").isLessThan(1_000);
    }

    @Override
    public void emit(SniperEvent event) {
        events.add(event);
    }
}
