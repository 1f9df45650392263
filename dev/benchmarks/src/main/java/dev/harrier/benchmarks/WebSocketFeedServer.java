package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.transport.internal.Json;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;

/** Just enough WebSocket for Solana's logs and slots. */
final class WebSocketFeedServer extends FeedServer {
    private static final int TEXT = 1;
    private static final int CLOSE = 8;
    private static final int PING = 9;
    private static final int PONG = 10;
    private static final int LOGS = 1;
    private static final int SLOTS = 2;
    private static final int OTHER = 3;

    WebSocketFeedServer() throws IOException, GeneralSecurityException {
        super(null);
    }

    @Override
    String scheme() {
        return "ws";
    }

    @Override
    void serve(DataInputStream in, OutputStream out) throws IOException {
        StringBuilder request = new StringBuilder();
        while (request.indexOf("\r\n\r\n") < 0) {
            request.append((char) in.readUnsignedByte());
        }
        String key = request.toString().replaceFirst("(?is).*sec-websocket-key: (\\S+).*", "$1");
        write(
                out,
                ("HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                                + accept(key) + "\r\n\r\n")
                        .getBytes(UTF_8));
        for (int opcode = in.readUnsignedByte() & 0xf; opcode != CLOSE; opcode = in.readUnsignedByte() & 0xf) {
            int length = in.readUnsignedByte() & 0x7f;
            length = length == 126 ? in.readUnsignedShort() : length;
            byte[] mask = in.readNBytes(4);
            byte[] payload = in.readNBytes(length);
            for (int i = 0; i < payload.length; i++) {
                payload[i] ^= mask[i % 4];
            }
            if (opcode == PING) {
                write(out, frame(PONG, ""));
            } else if (opcode == TEXT) {
                JsonNode call = Json.readOrMissing(payload);
                int id = call.toString().contains(Pump.PROGRAM.toString())
                        ? LOGS
                        : call.path("method").asText().equals("slotSubscribe") ? SLOTS : OTHER;
                write(
                        out,
                        frame(
                                TEXT,
                                Json.object()
                                        .put("jsonrpc", "2.0")
                                        .put("result", id)
                                        .set("id", call.get("id"))
                                        .toString()));
                if (id == SLOTS) {
                    subscribed(out);
                }
            }
        }
    }

    @Override
    PreparedTransactions.Frame frame(SubscribeUpdate transaction) {
        SubscribeUpdateTransactionInfo info = transaction.getTransaction().getTransaction();
        String signature = Base58.encode(info.getSignature().toByteArray());
        ObjectNode result = Json.object();
        result.putObject("context").put("slot", PreparedTransactions.SLOT_MARK);
        info.getMeta()
                .getLogMessagesList()
                .forEach(result.putObject("value")
                        .put("signature", signature)
                        .putNull("err")
                        .putArray("logs")::add);
        byte[] bytes = notification("logs", result, LOGS);
        int slotAt = PreparedTransactions.indexOf(
                bytes, Long.toString(PreparedTransactions.SLOT_MARK).getBytes(UTF_8), 0);
        int signatureAt = PreparedTransactions.indexOf(bytes, signature.getBytes(UTF_8), 0);
        return (slot, index, serial) -> {
            System.arraycopy(Long.toString(slot).getBytes(UTF_8), 0, bytes, slotAt, 9);
            for (int digit = 0; digit < 8; digit++) { // after the first two, which keep it 64 bytes long
                bytes[signatureAt + 2 + digit] = (byte) ('1' + ((serial >>> (3 * digit)) & 7));
            }
            return bytes;
        };
    }

    @Override
    byte[] slot(long slot) {
        return notification(
                "slot",
                Json.object().put("parent", slot - 1).put("root", slot - 1).put("slot", slot),
                SLOTS);
    }

    private static byte[] notification(String kind, JsonNode result, int subscription) {
        ObjectNode message = Json.object().put("jsonrpc", "2.0").put("method", kind + "Notification");
        message.putObject("params").<ObjectNode>set("result", result).put("subscription", subscription);
        return frame(TEXT, message.toString());
    }

    private static byte[] frame(int opcode, String text) {
        byte[] payload = text.getBytes(UTF_8);
        boolean small = payload.length < 126;
        ByteBuffer frame = ByteBuffer.allocate(payload.length + (small ? 2 : 4)).put((byte) (0x80 | opcode));
        return (small ? frame.put((byte) payload.length) : frame.put((byte) 126).putShort((short) payload.length))
                .put(payload)
                .array();
    }

    private static String accept(String key) throws IOException {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-1")
                            .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }
}
