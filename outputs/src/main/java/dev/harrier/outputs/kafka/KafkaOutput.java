package dev.harrier.outputs.kafka;

import dev.harrier.outputs.delivery.internal.BatchingDispatcher;
import dev.harrier.outputs.kafka.internal.KafkaTarget;
import dev.harrier.outputs.kafka.internal.ProducerProperties;
import dev.harrier.sniper.SniperBuilder;
import java.util.Map;
import java.util.function.Consumer;

/** Sends one sniper's events to a Kafka topic, in order and without signed transactions. Any thread may close it. */
public final class KafkaOutput implements AutoCloseable {
    private final BatchingDispatcher dispatcher;

    private KafkaOutput(BatchingDispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /**
     * Adds a listener to a sniper that has not started. It connects in the background. While the brokers are away,
     * events wait in a bounded queue, and the sniper goes on.
     *
     * @param servers {@code host:port}, or several with commas between
     * @param instance this sniper's name in each record
     * @param properties for the producer, such as TLS and SASL. Those that order and delivery depend on are ignored
     * @param warnings takes sentences for a person, on the output's thread or the one that closes it
     * @throws IllegalArgumentException if the servers, the topic, the instance or a property cannot be used
     */
    public static KafkaOutput attach(
            SniperBuilder sniper,
            String servers,
            String topic,
            String instance,
            Map<String, String> properties,
            Consumer<String> warnings) {
        ProducerProperties.check(properties);
        BatchingDispatcher dispatcher = new KafkaTarget(
                        KafkaTarget.parseServers(servers),
                        KafkaTarget.checkTopic(topic),
                        KafkaTarget.checkInstance(instance),
                        Map.copyOf(properties))
                .start(warnings);
        sniper.listener(dispatcher);
        return new KafkaOutput(dispatcher);
    }

    /** Sends the events that still wait, for a few seconds at most. Close the sniper first. */
    @Override
    public void close() {
        dispatcher.close();
    }
}
