package dev.harrier.latency.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a race on live feeds. The feeds' threads only stamp and queue; the caller's thread does the rest. */
public final class LatencyLab {
    /** A run that can end only by its samples ends after this long without a message. */
    private static final Duration MAX_SILENCE = Duration.ofSeconds(30);

    private static final int MAX_QUEUED = 200_000;
    private static final long PAUSE_MILLIS = 20;

    /** Called on the thread that runs the lab. */
    public interface Observer {
        default void onSample(Sample sample) {}

        default void onStatus(Endpoint feed, ConnectionStatus status) {}

        /** Many times a second. */
        default void onProgress(Race race, Duration elapsed) {}
    }

    private final Queue<FeedEvent> events = new ConcurrentLinkedQueue<>();
    private final AtomicInteger queued = new AtomicInteger();
    private final AtomicLong dropped = new AtomicLong();

    /** The wall clock is read only here, so that no later step of it can bend a figure. */
    private final long epochOffset = epochOffset(Instant::now, System::nanoTime);

    private final Instant start = Instant.EPOCH.plusNanos(now());

    private final List<Endpoint> endpoints;
    private final Observer observer;
    private final Race race;
    private long lastArrival = now();

    public LatencyLab(List<Endpoint> endpoints, RaceConfig plan, Observer observer) {
        this.endpoints = endpoints;
        this.observer = observer;
        this.race = new Race(endpoints, plan, observer::onSample);
    }

    /**
     * Runs until the plan's samples are in, the limit has passed, {@code stop} is done, or every feed has given up. Once
     * only.
     */
    public LatencyReport run(@Nullable Duration limit, Future<?> stop) throws InterruptedException {
        List<FeedProbe> probes = new ArrayList<>();
        try {
            for (Endpoint endpoint : endpoints) {
                probes.add(new FeedProbe(probes.size(), endpoint, race.plan(), epochOffset, this::enqueue));
            }
            Collections.shuffle(probes); // a server may write to its oldest subscriber first
            probes.forEach(FeedProbe::start);
            List<String> notes = new ArrayList<>();
            while (!stop.isDone() && !isOver(limit, notes)) {
                // Polling, because waking this thread would cost the feeds' threads time between two stamps.
                Thread.sleep(PAUSE_MILLIS);
                race.advance(drain());
                observer.onProgress(race, elapsed());
            }
            race.finish(drain());
            if (dropped.get() > 0) {
                notes.add("This machine, or the reader of the output, could not keep up: " + dropped
                        + " arrivals were dropped here, so the counts of missed messages are too high.");
            }
            return LatencyReport.of(race, start, elapsed(), notes);
        } finally {
            CompletableFuture.allOf(probes.stream().map(FeedProbe::disconnect).toArray(CompletableFuture<?>[]::new))
                    .completeOnTimeout(null, 1, SECONDS)
                    .join();
            probes.forEach(FeedProbe::close);
        }
    }

    private boolean isOver(@Nullable Duration limit, List<String> notes) {
        if (race.isComplete() || race.feeds().stream().allMatch(FeedStats::hasGivenUp)) {
            return true;
        }
        if (limit != null) {
            return elapsed().compareTo(limit) >= 0;
        }
        boolean silent = race.plan().samples() != Long.MAX_VALUE && now() - lastArrival > MAX_SILENCE.toNanos();
        if (silent) {
            notes.add("The run ended early: no feed sent anything for " + MAX_SILENCE.toSeconds()
                    + " s. With --duration it keeps waiting.");
        }
        return silent;
    }

    private void enqueue(FeedEvent event) {
        if (queued.get() < MAX_QUEUED || event instanceof FeedEvent.Connection) {
            queued.incrementAndGet();
            events.add(event);
        } else {
            dropped.incrementAndGet();
        }
    }

    /** Returns the time up to which the race now knows everything. */
    private long drain() {
        long upTo = now();
        for (int left = queued.get(); left > 0; left--) {
            FeedEvent event = events.poll();
            if (event == null) {
                break;
            }
            queued.decrementAndGet();
            race.accept(event);
            if (event instanceof FeedEvent.Connection connection) {
                observer.onStatus(endpoints.get(event.feed()), connection.status());
            } else if (event instanceof FeedEvent.Arrival) {
                lastArrival = now();
            }
        }
        return upTo;
    }

    /** A stall between reading the two clocks can only lower the result, so the highest of a few is the truest. */
    static long epochOffset(Supplier<Instant> wall, LongSupplier monotonic) {
        long offset = Long.MIN_VALUE;
        for (int i = 0; i < 5; i++) {
            Instant time = wall.get();
            long nanos = monotonic.getAsLong();
            offset = Math.max(offset, ChronoUnit.NANOS.between(Instant.EPOCH, time) - nanos);
        }
        return offset;
    }

    private long now() {
        return System.nanoTime() + epochOffset;
    }

    private Duration elapsed() {
        return Duration.between(start, Instant.EPOCH.plusNanos(now()));
    }
}
