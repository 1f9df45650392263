package dev.harrier.outputs.kafka.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The producer's configuration: our defaults, then the user's properties, then what order and no loss depend on. */
public final class ProducerProperties {
    private static final String FOREVER = Integer.toString(Integer.MAX_VALUE);
    private static final Map<String, String> FIXED = Map.of(
            "enable.idempotence",
            "true",
            "acks",
            "all",
            // Before Kafka 4.5, a new partition may refuse one request and take the next; the first can then never
            // follow.
            "max.in.flight.requests.per.connection",
            "1",
            "retries",
            FOREVER,
            "delivery.timeout.ms",
            FOREVER,
            "max.block.ms",
            Long.toString(KafkaPublisher.TIMEOUT.toMillis()),
            "key.serializer",
            ByteArraySerializer.class.getName(),
            "value.serializer",
            ByteArraySerializer.class.getName());

    private ProducerProperties() {}

    /**
     * Finds what is wrong without a connection.
     *
     * @throws IllegalArgumentException that names the property, and never its value
     */
    public static void check(Map<String, String> given) {
        if (given.containsKey("transactional.id")) {
            throw new IllegalArgumentException("expected no transactional.id: events are sent without transactions");
        }
        Map<String, Object> all = of(new KafkaTarget("localhost:9092", "", "", given));
        ProducerConfig config;
        try {
            config = new ProducerConfig(all);
        } catch (KafkaException e) {
            String names = given.keySet().stream()
                    .filter(ProducerConfig.configNames()::contains)
                    .filter(name -> String.valueOf(e.getMessage()).contains(name))
                    .sorted()
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException(
                    "Kafka refuses the value of " + (names.isEmpty() ? "a property" : names));
        }
        if (config.getString("security.protocol").toUpperCase(Locale.ROOT).startsWith("SASL")) {
            String mechanism = config.getString("sasl.mechanism");
            boolean kerberosByOversight = !given.containsKey("sasl.mechanism")
                    && !given.getOrDefault("sasl.jaas.config", "Krb5").contains("Krb5");
            if (kerberosByOversight || !mechanism.matches("[A-Z0-9_-]{1,20}")) {
                throw new IllegalArgumentException(
                        "expected sasl.mechanism in capitals, such as PLAIN or SCRAM-SHA-512");
            }
            try {
                JaasContext.loadClientContext(config.values());
            } catch (KafkaException | IllegalArgumentException | SecurityException e) {
                throw new IllegalArgumentException(
                        "expected sasl.jaas.config as: LoginModule required username=\"…\" password=\"…\";"
                                + " with its semicolon, and a backslash at the end of each line that goes on");
            }
        } else if (given.containsKey("sasl.jaas.config")) {
            throw new IllegalArgumentException(
                    "expected security.protocol=SASL_SSL or SASL_PLAINTEXT, or no sasl.jaas.config");
        }
    }

    /** The names among these that have no effect. */
    public static List<String> ignored(Map<String, String> given) {
        return given.keySet().stream()
                .filter(name -> !ProducerConfig.configNames().contains(name)
                        || (FIXED.containsKey(name) && !FIXED.get(name).equals(given.get(name))))
                .sorted()
                .toList();
    }

    static Map<String, Object> of(KafkaTarget target) {
        Map<String, Object> all = new HashMap<>();
        all.put("client.id", "harrier");
        all.put("enable.metrics.push", "false");
        all.put("metric.reporters", "");
        all.put("batch.size", 128 << 10); // so that one request at a time is enough for brokers that are far away
        all.putAll(target.properties());
        all.putAll(FIXED);
        all.put("bootstrap.servers", target.servers());
        return all;
    }
}
