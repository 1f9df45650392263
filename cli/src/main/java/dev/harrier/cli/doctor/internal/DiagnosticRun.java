package dev.harrier.cli.doctor.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A short run of the real sniper that buys every fresh coin, to see what the feeds and the program make of it. */
final class DiagnosticRun implements Consumer<SniperEvent>, RunStatus.Listener {
    /** Long enough for every feed to show whether it advances. */
    private static final Duration SHORTEST = Duration.ofSeconds(3);
    /** One buy can fail by bad luck, such as a coin on a fork. */
    private static final int ENOUGH_FAILURES = 3;

    /** By feed: why it last dropped or gave up. */
    final Map<String, SniperEvent.Connection> lastFailures = new ConcurrentHashMap<>();

    /** The feeds that have connected at least once. */
    final Set<String> connected = ConcurrentHashMap.newKeySet();

    final Map<Address, SniperEvent.Launch> launches = new ConcurrentHashMap<>();
    final List<SniperEvent.Eligible> priced = new CopyOnWriteArrayList<>();
    final List<SniperEvent.Simulation> simulations = new CopyOnWriteArrayList<>();
    volatile SniperEvent.@Nullable Summary summary;

    /** The first in which a feed had delivered something, and the last. */
    volatile @Nullable RunStatus firstStatus;

    volatile @Nullable RunStatus lastStatus;

    private final boolean buying;
    private final int feedCount;
    private final Set<String> heardFrom = new HashSet<>();
    private final CompletableFuture<Boolean> answered = new CompletableFuture<>();
    private final CompletableFuture<Boolean> allHeardFrom = new CompletableFuture<>();

    DiagnosticRun(boolean buying, int feedCount) {
        this.buying = buying;
        this.feedCount = feedCount;
    }

    /** @param limit completes when the user's patience is at an end */
    void run(SniperBuilder builder, CompletableFuture<?> limit) throws InterruptedException {
        builder.minMarketCapUsd(BigDecimal.ZERO)
                .solPriceUsd(BigDecimal.ONE)
                .collectionWindow(Duration.ZERO)
                .monitoringWindow(Duration.ofDays(1)) // so that a wrong clock fails its own check, and no other
                .slippageBps(9_900) // a fresh coin's price moves, and that is not the question here
                .simulate(true)
                .listener(this);
        try (Sniper sniper = builder.start()) {
            CompletableFuture<?> settled = allHeardFrom.thenCompose(heard ->
                    new CompletableFuture<Boolean>().completeOnTimeout(true, SHORTEST.toMillis(), MILLISECONDS));
            CompletableFuture.anyOf(limit, CompletableFuture.allOf(answered, settled))
                    .thenRunAsync(sniper::close, task -> new Thread(task, "harrier-close").start());
            sniper.await();
        } catch (SniperException e) {
            if (!(e.getCause() instanceof ServiceException)) {
                throw e; // otherwise the connection's last event says the same
            }
        }
    }

    @Override
    public void status(RunStatus status) {
        lastStatus = status;
        if (firstStatus == null && status.feeds().stream().anyMatch(feed -> feed.slot() != 0)) {
            firstStatus = status;
        }
    }

    @Override
    public void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Connection connection) {
            if (connection.cause() != null) {
                lastFailures.put(connection.source(), connection);
            }
            if (connection.state() == ConnectionStatus.State.CONNECTED) {
                connected.add(connection.source());
            }
            if (connection.state() != ConnectionStatus.State.CONNECTING
                    && !connection.source().equals(SniperException.RPC)
                    && heardFrom.add(connection.source())
                    && heardFrom.size() == feedCount) {
                allHeardFrom.complete(true);
            }
        } else if (event instanceof SniperEvent.Launch launch) {
            launches.put(launch.mint(), launch);
        } else if (event instanceof SniperEvent.Eligible eligible) {
            priced.add(eligible);
            if (!buying) {
                answered.complete(true);
            }
        } else if (event instanceof SniperEvent.Simulation simulation) {
            simulations.add(simulation);
            if (simulation.ok() || simulations.size() >= ENOUGH_FAILURES) {
                answered.complete(true);
            }
        } else if (event instanceof SniperEvent.Summary last) {
            summary = last;
        }
    }
}
