package dev.harrier.sniper.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.transport.internal.Json;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Solana's WebSocket, in its own bytes. */
final class VirtualWebSocket extends VirtualProvider.Stream {
    private static final int TEXT = 1;
    private static final int CLOSE = 8;
    private static final int PING = 9;
    private static final int PONG = 10;

    private final VirtualProvider provider;

    /** Ids by what they are for, such as {@code slot} or {@code logs} and an address. */
    private final Map<String, Long> subscriptions = new HashMap<>();

    private boolean upgraded;
    private long ids;
    private long lastLogDue;

    VirtualWebSocket(VirtualProvider provider) {
        provider.super();
        this.provider = provider;
    }

    @Override
    void read() {
        String[] request = upgraded ? null : request();
        if (request != null && provider.refusal != 0) {
            respond(provider.refusal, provider.refusalText);
        } else if (request != null) {
            upgrade(request[0].replaceFirst("(?si).*sec-websocket-key: (\\S+).*", "$1"));
        }
        while (upgraded && received.readableBytes() >= 6) {
            int opcode = received.markReaderIndex().readByte() & 0x0f;
            int length = received.readByte() & 0x7f;
            byte[] payload = new byte[length == 126 ? received.readUnsignedShort() : length];
            if (received.readableBytes() < 4 + payload.length) {
                received.resetReaderIndex();
                return;
            }
            byte[] mask = new byte[4];
            received.readBytes(mask).readBytes(payload);
            for (int i = 0; i < payload.length; i++) {
                payload[i] ^= mask[i % 4];
            }
            switch (opcode) {
                case TEXT -> call(Json.readOrMissing(payload));
                case PING -> send(frame(PONG, ""));
                case CLOSE -> reset();
                default -> {}
            }
        }
    }

    private void upgrade(String key) {
        try {
            byte[] proof = MessageDigest.getInstance("SHA-1")
                    .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(UTF_8));
            send(("HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                            + Base64.getEncoder().encodeToString(proof) + "\r\n\r\n")
                    .getBytes(UTF_8));
            upgraded = true;
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private void call(JsonNode request) {
        String method = request.path("method").asText();
        String kind = method.replace("Subscribe", "");
        JsonNode first = request.at("/params/0");
        String answer = "\"result\":true";
        if (method.endsWith("Unsubscribe")) {
            subscriptions.values().remove(first.asLong());
        } else if (provider.refusedOnce.remove(kind)
                || (kind.equals("account")
                        && subscriptions.keySet().stream()
                                        .filter(key -> key.startsWith(kind))
                                        .count()
                                >= provider.mostAccounts)) {
            answer = "\"error\":{\"code\":7429,\"message\":\"not now\"}";
        } else if (subscriptions.size() >= provider.mostSubscriptions) {
            loop.after(20, this::reset);
            return;
        } else {
            answer = "\"result\":"
                    + subscriptions.computeIfAbsent(
                            kind + first.at("/mentions/0").asText(first.asText()), key -> ++ids);
        }
        send(frame(TEXT, "{\"id\":" + request.path("id") + "," + answer + "}"));
        if (kind.equals("slotsUpdates")) {
            startBehind();
        }
    }

    @Override
    public void executed(Tx transaction) {
        Runnable logs = () -> {
            notify("logs" + Pump.PROGRAM, transaction::logs);
            if (transaction.create) {
                notify("logs" + Pump.MINT_AUTHORITY, transaction::logs);
            }
        };
        if (provider.logLagMillis == 0 && lastLogDue <= loop.micros()) {
            logs.run();
        } else {
            lastLogDue = Math.max(lastLogDue + 1, loop.micros() + 1_000 * provider.logLagMillis);
            loop.atMicros(lastLogDue - 1, logs);
        }
    }

    @Override
    public void finished(VirtualChain.Block block) {
        for (Tx transaction : block.transactions) {
            if (transaction.equals(transaction.coin.stateAt(block.slot)) || (block.dead && !block.announced)) {
                String context = "{\"context\":{\"slot\":" + block.slot + "},\"value\":";
                Supplier<String> account = () -> Tx.accountJson(transaction.account(), Pump.PROGRAM);
                notify("account" + transaction.coin.curve, () -> context + account.get() + "}");
                notify(
                        "program" + Pump.PROGRAM,
                        () -> context + "{\"pubkey\":\"" + transaction.coin.curve + "\",\"account\":" + account.get()
                                + "}}");
            }
        }
        if (block.dead && block.announced) {
            notify("slotsUpdates", () -> "{\"type\":\"dead\",\"slot\":" + block.slot + "}");
        }
        VirtualChain.Block next = provider.chain.blocks.get((int) (block.slot + 1 - provider.chain.blocks.get(0).slot));
        notify(
                "slot",
                () -> "{\"slot\":" + next.slot + ",\"parent\":" + next.parent + ",\"root\":" + next.parent + "}");
    }

    private void notify(String topic, Supplier<String> result) {
        Long id = subscriptions.get(topic);
        if (id != null) {
            deliver(frame(TEXT, "{\"params\":{\"subscription\":" + id + ",\"result\":" + result.get() + "}}"));
        }
    }

    private static byte[] frame(int opcode, String text) {
        ByteWriter frame = new ByteWriter().u8(0x80 | opcode);
        int length = text.length();
        return (length < 126 ? frame.u8(length) : frame.u8(126).u8(length >> 8).u8(length & 0xff))
                .bytes(text.getBytes(ISO_8859_1))
                .toBytes();
    }
}
