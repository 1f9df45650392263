package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** A JSON-RPC error on its way to the caller. */
final class RpcError extends RuntimeException {
    static final int INVALID_PARAMS = -32602;

    private static final long serialVersionUID = 1;

    final int code;
    final transient @Nullable JsonNode data;

    RpcError(int code, String message) {
        this(code, message, null);
    }

    RpcError(int code, String message, @Nullable JsonNode data) {
        super(message, null, false, false);
        this.code = code;
        this.data = data;
    }

    static RpcError unknownMethod() {
        return new RpcError(-32601, "Method not found");
    }
}
