package dev.harrier.sniper.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.feed.internal.Intake;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.transport.internal.Loop;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/**
 * Buys a made-up coin every second, so that a real buy after quiet minutes does not find its code and tables cold. It
 * has an engine and a key of its own, and its events go nowhere. For one loop, which is not the sniper's.
 */
final class Drill {
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final Script script = new Script();
    private final TransactionWalk walk = new TransactionWalk();
    private final Intake intake;

    Drill(Clock clock, Engine.Output output) {
        intake = new Intake(Rehearsal.RULES, Order.signedBy(Keypair.generate()), output, clock);
        intake.accept(Input.Price.pinned(BigDecimal.valueOf(150)));
        intake.accept(script.fees());
        intake.accept(new Input.Subscribed(List.of("drill")));
    }

    static Drill unheard(Clock clock) {
        return new Drill(clock, new EventJson()::toBytes);
    }

    /** Until the loop closes. */
    void repeat(Loop loop) {
        buyOne();
        loop.schedule(INTERVAL, () -> repeat(loop));
    }

    void buyOne() {
        Address mint = script.address();
        intake.accept(new Input.Blockhash(mint, 1));
        take(script.launch(mint, false));
        take(script.trade(mint, 60));
    }

    private void take(byte[] update) {
        walk.read(update, update.length);
        intake.transaction("drill", walk, System.nanoTime());
    }
}
