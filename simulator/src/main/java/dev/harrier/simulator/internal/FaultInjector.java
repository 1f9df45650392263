package dev.harrier.simulator.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Troubles a provider every few seconds, in ways that a resuming client gets over quickly. One thread. */
final class FaultInjector {
    private static final int REFUSAL_TICK = 15 * SeededMarket.TICKS_A_SECOND;
    private static final int SPELL_TICKS = 2 * SeededMarket.TICKS_A_SECOND;

    private enum Fault {
        RESET,
        CLEAN_END,
        LAG,
        OUTAGE,
        DUPLICATES,
        REORDER,
        DELAY
    }

    private final Provider provider;
    private final Consumer<String> narrator;
    private final Random random;
    /** The first is one that shows. */
    private final Deque<Fault> coming = new ArrayDeque<>(List.of(Fault.RESET));

    private long tick;
    private long nextFault;
    private long healAt = -1;

    FaultInjector(Provider provider, long seed, Consumer<String> narrator) {
        this.provider = provider;
        this.narrator = narrator;
        this.random = new Random(new SplittableRandom(~seed).nextLong());
        this.nextFault = pause();
    }

    void tick() {
        if (tick == healAt) {
            provider.heal();
        }
        if (tick == REFUSAL_TICK) {
            narrator.accept("The provider drops the connection and refuses to replay what was missed.");
            provider.refuseReplay(true);
            provider.reset();
            healAt = tick + SPELL_TICKS + SeededMarket.TICKS_A_SECOND;
            nextFault = healAt + SeededMarket.TICKS_A_SECOND;
        } else if (tick == nextFault && (tick > REFUSAL_TICK || tick + SPELL_TICKS < REFUSAL_TICK)) {
            healAt = tick + SPELL_TICKS;
            inject(next());
            nextFault = tick + pause();
        }
        tick++;
    }

    private long pause() {
        return Math.round(random.nextDouble(2.5, 3.5) * SeededMarket.TICKS_A_SECOND);
    }

    /** Every kind comes up once before any comes up again. */
    private Fault next() {
        if (coming.isEmpty()) {
            List<Fault> all = new ArrayList<>(List.of(Fault.values()));
            Collections.shuffle(all, random);
            coming.addAll(all);
        }
        return coming.remove();
    }

    private void inject(Fault fault) {
        switch (fault) {
            case RESET -> tell("The connection is reset.", provider::reset);
            case CLEAN_END -> tell("The provider ends the stream as if all were well.", provider::cleanEnd);
            case LAG -> tell("The provider cuts the stream off, saying that its reader lags.", provider::lag);
            case OUTAGE -> {
                healAt = tick + SeededMarket.TICKS_A_SECOND / 2;
                tell("The provider is down for half a second.", () -> provider.down(true));
            }
            case DUPLICATES -> tell("For 2 s, half of the updates arrive twice.", () -> provider.duplicates(0.5));
            case REORDER -> tell("For 2 s, updates arrive out of order.", () -> provider.reorder(true));
            case DELAY ->
                tell(
                        "For 2 s, the feed runs 150 ms late.",
                        () -> provider.delay(Duration.ofMillis(150), Duration.ZERO));
        }
    }

    private void tell(String story, Runnable fault) {
        narrator.accept(story);
        fault.run();
    }
}
