package dev.harrier.sniper;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.RpcCall;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.sniper.runtime.internal.Warmup;
import dev.harrier.transport.internal.Loop;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A sniper on a simulator of its own, with every timer ten times as fast. It buys at 40 SOL of virtual reserves. */
final class FastRun implements AutoCloseable {
    /** A buy that takes a new curve over the threshold. */
    static final long CROSSING = 12_000_000_000L;

    enum Link {
        GEYSER,
        WEBSOCKET
    }

    final Simulator simulator = Simulator.start(new Simulator.Options().replaySlots(1_000_000));
    final Market market = simulator.market();
    final List<Provider> providers = new ArrayList<>();
    private final Queue<SniperEvent> events = new ConcurrentLinkedQueue<>();
    private final Sniper sniper;

    FastRun(FeedMode mode, List<Link> links) {
        this(mode, links, event -> {});
    }

    FastRun(FeedMode mode, List<Link> links, Consumer<SniperEvent> listener) {
        this(mode, links, listener, builder -> {});
    }

    FastRun(FeedMode mode, List<Link> links, Consumer<SniperEvent> listener, Consumer<SniperBuilder> more) {
        SniperBuilder builder = Sniper.builder()
                .rpcUrl(simulator.rpcUrl())
                .feedMode(mode)
                .solPriceUsd(BigDecimal.valueOf(100))
                .minMarketCapUsd(BigDecimal.valueOf(4_000))
                .collectionWindow(Duration.ZERO)
                .monitoringWindow(Duration.ofMinutes(10))
                .buyer(Programs.USDC)
                .simulate(false)
                .listener(events::add)
                .listener(listener);
        for (Link link : links) {
            Provider provider = providers.isEmpty() ? simulator.provider() : simulator.addProvider();
            builder.feed(
                    "feed" + providers.size(),
                    link == Link.GEYSER ? provider.geyserUrl() : provider.webSocketUrl(),
                    null);
            providers.add(provider);
        }
        more.accept(builder);
        sniper = new Sniper(builder.rpcCallsPerSecond(1_000)
                .start(
                        name -> name.equals("harrier-http")
                                ? new Loop(name)
                                : new Loop(name) {
                                    @Override
                                    public Future<?> schedule(Duration delay, Runnable task) {
                                        return super.schedule(delay.dividedBy(10), task);
                                    }
                                },
                        Warmup.NONE));
        // A coin that every feed has had the chance to see shows that they have all named a slot.
        playUntil(() -> !all(SniperEvent.Ready.class).isEmpty()
                && providers.stream().allMatch(provider -> provider.subscribers() > 0));
        market.launch("First", "FIRST", CoinType.USDC);
        playUntil(() -> !all(SniperEvent.Skipped.class).isEmpty());
    }

    /** Lets slots go by until something holds. */
    void playUntil(BooleanSupplier done) {
        for (long deadline = System.nanoTime() + SECONDS.toNanos(60); !done.getAsBoolean(); playSlot()) {
            assertThat(System.nanoTime() - deadline)
                    .as("still waiting after %s", events)
                    .isNegative();
        }
    }

    void playSlot() {
        market.nextSlot();
        LockSupport.parkNanos(MILLISECONDS.toNanos(20));
    }

    <E extends SniperEvent> List<E> all(Class<E> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <E extends SniperEvent.CoinEvent> List<Address> mints(Class<E> kind) {
        return all(kind).stream().map(SniperEvent.CoinEvent::mint).toList();
    }

    void awaitBuy(Address mint) {
        playUntil(() -> mints(SniperEvent.Buy.class).contains(mint));
    }

    List<String> rpcMethods() {
        return simulator.rpcCalls().stream().map(RpcCall::method).toList();
    }

    SniperEvent.Summary stop() {
        sniper.close();
        return all(SniperEvent.Summary.class).get(0);
    }

    @Override
    public void close() {
        sniper.close();
        simulator.close();
    }
}
