package dev.harrier.latency.internal;

import dev.harrier.transport.ConnectionStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Matches messages across feeds and keeps the score. It opens no socket and reads no clock, and its memory is bounded.
 * One thread.
 */
public final class Race {
    private static final int MAX_OPEN = 200_000;
    private static final int MAX_REMEMBERED = 50_000;
    /** A slot further below the floor than this is of another chain, not of the past. */
    private static final long SAME_CHAIN_SLOTS = 1_000_000;

    private static final long MIN_GRACE_NANOS = 500_000_000;

    /** Why an arrival is in no figure. */
    public enum LeftOut {
        WARM_UP,
        /** Delivered before, replayed, or later than {@link RaceConfig#missedAfter}. */
        REPEATED_OR_LATE,
        /** Still awaited from some feed when the run ended. */
        UNFINISHED
    }

    private final RaceConfig plan;
    private final Consumer<Sample> listener;
    private final List<FeedStats> feeds;
    private final List<FeedComparison> pairs = new ArrayList<>();
    /** Messages that are settled in the order they were first seen. */
    private final Map<String, Sample> open = new LinkedHashMap<>();
    /** The slots of the latest settled messages. Beyond them, the floor keeps the past out. */
    private final Map<String, Long> settled = new LinkedHashMap<>();

    private final Map<LeftOut, Long> leftOut = new EnumMap<>(LeftOut.class);
    private long floorSlot;
    private long warmAt = Long.MAX_VALUE;
    private long lastComparedAt;
    private long worstLag;
    private long messages;
    private long samples;

    /** @param listener told of each message that enters the figures */
    public Race(List<Endpoint> endpoints, RaceConfig plan, Consumer<Sample> listener) {
        this.plan = plan;
        this.listener = listener;
        this.feeds = endpoints.stream().map(FeedStats::new).toList();
        for (int a = 0; a < feeds.size(); a++) {
            for (int b = a + 1; b < feeds.size(); b++) {
                pairs.add(new FeedComparison(feeds.get(a), feeds.get(b), new SlotSeries()));
            }
        }
    }

    public void accept(FeedEvent event) {
        FeedStats feed = feeds.get(event.feed());
        if (event instanceof FeedEvent.Arrival arrival) {
            arrived(feed, arrival);
        } else if (event instanceof FeedEvent.Unusable unusable) {
            feed.recordError(unusable.cause());
        } else if (event instanceof FeedEvent.Connection connection) {
            feed.changed(connection.status());
            if (connection.status().state() == ConnectionStatus.State.CONNECTED) {
                feed.warmAt = event.at() + plan.warmUp().toNanos();
            }
        }
        advance(event.at());
    }

    private void arrived(FeedStats feed, FeedEvent.Arrival arrival) {
        if (arrival.at() + plan.warmUp().toNanos() < warmAt) {
            warmAt = lastComparedAt = arrival.at() + plan.warmUp().toNanos();
        }
        if (feed.received++ == 0) {
            floorSlot = Math.max(floorSlot, arrival.slot()); // this feed had no chance at anything earlier
        }
        Sample sample = open.get(arrival.key());
        if (sample == null && !isPast(arrival)) {
            sample = new Sample(arrival.key(), arrival.slot(), new long[feeds.size()], new long[feeds.size()]);
            Arrays.fill(sample.arrivals(), Sample.ABSENT);
            open.put(arrival.key(), sample);
        }
        if (sample == null || sample.has(arrival.feed())) {
            leaveOut(arrival.at() < warmAt ? LeftOut.WARM_UP : LeftOut.REPEATED_OR_LATE, 1);
        } else {
            sample.arrivals()[arrival.feed()] = arrival.at();
            sample.stamps()[arrival.feed()] = arrival.stamp();
        }
    }

    private boolean isPast(FeedEvent.Arrival arrival) {
        return settled.containsKey(arrival.key())
                || (arrival.slot() < floorSlot && floorSlot - arrival.slot() < SAME_CHAIN_SLOTS);
    }

    /** Settles the messages that are no longer awaited. Every event up to this time must have been accepted. */
    public void advance(long now) {
        settleUpTo(now - plan.missedAfter().toNanos());
    }

    /** Ends the race. What a feed has had ample time for is missed; the last moments are left out. */
    public void finish(long now) {
        settleUpTo(now - Math.min(plan.missedAfter().toNanos(), Math.max(MIN_GRACE_NANOS, 2 * worstLag)));
        open.values().forEach(sample -> leaveOut(LeftOut.UNFINISHED, sample.count()));
        open.clear();
    }

