package dev.harrier.sniper.faults;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.transport.internal.Loop;
import io.netty.channel.Channel;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A loop on the test's own thread, whose time jumps from one timer to the next, and whose sockets are in memory. */
final class VirtualLoop extends Loop {
    static final long EPOCH_MILLIS = 1_800_000_000_000L;

    private static final class Timer extends CompletableFuture<Boolean> {
        final long due;
        final long number;
        final Runnable task;

        Timer(long due, long number, Runnable task) {
            this.due = due;
            this.number = number;
            this.task = task;
        }
    }

    private final PriorityQueue<Timer> timers = new PriorityQueue<>(
            (a, b) -> a.due == b.due ? Long.compare(a.number, b.number) : Long.compare(a.due, b.due));
    private final BlockingQueue<Runnable> fromOtherThreads = new LinkedBlockingQueue<>();
    private final Thread thread = Thread.currentThread();
    private final Random random;
    private Function<URI, CompletableFuture<Channel>> network;
    private long micros;
    private long count;

    /** By how much the sniper's clock is wrong. */
    long clockErrorMillis;

    VirtualLoop(long seed) {
        super("virtual");
        random = new Random(seed);
    }

    void connectTo(Function<URI, CompletableFuture<Channel>> servers) {
        network = servers;
    }

    /** Since the start. */
    long millis() {
        return micros / 1_000;
    }

    long micros() {
        return micros;
    }

    Clock clock() {
        return ((InstantSource) () -> Instant.ofEpochMilli(EPOCH_MILLIS + millis() + clockErrorMillis))
                .withZone(ZoneOffset.UTC);
    }

    Future<?> atMicros(long due, Runnable task) {
        Timer timer = new Timer(Math.max(due, micros), count++, task);
        timers.add(timer);
        return timer;
    }

    void after(long millis, Runnable task) {
        atMicros(micros + millis * 1_000, task);
    }

    void pass(long millis) {
        long end = micros + millis * 1_000;
        while (!timers.isEmpty() && timers.peek().due <= end) {
            Timer timer = timers.remove();
            micros = timer.due;
            if (!timer.isCancelled()) {
                timer.task.run();
            }
        }
        micros = end;
    }

    /** With time standing still, waits for what a real thread is doing, such as closing a file. */
    void awaitOtherThread() throws InterruptedException {
        requireNonNull(fromOtherThreads.poll(60, SECONDS), "no other thread came back")
                .run();
    }

    @Override
    public boolean isCurrent() {
        return Thread.currentThread().equals(thread);
    }

    @Override
    public void execute(Runnable task) {
        if (isCurrent()) {
            atMicros(micros, guarded(task));
        } else {
            fromOtherThreads.add(task);
        }
    }

    @Override
    public Future<?> schedule(Duration delay, Runnable task) {
        return atMicros(micros + delay.toNanos() / 1_000, guarded(task));
    }

    @Override
    public long nanoTime() {
        return micros * 1_000;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    protected CompletableFuture<Channel> connect(URI url, Function<URI, CompletableFuture<Channel>> socket) {
        return network.apply(url);
    }
}
