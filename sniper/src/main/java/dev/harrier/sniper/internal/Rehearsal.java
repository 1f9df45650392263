package dev.harrier.sniper.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.price.internal.CoinGecko;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;

/**
 * Runs a whole second sniper on made-up coins, from a loopback socket to JSON, so that the first real buy meets no code
 * that is still to be loaded or compiled. It has a key of its own, and its events go nowhere.
 */
final class Rehearsal {
    /** Enough for every method on the way to be compiled. */
    static final int COINS = 600;

    private static final int STRAYS_PER_COIN = 4;
    private static final int PATIENCE_SECONDS = 5;
    private static final Rules RULES = new Rules(
            BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ZERO, Duration.ofSeconds(PATIENCE_SECONDS));

    // The little of HTTP/2 that a server needs for one gRPC stream.
    private static final int PREFACE_LENGTH = 24;
    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int SETTINGS = 4;
    private static final int ACK = 1;
    private static final int END_HEADERS = 4;
    /** In HPACK: ":status: 200", then "content-type" by its index and its value. */
    private static final byte[] RESPONSE = "\u0088\u000f\u0010\u0010application/grpc".getBytes(ISO_8859_1);

    private final Script script = new Script();
    private final EventJson json = new EventJson();
    private final Semaphore bought = new Semaphore(0);
    private int stream;
    private int buys;

    private Rehearsal() {}

    /** Blocks for about a second, and returns the number of buys. A rehearsal that cannot be held costs only speed. */
    static int hold(Clock clock) {
        Rehearsal rehearsal = new Rehearsal();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            server.setSoTimeout(PATIENCE_SECONDS * 1_000);
            rehearsal.play(server, clock);
        } catch (IOException e) {
            // As where a sandbox forbids listening.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return rehearsal.buys;
    }

    private void play(ServerSocket server, Clock clock) throws IOException, InterruptedException {
        Keypair keypair = Keypair.generate();
        Settings settings = new Settings(
                List.of(FeedEndpoint.of("rehearsal", URI.create("http://127.0.0.1:" + server.getLocalPort()), null)),
                FeedMode.FULL,
                Commitment.PROCESSED,
                null,
                new Settings.PriceSource(CoinGecko.PUBLIC_URL, null, BigDecimal.valueOf(150)),
                RULES.withFilters(List.of(Filters.excludeName("^$"), Filters.minCreatorBuy(0), Filters.minBuyers(1))),
                Order.signedBy(keypair),
                null,
                false,
                clock);
        Run run =
                Run.rehearse(settings, this::listen, List.of(script.fees(), new Input.Blockhash(script.address(), 1)));
        try (Socket socket = server.accept()) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(PATIENCE_SECONDS * 1_000);
            OutputStream out = socket.getOutputStream();
            accept(new DataInputStream(socket.getInputStream()), out);
            for (; buys < COINS; buys++) {
                playCoin(out);
                if (!bought.tryAcquire(PATIENCE_SECONDS, SECONDS)) {
                    return;
                }
            }
        } finally {
            run.stop();
        }
    }

    private void playCoin(OutputStream out) throws IOException {
        Address mint = script.address();
        send(out, script.nextSlot());
        send(out, script.launch(mint, buys % 50 == 0));
        for (int i = 0; i < STRAYS_PER_COIN; i++) {
            send(out, script.trade(script.address(), 31));
        }
        send(out, script.trade(mint, 32));
        if (buys % 2 == 0) {
            send(out, script.nextSlot());
        }
        send(out, script.trade(mint, 60));
    }

    private void listen(SniperEvent event) {
        json.toBytes(event);
        if (event instanceof SniperEvent.Buy) {
            bought.release();
        }
    }

    private void accept(DataInputStream in, OutputStream out) throws IOException {
        in.skipNBytes(PREFACE_LENGTH);
        for (int type = SETTINGS; type != HEADERS; ) {
            int head = in.readInt();
            type = head & 0xff;
            in.skipNBytes(1);
            stream = in.readInt();
            in.skipNBytes(head >>> 8);
        }
        out.write(frame(SETTINGS, 0, 0, 0).array());
        out.write(frame(SETTINGS, ACK, 0, 0).array());
        out.write(frame(HEADERS, END_HEADERS, stream, RESPONSE.length)
                .put(RESPONSE)
                .array());
    }

    private void send(OutputStream out, byte[] update) throws IOException {
        out.write(frame(DATA, 0, stream, 5 + update.length)
                .put((byte) 0)
                .putInt(update.length)
                .put(update)
                .array());
    }

    private static ByteBuffer frame(int type, int flags, int stream, int length) {
        return ByteBuffer.allocate(9 + length)
                .putInt((length << 8) | type)
                .put((byte) flags)
                .putInt(stream);
    }
}