    private void settleUpTo(long deadline) {
        for (Iterator<Sample> oldest = open.values().iterator(); oldest.hasNext() && !isComplete(); ) {
            Sample sample = oldest.next();
            if (sample.first() > deadline && isAwaited(sample) && open.size() <= MAX_OPEN) {
                return;
            }
            oldest.remove();
            remember(sample);
            settle(sample);
        }
    }

    private boolean isAwaited(Sample sample) {
        if (sample.first() < warmAt) {
            return false; // feeds subscribe one after another, so it may never come, and would hold up the rest
        }
        for (int i = 0; i < feeds.size(); i++) {
            if (!sample.has(i) && !feeds.get(i).isDown()) {
                return true;
            }
        }
        return false;
    }

    private void remember(Sample sample) {
        settled.put(sample.key(), sample.slot());
        if (settled.size() > MAX_REMEMBERED) {
            Iterator<Long> oldest = settled.values().iterator();
            floorSlot = Math.max(floorSlot, oldest.next() + 1);
            oldest.remove();
        }
    }

    private void settle(Sample delivered) {
        // A feed that is warming up has missed nothing, but its time is not to be trusted.
        Sample timed = new Sample(
                delivered.key(), delivered.slot(), delivered.arrivals().clone(), delivered.stamps());
        for (int i = 0; i < feeds.size(); i++) {
            if (timed.arrivals()[i] < feeds.get(i).warmAt) {
                timed.arrivals()[i] = Sample.ABSENT;
            }
        }
        int needed = plan.measurement().isRace() ? Math.min(2, delivered.count()) : 1;
        if (delivered.first() < warmAt || timed.count() < needed) {
            leaveOut(LeftOut.WARM_UP, delivered.count());
            return;
        }
        leaveOut(LeftOut.WARM_UP, delivered.count() - timed.count());
        for (int i = 0; i < feeds.size(); i++) {
            feeds.get(i).missed += delivered.has(i) ? 0 : 1;
        }
        score(timed);
        count(timed);
        listener.accept(timed);
    }

    private void score(Sample sample) {
        long first = sample.first();
        long tiedUntil = first + RaceConfig.TIE_MICROS * 1_000;
        boolean tie =
                Arrays.stream(sample.arrivals()).filter(at -> at <= tiedUntil).count() > 1;
        int pair = 0;
        for (int a = 0; a < feeds.size(); a++) {
            FeedStats feed = feeds.get(a);
            long at = sample.arrivals()[a];
            if (sample.has(a)) {
                worstLag = Math.max(worstLag, at - first);
                feed.delays.add(
                        first, sample.slot(), plan.measurement().isRace() ? (at - first) / 1_000 : sample.ageMicros(a));
                feed.ties += at <= tiedUntil && tie ? 1 : 0;
                feed.firsts += at <= tiedUntil && !tie ? 1 : 0;
            }
            for (int b = a + 1; b < feeds.size(); b++, pair++) {
                if (sample.has(a) && sample.has(b)) {
                    pairs.get(pair).differences().add(first, sample.slot(), (at - sample.arrivals()[b]) / 1_000);
                }
            }
        }
    }

    /** A race's sample takes two feeds. But while only one delivers, its messages count, or the run would never end. */
    private void count(Sample sample) {
        messages++;
        if (sample.count() > 1 || !plan.measurement().isRace()) {
            lastComparedAt = sample.first();
            samples++;
        } else if (sample.first() - lastComparedAt > plan.missedAfter().toNanos()
                || feeds.stream().filter(feed -> feed.received > 0).count() < 2) {
            samples++;
        }
    }

    private void leaveOut(LeftOut why, long arrivals) {
        leftOut.merge(why, arrivals, Long::sum);
    }

    public boolean isComplete() {
        return samples >= plan.samples();
    }

    public RaceConfig plan() {
        return plan;
    }

    public List<FeedStats> feeds() {
        return feeds;
    }

    /** Those that have a message in common. */
    public List<FeedComparison> pairs() {
        return pairs.stream()
                .filter(pair -> pair.differences().all().count() > 0)
                .toList();
    }

    public long samples() {
        return samples;
    }

    /** Those that any feed delivered, after warm-up. Shares are of these. */
    public long messages() {
        return messages;
    }

    /** From 0 to 1. */
    public double share(long count) {
        return (double) count / (double) Math.max(1, messages);
    }

    public long leftOut(LeftOut why) {
        return leftOut.getOrDefault(why, 0L);
    }
}
