package dev.harrier.testkit;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What one thread has seen, for a test to take in order. */
public final class Inbox<T> implements Consumer<T> {
    private final BlockingQueue<T> waiting = new LinkedBlockingQueue<>();

    @Override
    public void accept(T item) {
        waiting.add(item);
    }

    /** Waits for the next item, long enough for a loaded machine. */
    public T next() {
        try {
            T item = waiting.poll(60, SECONDS);
            if (item == null) {
                throw new AssertionError("nothing arrived");
            }
            return item;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted while waiting", e);
        }
    }

    /** Skips items up to the first that matches. */
    public T next(Predicate<T> wanted) {
        T item = next();
        while (!wanted.test(item)) {
            item = next();
        }
        return item;
    }

    /** What has arrived and has not been taken. */
    public List<T> waiting() {
        return List.copyOf(waiting);
    }
}
