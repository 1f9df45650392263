package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** The JSON-RPC envelope, and the parameters that many methods share. */
final class Json {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static ArrayNode array() {
        return MAPPER.createArrayNode();
    }

    static JsonNode unsigned(long value) {
        return value >= 0
                ? LongNode.valueOf(value)
                : BigIntegerNode.valueOf(new BigInteger(Long.toUnsignedString(value)));
    }

    static byte[] bytes(JsonNode node) {
        try {
            return MAPPER.writeValueAsBytes(node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A missing node if the bytes are not JSON. */
    static JsonNode parse(byte[] bytes) {
        try {
            return MAPPER.readTree(bytes);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }

    static ObjectNode inContext(long slot, JsonNode value) {
        ObjectNode result = object();
        result.putObject("context").put("slot", slot);
        return result.set("value", value);
    }

    /** Answers a request or a batch. A method's {@link IllegalArgumentException} means invalid params. */
    static JsonNode answer(JsonNode request, BiFunction<String, JsonNode, JsonNode> methods) {
        if (request.isArray() && !request.isEmpty()) {
            ArrayNode replies = array();
            request.forEach(one -> replies.add(answerOne(one, methods)));
            return replies;
        }
        return answerOne(request, methods);
    }

    private static JsonNode answerOne(JsonNode request, BiFunction<String, JsonNode, JsonNode> methods) {
        ObjectNode reply = object().put("jsonrpc", "2.0");
        try {
            if (request.isMissingNode()) {
                throw new RpcError(-32700, "Parse error");
            }
            if (!request.path("method").isTextual()
                    || !request.path("jsonrpc").asText().equals("2.0")) {
                throw new RpcError(-32600, "Invalid request");
            }
            JsonNode params = request.hasNonNull("params") ? request.path("params") : array();
            reply.set("result", methods.apply(request.path("method").asText(), params));
        } catch (RpcError e) {
            ObjectNode error = reply.putObject("error").put("code", e.code).put("message", e.getMessage());
            if (e.data != null) {
                error.set("data", e.data);
            }
        } catch (IllegalArgumentException e) {
            reply.putObject("error")
                    .put("code", RpcError.INVALID_PARAMS)
                    .put("message", "Invalid params: " + e.getMessage());
        }
        return reply.set("id", request.get("id"));
    }

    static String text(JsonNode node) {
        if (!node.isTextual()) {
            throw new IllegalArgumentException("expected a string");
        }
        return node.asText();
    }

    static Address address(JsonNode node) {
        return Address.of(text(node));
    }

    /** An absent list is empty. */
    static List<String> texts(JsonNode node, int max) {
        if (!node.isArray() && !node.isMissingNode() && !node.isNull()) {
            throw new IllegalArgumentException("expected an array");
        }
        if (node.size() > max) {
            throw new IllegalArgumentException("Too many inputs provided; max " + max);
        }
        List<String> texts = new ArrayList<>();
        node.forEach(item -> texts.add(text(item)));
        return texts;
    }

    /** An option that takes one of a few words, the first of which is its default. */
    static String choice(JsonNode config, String name, String... allowed) {
        String value = config.hasNonNull(name) ? config.path(name).asText() : allowed[0];
        if (!List.of(allowed).contains(value)) {
            throw new IllegalArgumentException(name + " must be one of " + String.join(", ", allowed));
        }
        return value;
    }

    static boolean processed(JsonNode config) {
        return choice(config, "commitment", "finalized", "confirmed", "processed")
                .equals("processed");
    }

    static void requireConfirmed(JsonNode config) {
        if (processed(config)) {
            throw new RpcError(RpcError.INVALID_PARAMS, "Method does not support commitment below `confirmed`");
        }
    }
}
