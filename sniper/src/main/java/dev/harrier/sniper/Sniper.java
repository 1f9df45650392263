package dev.harrier.sniper;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.harrier.sniper.runtime.internal.SniperRun;
import dev.harrier.transport.internal.Failures;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/**
 * A running sniper. It never broadcasts. Its methods may be called from any thread, a listener's included.
 *
 * <pre>{@code
 * try (Sniper sniper = Sniper.builder()
 *         .feed("laserstream", geyserUrl, apiKey)
 *         .rpcUrl(rpcUrl)
 *         .buyer(Keypair.parse(secret))
 *         .listener(event -> log.info("{}", event))
 *         .start()) {
 *     sniper.await();
 * }
 * }</pre>
 */
public final class Sniper implements AutoCloseable {
    private final SniperRun run;

    Sniper(SniperRun run) {
        this.run = run;
    }

    /** Settings at their defaults. */
    public static SniperBuilder builder() {
        return new SniperBuilder();
    }

    /**
     * Waits until the sniper has stopped and its listeners have had the summary.
     *
     * @throws SniperException if it stopped by itself, as when a key is refused
     */
    public void await() throws InterruptedException {
        await(Duration.ofNanos(Long.MAX_VALUE));
    }

    /** As {@link #await()}, but returns false if the sniper is still running when the time is up. */
    public boolean await(Duration timeout) throws InterruptedException {
        try {
            Optional<SniperRun.Failure> failure = run.ended().get(NANOSECONDS.convert(timeout), NANOSECONDS);
            if (failure.isPresent()) {
                throw new SniperException(failure.get().source(), failure.get().cause());
            }
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw new SniperException("sniper", Failures.unwrap(e));
        }
    }

    /**
     * Unsubscribes, gives simulations a moment to finish, and sends the summary. Returns when the listeners have had it,
     * or have stopped taking events; at once if a listener is the caller.
     */
    @Override
    public void close() {
        run.stop();
    }
}
