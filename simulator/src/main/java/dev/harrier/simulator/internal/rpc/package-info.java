/** The simulator's JSON-RPC, WebSocket and price faces. May change in any release. */
@NullMarked
package dev.harrier.simulator.internal.rpc;

import org.jspecify.annotations.NullMarked;
