package dev.harrier.cli.doctor.internal;

import dev.harrier.outputs.alerts.internal.AlertClient;
import dev.harrier.outputs.alerts.internal.AlertService;
import dev.harrier.outputs.alerts.internal.Outcome;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.util.List;

/** Checks each place that alerts go to. */
final class AlertChecks {
    private AlertChecks() {}

    /** @param sendTest whether to post a message, which people will see */
    static void run(Checklist list, List<AlertService> services, Loop loop, boolean sendTest)
            throws InterruptedException {
        if (sendTest && services.isEmpty()) {
            list.fail(
                    "alerts",
                    "there is nowhere to send a test",
                    "Set TELEGRAM_BOT_TOKEN and TELEGRAM_CHAT_ID, DISCORD_WEBHOOK_URL, or WEBHOOK_URL and WEBHOOK_SECRET.");
        }
        for (AlertService service : services) {
            AlertClient client = new AlertClient(service, loop, Network.system());
            Outcome outcome = sendTest ? client.sendTest() : client.check();
            if (outcome.kind() == Outcome.Kind.ACCEPTED) {
                list.pass(
                        service.name(),
                        sendTest ? "it took a test message" : outcome.finding() + "; --test-alerts sends a message");
            } else {
                list.fail(
                        service.name(),
                        outcome.finding(),
                        outcome.remedy().isEmpty() ? "Try again in a minute." : outcome.remedy());
            }
        }
    }
}
