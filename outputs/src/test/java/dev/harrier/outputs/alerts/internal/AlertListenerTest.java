package dev.harrier.outputs.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.outputs.Events;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.internal.Network;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertListenerTest {
    @Test
    void aDestinationThatRefusesOrHangsHoldsUpNoOther() {
        Inbox<String> warnings = new Inbox<>();
        try (ChatServer good = new ChatServer(Clock.systemUTC());
                ChatServer deleted = new ChatServer(Clock.systemUTC());
                ChatServer silent = new ChatServer(Clock.systemUTC())) {
            deleted.faults.add(Response.of(404, "{\"code\":10015}"));
            silent.faults.add(Response.SILENCE);
            List<AlertService> services =
                    List.of(silent.service("group"), deleted.service("discord"), good.service("chat"));
            try (AlertListener listener = new AlertListener(services, AlertEvents.DEFAULT, Network.DIRECT, warnings)) {
                listener.accept(Events.buy(Instant.now(), 0));
                assertThat(warnings.next()).startsWith("Discord: ").contains("DISCORD_WEBHOOK_URL");
                Events.eventually(() -> good.messages.size() == 1);
                for (int coin = 1; coin < 6; coin++) {
                    listener.accept(Events.buy(Instant.now(), coin));
                }
                Events.eventually(() -> good.allText().contains(Events.mint(5).toString()));
            }

            assertThat(good.messages).hasSizeLessThan(4);
            assertThat(good.violations).hasValue(0);
            assertThat(deleted.server.requests().waiting()).hasSize(1);
            assertThat(warnings.next()).startsWith("Telegram: ");
        }
    }
}
