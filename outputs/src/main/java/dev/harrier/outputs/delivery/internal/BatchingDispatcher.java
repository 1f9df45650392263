package dev.harrier.outputs.delivery.internal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.Backlog;
import dev.harrier.sniper.event.internal.InlineListener;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A listener that gathers events and delivers them in batches, on a thread of its own. No event wakes that thread, so a
 * buy never shares its moment with a delivery that it caused. While the destination fails, events wait in a bounded
 * backlog, and the user is told.
 */
public final class BatchingDispatcher implements InlineListener, AutoCloseable {
    /** From the summary on. It fits into the time that a command has after Ctrl-C. */
    private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(4);

    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration BETWEEN_REPORTS = Duration.ofMinutes(1);
    private static final int MAX_BATCH_SIZE = 2_000;

    private final Destination destination;
    private final Duration interval;
    private final Consumer<String> warn;
    private final Backlog backlog = new Backlog(Backlog.DEFAULT);
    private final Thread thread;
    /** When the shutdown times out, by {@link System#nanoTime}. */
    private final CompletableFuture<Long> deadline = new CompletableFuture<>();

    private volatile List<SniperEvent> batch = List.of();
    private volatile boolean givenUp;
    /** The last cause that the user was told of, and whether they have heard since that it recovered. */
    private @Nullable String problem;

    private boolean recovered = true;
    /** Until then, the same cause is not reported again: a disk that is nearly full comes and goes every second. */
    private long quietUntil;

    private long dropsReported;
    private long nextDropReport = System.nanoTime();

    private BatchingDispatcher(String name, Destination destination, Duration interval, Consumer<String> warn) {
        this.destination = destination;
        this.interval = interval;
        this.warn = message -> warn.accept(name + ": " + message);
        this.thread = new Thread(this::work, "harrier-" + name.toLowerCase(Locale.ROOT));
        thread.setDaemon(true);
    }

    /**
     * @param name starts each warning
     * @param interval between batches
     * @param warn never called on the sniper's loop
     */
    public static BatchingDispatcher start(
            String name, Destination destination, Duration interval, Consumer<String> warn) {
        BatchingDispatcher dispatcher = new BatchingDispatcher(name, destination, interval, warn);
        dispatcher.thread.start();
        return dispatcher;
    }

    @Override
    public void accept(SniperEvent event) {
        if (!givenUp) {
            backlog.offer(event);
        }
        if (event instanceof SniperEvent.Summary) {
            beginShutdown();
        }
    }

    /** Waits for what is left to be delivered, until the shutdown times out, and reports what was not. */
    @Override
    public void close() {
        beginShutdown();
        try {
            NANOSECONDS.timedJoin(thread, deadline.join() - System.nanoTime());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (givenUp) {
            return;
        }
        givenUp = true;
        int left = batch.size() + backlog.size();
        thread.interrupt();
        if (left > 0) {
            warn.accept(count(left, "event") + " still waited at exit, and may be lost.");
        }
        if (backlog.dropped() > 0) {
            reportDrops();
        }
    }

    /** Starts the time that is left for delivering, as a summary does. It does not wait. */
    public void beginShutdown() {
        deadline.complete(System.nanoTime() + SHUTDOWN_TIMEOUT.toNanos());
        LockSupport.unpark(thread);
    }

    private void work() {
        try (destination) {
            while (!givenUp) {
                boolean delivered = deliverBatch();
                if (delivered && deadline.isDone() && backlog.size() == 0) {
                    return;
                }
                if (backlog.dropped() > dropsReported && System.nanoTime() - nextDropReport >= 0) {
                    dropsReported = backlog.dropped();
                    nextDropReport = System.nanoTime() + BETWEEN_REPORTS.toNanos();
                    reportDrops();
                }
                if (!delivered || (!deadline.isDone() && backlog.size() < MAX_BATCH_SIZE)) {
                    LockSupport.parkNanos((delivered ? interval : RETRY).toNanos());
                }
            }
        } catch (InterruptedException e) {
            thread.interrupt();
        } catch (RuntimeException | LinkageError e) { // a library's words may hold a secret
            giveUp("unexpected " + e.getClass().getSimpleName() + ".");
        }
    }

    private boolean deliverBatch() throws InterruptedException {
        if (batch.isEmpty()) {
            if (backlog.size() > 0) {
                NANOSECONDS.sleep(destination.readyIn().toNanos());
            }
            batch = backlog.take(MAX_BATCH_SIZE);
        }
        try {
            destination.deliver(batch);
        } catch (OutputException e) {
            String cause = requireNonNull(e.getMessage());
            if (e.isFatal()) {
                giveUp(cause);
            } else if (shouldWarn(cause) && !givenUp) {
                problem = cause;
                recovered = false;
                warn.accept(cause + " Events wait in memory, and the sniper goes on.");
            }
            return false;
        }
        if (!recovered && !batch.isEmpty()) {
            recovered = true;
            quietUntil = System.nanoTime() + BETWEEN_REPORTS.toNanos();
            warn.accept("working again; the events that waited follow in order.");
        }
        batch = List.of();
        return true;
    }

    private boolean shouldWarn(String cause) {
        return !cause.equals(problem) || (recovered && System.nanoTime() - quietUntil >= 0);
    }

    private void giveUp(String cause) {
        if (!givenUp) {
            warn.accept(cause + " The sniper goes on without it.");
            givenUp = true;
        }
        batch = List.of();
        backlog.take(Integer.MAX_VALUE);
    }

    private void reportDrops() {
        warn.accept("too many events waited. Dropped so far: " + count(backlog.droppedUpdates(), "update") + " and "
                + count(backlog.droppedOthers(), "other event") + ".");
    }

    private static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
