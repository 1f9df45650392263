package dev.harrier.outputs.kafka.internal;

import dev.harrier.sniper.SniperEvent;
import java.util.Map;

/** The value of an event's Kafka record, with no broker. */
public final class KafkaValues {
    private KafkaValues() {}

    public static byte[] of(SniperEvent event) {
        return new EventRecords(new KafkaTarget("", "topic", "instance", Map.of()))
                .of(event)
                .value();
    }
}
