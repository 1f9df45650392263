package dev.harrier.bron;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.internal.JsonFields;
import dev.harrier.transport.internal.Json;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * Something that really settled as part of a transaction. Immutable, and safe on any thread. A field that Bron left
 * out reads as empty.
 */
public final class TransactionEvent {
    private final JsonNode event;

    TransactionEvent(JsonNode event) {
        this.event = event;
    }

    /** Such as {@code in}, {@code out} or {@code fee}. */
    public String type() {
        return event.path("eventType").asText("");
    }

    /** Bron's id for the asset that moved. */
    public String assetId() {
        return event.path("assetId").asText("");
    }

    /** The exact amount that moved. */
    public Optional<BigDecimal> amount() {
        return JsonFields.decimal(event.path("amount"));
    }

    /** All that Bron sent. */
    public String json() {
        return Json.write(event);
    }
}
