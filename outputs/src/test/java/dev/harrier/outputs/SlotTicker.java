package dev.harrier.outputs;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.harrier.simulator.internal.Market;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/**
 * Lets a market's slots go by at the chain's pace. With none, a sniper takes its feeds for stalled; with more, its
 * blockhash expires before it fetches the next.
 */
public final class SlotTicker implements AutoCloseable {
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

    @SuppressWarnings("FutureReturnValueIgnored")
    public SlotTicker(Market market) {
        clock.scheduleWithFixedDelay(market::nextSlot, 0, 200, MILLISECONDS);
    }

    @Override
    public void close() {
        clock.shutdown();
    }
}
