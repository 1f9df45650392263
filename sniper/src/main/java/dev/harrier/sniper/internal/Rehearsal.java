package dev.harrier.sniper.internal;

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
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;

/**
 * Runs a whole second sniper on made-up coins, from a loopback socket to JSON, so that the first real buy meets no code
 * that is still to be loaded or compiled. Its buys are simulated too, or the compiler would later hold up real buys
 * while it worked on that. It has a key of its own, and its events go nowhere.
 */
final class Rehearsal {
    /** Enough for every method on the way to be compiled. */
    static final int COINS = 600;

    private static final int STRAYS_PER_COIN = 4;
    private static final int SIMULATIONS_AT_ONCE = 6;
    private static final int PATIENCE_SECONDS = 5;
    static final Rules RULES = new Rules(
            BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ZERO, Duration.ofSeconds(PATIENCE_SECONDS));

    private final Script script = new Script();
    private final EventJson json = new EventJson();
    private final Semaphore bought = new Semaphore(0);
    private final Semaphore maySimulate = new Semaphore(SIMULATIONS_AT_ONCE);
    private int stream;
    private int buys;

    private Rehearsal() {}

    /** Blocks for about a second, and returns the number of buys. A rehearsal that cannot be held costs only speed. */
    static int hold(Clock clock) {
        // Loaded later, a drill's classes would make the JVM throw away the engine's compiled code.
        Drill.unheard(clock).buyOne();
        Rehearsal rehearsal = new Rehearsal();
        try (ServerSocket feed = bind();
                ServerSocket rpc = bind()) {
            StandInNode.serve(rpc);
            rehearsal.play(feed, url(rpc), clock);
        } catch (IOException e) {
            // As where a sandbox forbids listening.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return rehearsal.buys;
    }

    private static ServerSocket bind() throws IOException {
        ServerSocket server =
                new ServerSocket(0, 2 * SIMULATIONS_AT_ONCE, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        server.setSoTimeout(PATIENCE_SECONDS * 1_000);
        return server;
    }

    private static URI url(ServerSocket server) {
        return URI.create("http://127.0.0.1:" + server.getLocalPort());
    }

    private void play(ServerSocket server, URI rpcUrl, Clock clock) throws IOException, InterruptedException {
        Keypair keypair = Keypair.generate();
        Settings settings = new Settings(
                List.of(FeedEndpoint.of("rehearsal", url(server), null)),
                FeedMode.FULL,
                Commitment.PROCESSED,
                rpcUrl,
                new Settings.PriceSource(CoinGecko.PUBLIC_URL, null, BigDecimal.valueOf(150)),
                RULES.withFilters(List.of(Filters.excludeName("^$"), Filters.minCreatorBuy(0), Filters.minBuyers(1))),
                Order.signedBy(keypair),
                null,
                true,
                clock);
        Run run = Run.rehearse(
                settings,
                this::listen,
                List.of(
                        Input.Price.pinned(BigDecimal.valueOf(150)),
                        script.fees(),
                        new Input.Blockhash(script.address(), 1)));
        try (Socket socket = server.accept()) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(PATIENCE_SECONDS * 1_000);
            OutputStream out = socket.getOutputStream();
            accept(new DataInputStream(socket.getInputStream()), out);
            for (; buys < COINS; buys++) {
                playCoin(out);
                if (!bought.tryAcquire(PATIENCE_SECONDS, SECONDS)
                        || !maySimulate.tryAcquire(PATIENCE_SECONDS, SECONDS)) {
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
        } else if (event instanceof SniperEvent.Simulation simulation && simulation.ok()) {
            maySimulate.release();
        }
    }

    private void accept(DataInputStream in, OutputStream out) throws IOException {
        in.skipNBytes(Frames.PREFACE_LENGTH);
        for (int type = Frames.SETTINGS; type != Frames.HEADERS; ) {
            int head = in.readInt();
            type = head & 0xff;
            in.skipNBytes(1);
            stream = in.readInt();
            in.skipNBytes(head >>> 8);
        }
        out.write(Frames.of(Frames.SETTINGS, 0, 0, new byte[0]));
        out.write(Frames.of(Frames.SETTINGS, Frames.ACK, 0, new byte[0]));
        out.write(Frames.response(stream));
    }

    private void send(OutputStream out, byte[] update) throws IOException {
        out.write(Frames.message(stream, update));
    }
}
