package dev.harrier.transport.internal;

import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The life of a connection that comes back by itself, whatever its protocol. A subclass dials, hangs up and says what
 * happened. All of it runs on the loop; the public methods may be called from any thread.
 */
public abstract class Reconnecting {
    protected static final Duration TICK = Duration.ofSeconds(1);

    protected final Loop loop;
    private final Consumer<ConnectionStatus> listener;
    private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
    /** The wait before a dial, or the next tick of a connection. */
    private @Nullable Future<?> timer;
    /** Tells one connection's ticks from the next one's. */
    private int generation;

    private int attempt;
    private boolean connected;
    private boolean everConnected;
    private boolean suspended;
    private boolean over;
    private Duration patience = Duration.ZERO;
    private boolean worked;

    /** By the loop's clock: the first of the refusals since it last worked. */
    private @Nullable Long refusedAt;

    protected Reconnecting(Loop loop, Consumer<ConnectionStatus> listener) {
        this.loop = loop;
        this.listener = listener;
    }

    /** Starts a connection. */
    protected abstract void dial();

    /** Ends the current connection, if any. Nothing more may be reported about it. */
    protected abstract void hangUp();

    /** Called each second from a dial on. Deadlines count ticks, so time that the loop spent blocked is not held against the server. */
    protected abstract void tick();

    /** Ends the current connection, if any, as politely as its protocol allows. */
    protected CompletableFuture<?> leave() {
        hangUp();
        return CompletableFuture.completedFuture(true);
    }

    public final void start() {
        loop.run(() -> {
            if (!over) {
                attempt = 1;
                report(State.CONNECTING, null, Duration.ZERO);
                redial();
            }
        });
    }

    /** Hangs up until {@link #resume}. */
    public final void suspend(String cause) {
        loop.run(() -> {
            if (!over && !suspended) {
                suspended = true;
                retry(cause, Duration.ZERO);
            }
        });
    }

    public final void resume() {
        loop.run(() -> {
            if (suspended) {
                suspended = false;
                redial();
            }
        });
    }

    /** Says goodbye, and returns {@link #ended}. */
    public final CompletableFuture<@Nullable Void> close() {
        loop.run(() -> {
            if (!over) {
                over = true;
                stopTimer();
                leave().whenComplete((left, thrown) -> {
                    try {
                        report(State.CLOSED, null, Duration.ZERO);
                    } finally {
                        ended.complete(null);
                    }
                });
            }
        });
        return ended();
    }

    /** Completes once closed, or exceptionally with the reason for giving up. */
    public final CompletableFuture<@Nullable Void> ended() {
        return ended.copy();
    }

    /** Gives up for good. On the loop only. */
    public final void fail(RuntimeException reason) {
        if (!over) {
            over = true;
            stopTimer();
            hangUp();
            try {
                report(State.FAILED, reason.getMessage(), Duration.ZERO);
            } finally {
                ended.completeExceptionally(reason);
            }
        }
    }

    /** The server has accepted us. Only the first call for a connection counts. On the loop only. */
    public final void confirm() {
        if (!connected && !over) {
            connected = true;
            everConnected = true;
            report(State.CONNECTED, null, Duration.ZERO);
            attempt = 0;
        }
    }

    /** How long refusals are retried once the same settings have worked. By default they are not. Call it before the start. */
    public final void outlastRefusals(Duration atMost) {
        patience = atMost;
    }

    /** The server has served what was asked for, which shows that the URL and the key are right. On the loop only. */
    public final void worked() {
        worked = true;
        refusedAt = null;
    }

    /**
     * Whether trying again may help. A refusal or a bad certificate is taken for a wrong setting at first, and for the
     * provider's passing fault once that setting has been good.
     */
    protected final boolean worthRetrying(ServiceException failure) {
        if (failure.isTransient() || (failure.kind() == ServiceException.Kind.UNTRUSTED && everConnected)) {
            return true;
        }
        if (!worked || failure.kind() == ServiceException.Kind.TOO_LARGE) {
            return false;
        }
        long since = refusedAt == null ? loop.nanoTime() : refusedAt;
        refusedAt = since;
        return Duration.ofNanos(loop.nanoTime() - since).compareTo(patience) < 0;
    }

    /** Hangs up, and dials again after the delay. */
    protected final void retry(String cause, Duration delay) {
        if (over) {
            return;
        }
        stopTimer();
        hangUp();
        connected = false;
        attempt++;
        if (!suspended) {
            timer = loop.schedule(delay, this::redial);
        }
        report(State.RECONNECTING, cause, delay);
    }

    private void redial() {
        if (!over && !suspended) {
            stopTimer();
            scheduleTick(generation);
            try {
                dial();
            } catch (RuntimeException e) {
                fail(e);
            }
        }
    }

    private void scheduleTick(int connection) {
        timer = loop.schedule(TICK, () -> {
            if (connection == generation) {
                scheduleTick(connection);
                tick();
            }
        });
    }

    private void stopTimer() {
        generation++;
        if (timer != null) {
            timer.cancel(false);
        }
    }

    private void report(State state, @Nullable String cause, Duration delay) {
        listener.accept(new ConnectionStatus(state, cause, attempt, delay));
    }
}
