package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.protobuf.ByteString;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Update;
import java.util.function.Consumer;

/** Fires once, when a transaction reaches the commitment. One that got there before the subscription never fires. */
final class SignatureTopic implements Topic {
    private final ByteString signature;
    private final boolean atOnce;
    private final boolean tellReceived;
    private boolean ended;

    SignatureTopic(JsonNode signature, JsonNode config) {
        this.signature = Keys.signature(Json.text(signature));
        this.atOnce = Json.processed(config);
        this.tellReceived = config.path("enableReceivedNotification").asBoolean();
    }

    @Override
    public void processed(Update update, Consumer<JsonNode> out) {
        if (tellReceived && isIt(update)) {
            out.accept(
                    Json.inContext(update.message().getTransaction().getSlot(), TextNode.valueOf("receivedSignature")));
        }
        if (atOnce) {
            fireIfIt(update, out);
        }
    }

    @Override
    public void finished(Block block, long next, Consumer<JsonNode> out) {
        block.transactions().forEach(update -> fireIfIt(update, out));
    }

    @Override
    public boolean ended() {
        return ended;
    }

    private void fireIfIt(Update update, Consumer<JsonNode> out) {
        if (!ended && isIt(update)) {
            ended = true;
            out.accept(Json.inContext(
                    update.message().getTransaction().getSlot(),
                    Json.object().set("err", TransactionFormat.error(update))));
        }
    }

    private boolean isIt(Update update) {
        return update.transaction().getSignature().equals(signature);
    }
}
