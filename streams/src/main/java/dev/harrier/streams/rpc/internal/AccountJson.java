package dev.harrier.streams.rpc.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.MalformedDataException;
import java.util.Base64;

/** Binary data as JSON-RPC writes it. */
public final class AccountJson {
    private AccountJson() {}

    /** An account's data. */
    public static byte[] data(JsonNode account) {
        return binary(account.path("data"));
    }

    /** {@code [text, encoding]}, or a bare text in base58. */
    public static byte[] binary(JsonNode value) {
        if (value.isTextual()) {
            return Base58.decode(value.asText());
        }
        return switch (value.path(1).asText()) {
            case "base64" -> base64(value.path(0).asText());
            case "base58" -> Base58.decode(value.path(0).asText());
            default -> throw new MalformedDataException("the data is in neither base64 nor base58");
        };
    }

    public static byte[] base64(String text) {
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw new MalformedDataException("the data is not valid base64");
        }
    }
}
