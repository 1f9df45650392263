package dev.harrier.streams.rpc.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Redactor;
import java.util.Set;
import java.util.regex.Pattern;

/** A JSON-RPC error. */
public final class RpcException extends ServiceException {
    private static final long serialVersionUID = 1;

    /** An internal error; a block, its status or the minimum slot not reached; a node behind; the archive away. */
    private static final Set<Integer> TRANSIENT = Set.of(-32603, -32004, -32005, -32014, -32016, -32019);

    private static final Pattern ABOUT_KEYS = Pattern.compile("(?i)api.?key|unauthorized");

    private final int code;

    public RpcException(JsonNode error, Redactor redactor) {
        super(
                kind(error),
                redactor.scrub(error.path("message").asText(error.toString())) + " ("
                        + error.path("code").asInt() + ")");
        code = error.path("code").asInt();
    }

    private static Kind kind(JsonNode error) {
        int code = error.path("code").asInt();
        if (code == 429 || code == -32429) {
            return Kind.RATE_LIMITED;
        }
        if (TRANSIENT.contains(code)) {
            return Kind.UNAVAILABLE;
        }
        return ABOUT_KEYS.matcher(error.path("message").asText()).find() ? Kind.CREDENTIALS : Kind.REFUSED;
    }

    /** Whether the request itself is at fault, by JSON-RPC's own codes. What a provider's codes mean is not known. */
    public boolean blamesRequest() {
        return code >= -32_602 && code <= -32_600;
    }

    /** Whether the node has yet to reach the slot that was asked for. */
    public boolean isBehind() {
        return code == -32_016;
    }

    public int code() {
        return code;
    }
}
