package dev.harrier.sniper.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.feed.internal.Intake;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class SuppliesTest {
    @Test
    void theGoingRateIgnoresZerosAndHasACap() {
        assertThat(Supplies.goingRate(List.of(0L, 0L, 0L, 50L, 10L, 30L, 20L, 40L)))
                .isEqualTo(40);
        assertThat(Supplies.goingRate(List.of(0L))).isZero();
        assertThat(new Order(null, null, 1_000, 0, 1_000, true).feeAt(5_000)).isEqualTo(1_000);
    }

    @Test
    void decisionsWaitWhileTheNodeIsStuckOnOneBlockhash() {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Engine.Output output = event -> {
            if (event instanceof SniperEvent.Warning warning) {
                warnings.add(warning.code());
            }
        };
        try (Simulator simulator = Simulator.start(new Simulator.Options());
                Loop real = new Loop("http");
                Loop hurried = new Loop("sniper") {
                    @Override
                    public Future<?> schedule(Duration delay, Runnable task) {
                        return super.schedule(delay.dividedBy(100), task);
                    }
                }) {
            Settings settings = new Settings(
                    List.of(),
                    FeedMode.FULL,
                    Commitment.PROCESSED,
                    simulator.rpcUrl(),
                    new Settings.PriceSource(simulator.priceUrl(), null, BigDecimal.valueOf(150)),
                    Rules.DEFAULT,
                    new Order(Programs.USDC, null, 1_000, 0, 0, false),
                    null,
                    false,
                    Clock.fixed(Samples.TIME, ZoneOffset.UTC));
            Intake intake = new Intake(settings.rules(), settings.order(), output, settings.clock());
            Http http = new Http(real, Network.DIRECT);
            intake.accept(
                    PumpTerms.fetch(new RpcClient(http, simulator.rpcUrl())).join());
            hurried.execute(() -> {
                intake.accept(new Input.Subscribed(List.of("feed")));
                new Supplies(hurried, settings, intake, output::emit, (source, cause) -> warnings.add(source))
                        .start(http, new RpcClient(http, simulator.rpcUrl()));
            });
            await().atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> assertThat(warnings).containsExactly("blockhash", "waiting"));
            simulator.market().nextSlot();
            await().atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> assertThat(warnings).contains("resumed"));
        }
    }
}
