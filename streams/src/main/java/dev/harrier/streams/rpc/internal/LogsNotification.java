package dev.harrier.streams.rpc.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code logsSubscribe} delivers: a transaction of which only the log is known. */
public final class LogsNotification {
    /** What a node puts on the logs of a transaction that it only simulated: 64 zero bytes. */
    private static final String NO_SIGNATURE = "1".repeat(64);

    private long slot;
    private @Nullable String signature;
    private boolean failed;
    private final List<String> logs = new ArrayList<>(64);

    private LogsNotification() {}

    /**
     * A simulation reads as a failed transaction, since it too has changed nothing.
     *
     * @throws MalformedDataException if it is not such a notification
     */
    public static ParsedTransaction read(Span result) {
        LogsNotification found = new LogsNotification();
        try (JsonParser json = Json.MAPPER.createParser(result.array(), result.offset(), result.length())) {
            json.nextToken();
            found.readObject(json);
        } catch (IOException e) {
            throw new MalformedDataException("a logs notification is broken");
        }
        if (found.signature == null) {
            throw new MalformedDataException("a logs notification has no signature");
        }
        return new ParsedTransaction(
                found.signature,
                found.slot,
                found.failed || found.signature.equals(NO_SIGNATURE),
                List.of(),
                found.logs);
    }

    private void readObject(JsonParser json) throws IOException {
        if (!json.isExpectedStartObjectToken()) {
            throw new MalformedDataException("a logs notification lacks its context or its value");
        }
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            switch (name) {
                case "context", "value" -> readObject(json);
                case "slot" -> slot = json.getValueAsLong();
                case "signature" -> signature = json.getValueAsString();
                case "err" -> failed = value != JsonToken.VALUE_NULL;
                case "logs" -> {
                    while (value == JsonToken.START_ARRAY && json.nextToken() == JsonToken.VALUE_STRING) {
                        logs.add(json.getText());
                    }
                }
                default -> {}
            }
            json.skipChildren();
        }
    }
}
