package dev.harrier.outputs.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.outputs.Events;
import dev.harrier.outputs.SlotTicker;
import dev.harrier.outputs.alerts.AlertOutput;
import dev.harrier.outputs.alerts.AlertTarget;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class AlertOutputTest {
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @Test
    @SuppressWarnings("try") // they only have to run
    void aProgramGetsAlertsOfItsSnipersBuysWithTheirSignals() {
        try (ChatServer chat = new ChatServer(Clock.systemUTC());
                Simulator simulator = Simulator.start(new Simulator.Options());
                SlotTicker slots = new SlotTicker(simulator.market())) {
            SniperBuilder builder = Sniper.builder()
                    .feed("feed", simulator.geyserUrl(), null)
                    .rpcUrl(simulator.rpcUrl())
                    .solPriceUsd(BigDecimal.valueOf(100))
                    .minMarketCapUsd(BigDecimal.valueOf(4_000))
                    .collectionWindow(Duration.ZERO)
                    .buyer(Keypair.generate());
            AlertTarget telegram = AlertTarget.telegram(ChatServer.TOKEN, "42", chat.server.http("/"));
            try (AlertOutput alerts = AlertOutput.attach(builder, List.of(telegram), warnings::add);
                    Sniper sniper = builder.start()) {
                Events.eventually(() -> simulator.subscribers() > 0);
                Address mint = simulator
                        .market()
                        .launch("Llama", "LLAMA", CoinType.STANDARD, TransactionStyle.DIRECT, 12_000_000_000L);
                Events.eventually(() -> chat.allText().contains(mint.toString()));
            }
            assertThat(chat.allText()).contains("Buy on paper · LLAMA", "creator held 30.", "holders 1 ");
            assertThat(warnings).isEmpty();
        }
    }

    @Test
    void anUnknownEventIsRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AlertOutput.attach(Sniper.builder(), List.of(), Set.of("moon"), warnings::add));
    }
}
