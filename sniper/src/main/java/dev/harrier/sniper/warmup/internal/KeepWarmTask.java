package dev.harrier.sniper.warmup.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.feed.internal.EngineInputs;
import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.transport.internal.Loop;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/**
 * Buys and sells a made-up coin every second, so that a real buy after quiet minutes does not find its code and tables cold. It
 * has an engine and a key of its own, and its events go nowhere. For one loop, which is not the sniper's.
 */
public final class KeepWarmTask {
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private static final String FEED = "warmup";

    private final SyntheticUpdates updates = new SyntheticUpdates();
    private final TransactionWalk walk = new TransactionWalk();
    private final EngineInputs inputs;

    KeepWarmTask(Clock clock, Engine.Output output) {
        inputs = new EngineInputs(
                new EngineSettings(
                        JitWarmup.RULES,
                        BuySettings.signedBy(Keypair.generate()),
                        null,
                        JitWarmup.PAPER.withMaxHold(Duration.ZERO)),
                output,
                clock,
                clock.millis(),
                null);
        inputs.accept(Input.Price.pinned(BigDecimal.valueOf(150)));
        inputs.accept(updates.fees());
        inputs.accept(new Input.Subscribed(List.of(FEED)));
        inputs.accept(new Input.Feeds(List.of(new FeedState(FEED, FeedState.Condition.CURRENT, 0, 0, 0))));
    }

    static KeepWarmTask discardingEvents(Clock clock) {
        return new KeepWarmTask(clock, new EventJson()::toBytes);
    }

    /** Until the loop closes. */
    void repeat(Loop loop) {
        buyOne();
        loop.schedule(INTERVAL, () -> repeat(loop));
    }

    void buyOne() {
        Address mint = updates.address();
        inputs.accept(new Input.Blockhash(mint, updates.slot()));
        take(updates.launch(mint, false));
        take(updates.trade(mint, 60));
    }

    private void take(byte[] update) {
        walk.read(update, update.length);
        inputs.transaction(FEED, walk, System.nanoTime());
    }
}
