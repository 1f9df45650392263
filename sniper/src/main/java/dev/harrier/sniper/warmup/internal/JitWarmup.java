package dev.harrier.sniper.warmup.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.sniper.feed.internal.FeedSettings;
import dev.harrier.sniper.feed.internal.PriceSource;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.runtime.internal.RunSettings;
import dev.harrier.sniper.runtime.internal.SniperRun;
import dev.harrier.sniper.runtime.internal.Warmup;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.Commitment;
import dev.harrier.transport.internal.Loop;
import io.netty.util.concurrent.DefaultThreadFactory;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Runs a whole second sniper on made-up coins, from a loopback socket to JSON, so that the first real buy meets no code
 * that is still to be loaded or compiled. Its buys are simulated too, or the compiler would later hold up real buys
 * while it worked on that. It has a key of its own, and its events go nowhere.
 */
public final class JitWarmup {
    /** Enough for every method on the way to be compiled. */
    static final int COINS = 600;

    /** A feed gives its first blockhash after a few blocks. */
    private static final int FIRST_BLOCKS = 10;

    private static final int STRAYS_PER_COIN = 4;
    private static final long SOL = 1_000_000_000;
    private static final int SIMULATIONS_AT_ONCE = 6;
    private static final int PATIENCE_SECONDS = 5;
    static final EntryRules RULES = new EntryRules(
            BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ZERO, Duration.ofSeconds(PATIENCE_SECONDS));

    static final PaperTrading PAPER = PaperTrading.DEFAULT.withDelaySlots(0).withTakeProfit(BigDecimal.ONE);

    /** The launcher says so. A library user's heap is their own. */
    private static final boolean OWNS_JVM = Boolean.getBoolean("harrier.launcher");

    /** Compiled code belongs to the JVM, so one warm-up serves all its snipers. */
    private static final AtomicBoolean BEGUN = new AtomicBoolean();

    private static final CompletableFuture<Integer> DONE = new CompletableFuture<>();

    private final SyntheticUpdates updates = new SyntheticUpdates();

    private final Semaphore sold = new Semaphore(0);
    private final Semaphore maySimulate = new Semaphore(SIMULATIONS_AT_ONCE);
    private int stream;
    private int coins;

    private JitWarmup() {}

    /** A {@link Warmup}: warms the JVM up unless that has been done, and then keeps it warm on the given loop. */
    public static CompletableFuture<?> begin(Clock clock, Loop background) {
        if (BEGUN.compareAndSet(false, true)) {
            DONE.completeAsync(
                    () -> run(clock),
                    task -> new DefaultThreadFactory("harrier-warmup", true)
                            .newThread(task)
                            .start());
        }
        DONE.thenRunAsync(() -> KeepWarmTask.discardingEvents(clock).repeat(background), background);
        return DONE;
    }

    /** Blocks for about a second, and returns the number of coins that were bought and sold. A warm-up that cannot run costs only speed. */
    static int run(Clock clock) {
        // Loaded later, that task's classes would make the JVM throw away the engine's compiled code.
        KeepWarmTask.discardingEvents(clock).buyOne();
        JitWarmup warmup = new JitWarmup();
        try (ServerSocket feed = bind();
                ServerSocket rpc = bind()) {
            StubRpcNode.serve(rpc);
            warmup.play(feed, url(rpc), clock);
        } catch (IOException e) {
            // As where a sandbox forbids listening.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (OWNS_JVM) {
            System.gc(); // or the first collection, in the middle of trading, would copy all that starting has left
        }
        return warmup.coins;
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
        RunSettings settings = new RunSettings(
                new FeedSettings(
                        List.of(FeedEndpoint.of("warmup", url(server), null)),
                        FeedMode.FULL,
                        Commitment.PROCESSED,
                        clock),
                rpcUrl,
                Integer.MAX_VALUE,
                new PriceSource(null, null, BigDecimal.valueOf(150)),
                new EngineSettings(
                        RULES.withFilters(List.of(
                                Filters.excludeName("^$"),
                                Filters.minCreatorBuy(0),
                                Filters.minBuyers(1),
                                Filters.maxTop10Holding(BigDecimal.ONE),
                                Filters.maxTrades(COINS))),
                        BuySettings.signedBy(keypair),
                        null,
                        PAPER),
                null,
                true,
                false);
        SniperRun run = SniperRun.startWith(
                List.of(Input.Price.pinned(BigDecimal.valueOf(150)), updates.fees(), updates.poolFees()),
                settings,
                List.of(new DiscardingListener(), (Consumer<SniperEvent>) this::listen));
        try (Socket socket = server.accept()) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(PATIENCE_SECONDS * 1_000);
            OutputStream out = socket.getOutputStream();
            accept(new DataInputStream(socket.getInputStream()), out);
            for (; coins < COINS; coins++) {
                playCoin(out);
                if (!sold.tryAcquire(PATIENCE_SECONDS, SECONDS) || !maySimulate.tryAcquire(PATIENCE_SECONDS, SECONDS)) {
                    return;
                }
            }
        } finally {
            run.stop();
        }
    }

    private void playCoin(OutputStream out) throws IOException {
        Address mint = updates.address();
        nextSlot(out);
        send(out, updates.launch(mint, coins % 50 == 0));
        for (int i = 0; i < STRAYS_PER_COIN; i++) {
            send(out, updates.trade(updates.address(), 31));
        }
        send(out, updates.trade(mint, 33));
        send(out, updates.trade(mint, 32));
        nextSlot(out);
        send(out, updates.trade(mint, 60));
        if (coins == 0) {
            graduate(out, mint);
        } else {
            send(out, updates.trade(mint, 90));
        }
    }

    /** The pool trades at about the price that was paid, and then far above it. */
    private void graduate(OutputStream out, Address mint) throws IOException {
        Address pool = PumpSwap.pool(mint);
        send(out, updates.trade(mint, 120));
        send(out, updates.migration(mint, 23 * SOL));
        for (int i = 0; i < COINS; i++) {
            send(out, updates.poolTrade(pool, 23 * SOL + i));
        }
        send(out, updates.poolTrade(pool, 90 * SOL));
    }

    private void nextSlot(OutputStream out) throws IOException {
        send(out, updates.block());
        send(out, updates.nextSlot());
    }

    private void listen(SniperEvent event) {

        if (event instanceof SniperEvent.Sell) {
            sold.release();
        } else if (event instanceof SniperEvent.Simulation simulation && simulation.ok()) {
            maySimulate.release();
        }
    }

    private void accept(DataInputStream in, OutputStream out) throws IOException {
        in.skipNBytes(Http2Frames.PREFACE_LENGTH);
        for (int type = Http2Frames.SETTINGS; type != Http2Frames.HEADERS; ) {
            int head = in.readInt();
            type = head & 0xff;
            in.skipNBytes(1);
            stream = in.readInt();
            in.skipNBytes(head >>> 8);
        }
        out.write(Http2Frames.of(Http2Frames.SETTINGS, 0, 0, new byte[0]));
        out.write(Http2Frames.of(Http2Frames.SETTINGS, Http2Frames.ACK, 0, new byte[0]));
        out.write(Http2Frames.response(stream));
        for (int i = 0; i < FIRST_BLOCKS; i++) {
            nextSlot(out);
        }
    }

    private void send(OutputStream out, byte[] update) throws IOException {
        out.write(Http2Frames.message(stream, update));
    }
}
