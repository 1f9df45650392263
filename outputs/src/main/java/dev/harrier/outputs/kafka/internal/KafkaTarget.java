package dev.harrier.outputs.kafka.internal;

import dev.harrier.outputs.delivery.internal.Courier;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Where events go, and under whose name.
 *
 * @param servers {@code host:port}, with commas between
 * @param properties the user's, {@linkplain ProducerProperties#check checked}. They hold secrets
 */
public record KafkaTarget(String servers, String topic, String instance, Map<String, String> properties) {
    private static final Duration INTERVAL = Duration.ofMillis(100);

    /** The listener that sends a sniper's events there. It connects in the background. Close it after the sniper. */
    public Courier start(Consumer<String> warn) {
        return Courier.start("Kafka", new Publisher(this, warn), INTERVAL, warn);
    }

    boolean usesTls() {
        return properties
                .getOrDefault("security.protocol", "")
                .toUpperCase(Locale.ROOT)
                .endsWith("SSL");
    }

    @Override
    public String toString() {
        return topic + " at " + servers;
    }
}
