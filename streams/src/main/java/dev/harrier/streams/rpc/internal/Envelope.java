package dev.harrier.streams.rpc.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.transport.internal.Json;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The outside of one JSON-RPC message on a WebSocket. A notification's result is only located, not built, so that it can
 * be passed on byte for byte or read selectively. Reused from message to message; one thread.
 */
final class Envelope {
    private static final int USUAL_SIZE = 64 << 10;

    private final byte[] usual = new byte[USUAL_SIZE];
    private byte[] bytes = usual;

    /** Of the request that this answers; null in a notification. */
    @Nullable
    String id;
    /** What a request was answered with. */
    @Nullable
    JsonNode answer;

    @Nullable
    JsonNode error;
    /** The server's id for the subscription, in its own digits; null unless this is a notification. */
    @Nullable
    String subscription;

    final Span result = new Span();

    /** @throws MalformedDataException if the message is not a JSON object */
    void read(ByteBuf message) {
        int length = message.readableBytes();
        bytes = length <= USUAL_SIZE ? usual : new byte[length];
        message.getBytes(message.readerIndex(), bytes, 0, length);
        id = subscription = null;
        answer = error = null;
        result.set(bytes, 0, 0);
        try (JsonParser json = Json.MAPPER.createParser(bytes, 0, length)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new MalformedDataException("a message is not a JSON object");
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                if (name.equals("params") && value == JsonToken.START_OBJECT) {
                    readParams(json);
                } else if (name.equals("id") && value.isScalarValue()) {
                    id = json.getValueAsString();
                } else if (name.equals("result")) {
                    answer = json.readValueAsTree();
                } else if (name.equals("error") && value != JsonToken.VALUE_NULL) {
                    error = json.readValueAsTree();
                } else {
                    json.skipChildren();
                }
            }
        } catch (IOException e) {
            throw new MalformedDataException("a message is not JSON, or is nested too deeply");
        }
    }

    private void readParams(JsonParser json) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            int start = (int) json.currentTokenLocation().getByteOffset();
            if (name.equals("subscription") && value.isScalarValue()) {
                subscription = json.getValueAsString();
            } else if (name.equals("error") && value != JsonToken.VALUE_NULL) {
                error = json.readValueAsTree();
            } else {
                json.skipChildren().finishToken();
                if (name.equals("result")) {
                    int end = value.isNumeric()
                            ? start + json.getTextLength()
                            : (int) json.currentLocation().getByteOffset();
                    result.set(bytes, start, end - start);
                }
            }
        }
    }
}
