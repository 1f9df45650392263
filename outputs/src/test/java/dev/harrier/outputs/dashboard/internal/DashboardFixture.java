package dev.harrier.outputs.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.Keypair;
import dev.harrier.outputs.SlotTicker;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import org.awaitility.core.ThrowingRunnable;

/** A dashboard on a real sniper, with two feeds of one simulator. It buys at 40 SOL of virtual reserves, or $4,000. */
final class DashboardFixture implements AutoCloseable {
    /** A buy that takes a new curve over the threshold. */
    static final long CROSSING = 12_000_000_000L;

    static final long SOL = 1_000_000_000L;

    final Simulator simulator = Simulator.start(new Simulator.Options());
    final Market market = simulator.market();
    private final SlotTicker slots = new SlotTicker(market);
    final Provider second = simulator.addProvider();
    final Keypair buyer = Keypair.generate();
    final Queue<SniperEvent> events = new ConcurrentLinkedQueue<>();
    final DashboardServer dashboard;
    final Sniper sniper;

    DashboardFixture(int port, boolean simulated) throws IOException {
        this(port, simulated, UnaryOperator.identity());
    }

    DashboardFixture(int port, boolean simulated, UnaryOperator<SniperBuilder> more) throws IOException {
        dashboard = new DashboardServer(port, simulated, Clock.systemUTC(), Duration.ofMillis(100));
        sniper = more.apply(Sniper.builder())
                .feed("near", simulator.geyserUrl(), null)
                .feed("far", second.geyserUrl(), null)
                .rpcUrl(simulator.rpcUrl())
                .solPriceUsd(BigDecimal.valueOf(100))
                .minMarketCapUsd(BigDecimal.valueOf(4_000))
                .collectionWindow(Duration.ZERO)
                .monitoringWindow(Duration.ofMinutes(10))
                .filter(Filters.excludeName("rug"))
                .buyer(buyer)
                .listener(dashboard.listener())
                .listener(events::add)
                .start();
        eventually(() -> {
            assertThat(List.of(simulator.provider(), second)).allMatch(provider -> provider.subscribers() > 0);
            assertThat(get("/metrics").body()).contains("slot_lag{feed=\"near\"} 0", "slot_lag{feed=\"far\"} 0");
            assertThat(get("/health").status()).isEqualTo(200);
        });
    }

    static void eventually(ThrowingRunnable assertions) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofSeconds(60))
                .untilAsserted(assertions);
    }

    RawHttpRequest get(String path) throws IOException {
        return RawHttpRequest.get(dashboard, path);
    }

    <E extends SniperEvent> List<E> all(Class<E> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Override
    public void close() {
        sniper.close();
        dashboard.close();
        slots.close();
        simulator.close();
    }
}
