package dev.harrier.simulator.internal;

import com.fasterxml.jackson.databind.JsonNode;

/** A JSON-RPC call that a provider received, over HTTP or on a WebSocket. */
public record RpcCall(String method, JsonNode params) {}
