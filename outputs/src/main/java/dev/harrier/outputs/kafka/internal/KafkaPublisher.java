package dev.harrier.outputs.kafka.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.harrier.outputs.delivery.internal.Destination;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.feed.internal.WarningThrottle;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Sends a batch of events, and waits until the brokers have all of it. The producer itself retries for as long as it
 * takes, in order and without duplicates. As it is never given more than one batch, the rest waits in the dispatcher's
 * backlog, where updates give way first.
 */
final class KafkaPublisher implements Destination {
    /** How long the brokers may be silent before the user hears of it. */
    static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final KafkaTarget target;
    private final Consumer<String> warn;
    private final EventRecords records;
    private final Deque<ProducerRecord<byte[], byte[]>> unsent = new ArrayDeque<>();
    private final Deque<Sent> unconfirmed = new ArrayDeque<>();
    private @Nullable Producer<byte[], byte[]> producer;
    private final WarningThrottle tooLarge = new WarningThrottle();

    private record Sent(ProducerRecord<byte[], byte[]> record, Future<?> answer) {}

    KafkaPublisher(KafkaTarget target, Consumer<String> warn) {
        this.target = target;
        this.warn = warn;
        this.records = new EventRecords(target);
    }

    @Override
    public void deliver(List<SniperEvent> events) throws OutputException, InterruptedException {
        if (unsent.isEmpty() && unconfirmed.isEmpty()) {
            events.forEach(event -> unsent.add(records.of(event)));
        }
        try {
            if (producer == null) {
                BrokerProbe.awaitBroker(target);
                producer = new KafkaProducer<>(ProducerProperties.of(target));
            }
            if (!unsent.isEmpty()) {
                producer.partitionsFor(target.topic()); // fails if there is no way in, before anything is sent
            }
        } catch (InterruptException e) {
            throw new InterruptedException();
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, target);
        }
        try {
            send(producer);
            confirm();
        } catch (TimeoutException e) {
            throw KafkaErrors.timeout(target);
        } catch (InterruptException e) {
            throw new InterruptedException();
        } catch (ExecutionException | KafkaException e) {
            startOver();
            throw KafkaErrors.explain(e, target);
        }
    }

    @Override
    public void close() {
        if (producer != null) {
            Thread.interrupted(); // or the producer would not wait for its own thread
            producer.close(Duration.ZERO);
            producer = null;
        }
    }

    private void send(Producer<byte[], byte[]> open) throws ExecutionException, InterruptedException, TimeoutException {
        while (!unsent.isEmpty()) {
            Future<?> answer = open.send(unsent.element());
            unconfirmed.add(new Sent(unsent.remove(), answer));
            if (answer.isDone()) {
                confirm(); // it may have been refused on the spot, and then nothing may overtake it
            }
        }
    }

    private void confirm() throws ExecutionException, InterruptedException, TimeoutException {
        while (!unconfirmed.isEmpty()) {
            try {
                unconfirmed.element().answer().get(TIMEOUT.toMillis(), MILLISECONDS);
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof RecordTooLargeException)) {
                    throw e;
                }
                if (tooLarge.addAndIsWorthTelling()) {
                    warn.accept("Kafka: an event was larger than the topic or max.request.size allows. Dropped so far: "
                            + tooLarge.count() + ".");
                }
            }
            unconfirmed.remove();
        }
    }

    /** A producer that has been refused may never work again. The next one sends all that was not confirmed. */
    private void startOver() {
        close();
        while (!unconfirmed.isEmpty()) {
            unsent.addFirst(unconfirmed.removeLast().record());
        }
    }
}
