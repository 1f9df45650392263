package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Update;
import java.util.function.Consumer;

/** One WebSocket subscription: it turns what happens on the ledger into results. Used under the ledger's lock. */
interface Topic {
    default void processed(Update update, Consumer<JsonNode> out) {}

    void finished(Block block, long next, Consumer<JsonNode> out);

    /** Whether it has said all that it ever will. */
    default boolean ended() {
        return false;
    }
}
