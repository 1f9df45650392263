package dev.harrier.outputs.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.event.internal.JsonLine;
import java.util.Arrays;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Events as Kafka's records. The keys and ids are promised to users. One thread. */
final class EventRecords {
    private final KafkaTarget target;
    private final EventJson json = new EventJson();
    private long count;

    EventRecords(KafkaTarget target) {
        this.target = target;
    }

    ProducerRecord<byte[], byte[]> of(SniperEvent event) {
        String key = event instanceof SniperEvent.CoinEvent coin ? coin.mint().toString() : target.instance();
        JsonLine line = json.withoutTransaction(event);
        byte[] value = line.string("instance", target.instance())
                .string("id", line.type() + ":" + key + idSuffix(event))
                .toBytes();
        byte[] withoutNewline = Arrays.copyOf(value, value.length - 1);
        return new ProducerRecord<>(target.topic(), key.getBytes(UTF_8), withoutNewline);
    }

    /** For a coin, only what the chain says, so that every instance comes to the same id. A position is its instance's own. */
    private String idSuffix(SniperEvent event) {
        if (event instanceof SniperEvent.Update update) {
            SniperEvent.Valuation state = update.valuation();
            return ":" + state.slot() + ":" + state.virtualSolReserves() + ":" + state.virtualTokenReserves();
        }
        boolean ofPosition = event instanceof SniperEvent.Sell
                || event instanceof SniperEvent.Fill
                || event instanceof SniperEvent.Mark
                || event instanceof SniperEvent.Position;
        if (event instanceof SniperEvent.CoinEvent && !ofPosition) {
            return "";
        }
        return (ofPosition ? ":" + target.instance() : "") + ":" + event.time().toEpochMilli() + ":" + ++count;
    }
}
