package dev.harrier.outputs.kafka.internal;

import dev.harrier.outputs.delivery.internal.BatchingDispatcher;
import dev.harrier.transport.internal.Printable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where events go, and under whose name.
 *
 * @param servers {@code host:port}, with commas between
 * @param properties the user's, {@linkplain ProducerProperties#check checked}. They hold secrets
 */
public record KafkaTarget(String servers, String topic, String instance, Map<String, String> properties) {
    private static final Duration INTERVAL = Duration.ofMillis(100);
    private static final Pattern SERVER =
            Pattern.compile("(?i)(?:PLAINTEXT://)?((?:[\\w.-]+|\\[[\\da-f:.]+]):(\\d{1,5}))");

    /** Kafka drops a scheme unread, so one such as SSL:// would promise what it does not give. */
    public static String parseServers(String text) {
        List<String> servers = new ArrayList<>();
        for (String typed : text.split("[,\\s]+")) {
            Matcher server = SERVER.matcher(typed);
            if (!server.matches() || Integer.parseInt(server.group(2)) > 65_535) {
                throw new IllegalArgumentException(
                        "expected host:port, or several with commas between; TLS and SASL go in KAFKA_PROPERTIES");
            }
            servers.add(server.group(1));
        }
        if (servers.isEmpty()) {
            throw new IllegalArgumentException("expected host:port");
        }
        return String.join(",", servers);
    }

    public static String checkTopic(String text) {
        if (!text.matches("(?!\\.\\.?$)[\\w.-]{1,249}")) {
            throw new IllegalArgumentException("expected up to 249 letters, digits, dots, hyphens and underscores");
        }
        return text;
    }

    public static String checkInstance(String text) {
        if (!Printable.of(text, 100).equals(text)) {
            throw new IllegalArgumentException("expected up to 100 printable characters");
        }
        return text;
    }

    /** The listener that sends a sniper's events there. It connects in the background. Close it after the sniper. */
    public BatchingDispatcher start(Consumer<String> warn) {
        return BatchingDispatcher.start("Kafka", new KafkaPublisher(this, warn), INTERVAL, warn);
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
