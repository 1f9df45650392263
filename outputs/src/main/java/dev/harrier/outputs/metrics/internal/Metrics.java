package dev.harrier.outputs.metrics.internal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run's Prometheus metrics. Users' alerts depend on their names and labels, which never change. One thread. */
public final class Metrics {
    /** The counts since the start. */
    public record Totals(
            long launches,
            long eligible,
            long buys,
            long simulationsOk,
            long simulationsFailed,
            long skipped,
            long expired,
            long graduated) {}

    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final long[] LATENCY_BUCKETS_MICROS = {
        25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 100_000, 1_000_000
    };

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Counter launches = counter("launches", "New coins seen, skipped ones included.", Tags.empty());
    private final Counter eligible = counter("eligible", "Coins that met the threshold and the filters.", Tags.empty());
    private final Counter buys = counter("buys", "Buys built. None is sent.", Tags.empty());
    private final Counter expired = counter("expired", "Coins whose window ended below the threshold.", Tags.empty());
    private final Counter graduated = counter("graduated", "Watched coins whose curve sold out.", Tags.empty());
    private final Counter simulatedOk = simulations("ok");
    private final Counter simulatedFailed = simulations("failed");
    private final Counter notSimulated = simulations("not_simulated");
    private final Map<String, Counter> skips = new HashMap<>();
    private final Timer decisions = Timer.builder("harrier.decision.latency")
            .description("From the arrival of the input that decided a buy to its finished bytes.")
            .serviceLevelObjectives(Arrays.stream(LATENCY_BUCKETS_MICROS)
                    .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
                    .toArray(Duration[]::new))
            .register(registry);
    private final PositionMetrics positions = new PositionMetrics(registry);
    private final RunHealth health;
    private final LongSupplier droppedHere;
    private @Nullable RunStatus status;

    /** @param droppedHere the updates that were dropped on their way here, which the status does not count */
    public Metrics(RunHealth health, LongSupplier droppedHere) {
        this.health = health;
        this.droppedHere = droppedHere;
        gauge(
                "healthy",
                "1 while a feed advances and a buy could be built.",
                Tags.empty(),
                () -> health.problem() == null ? 1 : 0);
    }

    /** To be given each status after the {@link RunHealth}. */
    public void status(RunStatus next) {
        boolean first = status == null;
        status = next;
        if (first) {
            registerRun();
            health.feeds().forEach(this::registerFeed);
            // A series that is born at 1 hides its first increase from rate().
            List.of("stale", "quote", "capacity", "fork").forEach(this::skips);
            next.rules().filters().forEach(filter -> skips(filter.name()));
        }
    }

    public void accept(SniperEvent event) {
        positions.accept(event);
        if (event instanceof SniperEvent.Launch) {
            launches.increment();
        } else if (event instanceof SniperEvent.Eligible) {
            eligible.increment();
        } else if (event instanceof SniperEvent.Buy buy) {
            buys.increment();
            decisions.record(buy.decisionMicros(), MICROSECONDS);
        } else if (event instanceof SniperEvent.Simulation simulation) {
            (simulation.ok() ? simulatedOk : !simulation.answered() ? notSimulated : simulatedFailed).increment();
        } else if (event instanceof SniperEvent.Skipped skipped) {
            skips(skipped.reason()).increment();
        } else if (event instanceof SniperEvent.Expired) {
            expired.increment();
        } else if (event instanceof SniperEvent.Graduated) {
            graduated.increment();
        }
    }

    /** In Prometheus's text format. */
    public String scrape() {
        return registry.scrape();
    }

    public Totals totals() {
        return new Totals(
                (long) launches.count(),
                (long) eligible.count(),
                (long) buys.count(),
                (long) simulatedOk.count(),
                (long) simulatedFailed.count(),
                (long) skips.values().stream().mapToDouble(Counter::count).sum(),
                (long) expired.count(),
                (long) graduated.count());
    }

