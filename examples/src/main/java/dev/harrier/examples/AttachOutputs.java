package dev.harrier.examples;

import dev.harrier.outputs.dashboard.Dashboard;
import dev.harrier.outputs.journal.Journal;
import dev.harrier.outputs.kafka.KafkaOutput;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.Logger;

/**
 * A sniper with a journal, Kafka and a dashboard. Takes a Geyser URL, a price URL, a journal file and Kafka's brokers.
 */
final class AttachOutputs {
    private static final Logger log = Logger.getLogger("outputs");

    private AttachOutputs() {}

    public static void main(String[] args) throws Exception {
        SniperBuilder builder =
                Sniper.builder().feed("geyser", URI.create(args[0]), null).priceUrl(URI.create(args[1]), null);
        Path file = Path.of(args[2]);
        String brokers = args[3];

        try (Journal journal = Journal.attach(builder, file, Map.of("STRATEGY", "first try"), log::warning);
                KafkaOutput kafka = KafkaOutput.attach(builder, brokers, "coins", "tokyo", Map.of(), log::warning);
                Dashboard dashboard = Dashboard.attach(builder, 0, false);
                Sniper sniper = builder.start()) {
            log.info("watch it at " + dashboard.url());
            sniper.await();
        }
    }
}
