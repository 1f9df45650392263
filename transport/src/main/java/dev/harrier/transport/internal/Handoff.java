package dev.harrier.transport.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Calls a user's listener in order on a thread of its own, so that a slow listener never blocks a loop. The owner keeps
 * the backlog bounded. Safe on any thread.
 */
public final class Handoff {
    /** How long whoever closes a client waits for a listener that may never return. */
    private static final long PATIENCE_SECONDS = 2;

    private final ThreadPoolExecutor executor;
    private final Consumer<RuntimeException> listenerFailed;
    private final AtomicLong backlog = new AtomicLong();
    private volatile @Nullable Thread thread;
    private volatile boolean abandoned;

    public Handoff(String name, Consumer<RuntimeException> listenerFailed) {
        this.listenerFailed = listenerFailed;
        // The thread ends when it has been idle for a while, so there is nothing to close.
        executor = new ThreadPoolExecutor(1, 1, 5, SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread created = new Thread(task, name);
            created.setDaemon(true);
            thread = created;
            return created;
        });
        executor.allowCoreThreadTimeOut(true);
    }

    /** @param bytes roughly how much memory the call holds while it waits */
    public void submit(int bytes, Runnable call) {
        backlog.addAndGet(bytes);
        executor.execute(() -> {
            try {
                if (!abandoned) {
                    call.run();
                }
            } catch (RuntimeException e) {
                listenerFailed.accept(e);
            } catch (Error e) {
                listenerFailed.accept(new IllegalStateException("a listener failed", e));
            } finally {
                backlog.addAndGet(-bytes);
            }
        });
    }

    /** In bytes. */
    public long backlog() {
        return backlog.get();
    }

    /** Completes when every call submitted so far is over. */
    public CompletableFuture<Boolean> drained() {
        return CompletableFuture.supplyAsync(() -> true, executor);
    }

    public boolean isCurrent() {
        return Thread.currentThread().equals(thread);
    }

    /** Waits a short while for the calls submitted so far; not at all if the listener itself is asking. */
    public void awaitBriefly() {
        if (!isCurrent()) {
            drained().completeOnTimeout(false, PATIENCE_SECONDS, SECONDS).join();
        }
    }

    /** No further call will start. */
    public void abandon() {
        abandoned = true;
    }
}