    private void registerRun() {
        Tags none = Tags.empty();
        gauge("watched.coins", "Coins in the open batch or in their window.", none, () -> latest().watched());
        gauge(
                "price.age.seconds",
                "Age of the SOL price: 0 if it is pinned, NaN if there is none.",
                none,
                () -> latest().solUsd() != null && latest().pricedAt() == null
                        ? 0
                        : health.secondsSince(latest().pricedAt()));
        gauge(
                "blockhash.age.seconds",
                "Since the blockhash in use was fetched: NaN if there is none.",
                none,
                () -> health.secondsSince(latest().blockhashAt()));
        gauge(
                "rpc.lateness.seconds",
                "How far the RPC node was behind the feeds when it last answered: NaN if that is not known.",
                none,
                () -> seconds(latest().rpcLateness()));
        gauge(
                "clock.offset.seconds",
                "How far this machine's clock is ahead of the chain's: NaN if that is not known.",
                none,
                () -> seconds(latest().clockOffset()));
        count("rpc.calls", "JSON-RPC requests, repeated ones included.", none, () -> latest().rpcCalls());
        count(
                "dropped.updates",
                "Update events that a slow listener missed.",
                none,
                () -> latest().droppedUpdates() + droppedHere.getAsLong());
    }

    private void registerFeed(FeedHealth feed) {
        Tags tags = Tags.of("feed", feed.delivered().name());
        String messages = "Transactions and new slots that a feed delivered.";
        count(
                "feed.messages",
                messages,
                tags.and("kind", "transaction"),
                () -> feed.delivered().transactions());
        count(
                "feed.messages",
                messages,
                tags.and("kind", "slot"),
                () -> feed.delivered().slots());
        count(
                "feed.firsts",
                "Transactions that a feed delivered before any other.",
                tags,
                () -> feed.delivered().firsts());
        count(
                "feed.bytes",
                "Bytes of all a feed's messages.",
                tags,
                () -> feed.delivered().bytes());
        count(
                "feed.reconnects",
                "Times that a feed was connected again.",
                tags,
                () -> feed.delivered().reconnects());
        count("feed.gaps", "Ranges of slots that a feed missed for good.", tags, feed::gaps);
        gauge("feed.connected", "1 while a feed is connected.", tags, () -> feed.connected() ? 1 : 0);
        gauge(
                "feed.slot.lag",
                "Slots by which a feed trails the leading one: NaN until it names one.",
                tags,
                () -> feed.slot() == 0 ? Double.NaN : (double) feed.slotLag());
        gauge(
                "feed.lateness.seconds",
                "How far a feed is behind the chain: NaN while it names no slot.",
                tags,
                () -> seconds(feed.lateness()));
        gauge(
                "feed.idle.seconds",
                "Since a feed's last new slot or transaction.",
                tags,
                () -> feed.idle().toMillis() / 1e3);
    }

    private static double seconds(@Nullable Duration time) {
        return time == null ? Double.NaN : time.toMillis() / 1e3;
    }

    private RunStatus latest() {
        return requireNonNull(status);
    }

    private Counter simulations(String result) {
        return counter("simulations", "Simulated buys, by result.", Tags.of("result", result));
    }

    private Counter skips(String reason) {
        return skips.computeIfAbsent(
                reason, key -> counter("skips", "Skipped coins, by reason.", Tags.of("reason", key)));
    }

    private Counter counter(String name, String help, Tags tags) {
        return Counter.builder("harrier." + name).description(help).tags(tags).register(registry);
    }

    /** A counter that is kept elsewhere. */
    private void count(String name, String help, Tags tags, LongSupplier value) {
        // Micrometer holds the object weakly and the function strongly, so the function carries the supplier.
        FunctionCounter.builder("harrier." + name, this, self -> (double) value.getAsLong())
                .description(help)
                .tags(tags)
                .register(registry);
    }

    private void gauge(String name, String help, Tags tags, Supplier<Number> value) {
        Gauge.builder("harrier." + name, value).description(help).tags(tags).register(registry);
    }
}
