package dev.harrier.bron;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.internal.JsonFields;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One state of a transaction. Immutable, and safe on any thread. Statuses and types are text, because Bron adds to them.
 * A field that Bron left out, or sent in an unexpected form, reads as empty; {@link #json} has everything.
 */
public final class Transaction {
    private final JsonNode json;

    Transaction(JsonNode json) {
        this.json = json;
    }

    /** Bron's id for it. */
    public String id() {
        return json.path("transactionId").asText("");
    }

    /** Its creator's id for it, which is also the idempotency key. */
    public String externalId() {
        return json.path("externalId").asText("");
    }

    /** The account that it belongs to. */
    public String accountId() {
        return json.path("accountId").asText("");
    }

    /** Such as {@code waiting-approval} or {@code completed}. */
    public String status() {
        return json.path("status").asText("");
    }

    /** Such as {@code withdrawal}. */
    public String type() {
        return json.path("transactionType").asText("");
    }

    /** When it was created. */
    public Optional<Instant> createdAt() {
        return JsonFields.time(json.path("createdAt"));
    }

    /** When it last changed. */
    public Optional<Instant> updatedAt() {
        return JsonFields.time(json.path("updatedAt"));
    }

    /** The exact amount that was asked for. What settled is in {@link BronClient#events}. */
    public Optional<BigDecimal> amount() {
        return JsonFields.decimal(json.path("params").path("amount"));
    }

    /**
     * Any field as text, by its path: {@code field("params", "toAddress")}. Memos, descriptions and names can be written
     * by outsiders.
     */
    public Optional<String> field(String... path) {
        JsonNode field = json;
        for (String name : path) {
            field = field.path(name);
        }
        return JsonFields.text(field);
    }

    /** All that Bron sent. */
    public String json() {
        return Json.write(json);
    }

    /** Whether both have the same JSON: two states of one transaction are not equal. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transaction that && json.equals(that.json);
    }

    @Override
    public int hashCode() {
        return json.hashCode();
    }

    /** Its id, type and status, free of control characters. */
    @Override
    public String toString() {
        return Printable.of("Transaction[" + id() + " " + type() + " " + status() + "]");
    }
}
