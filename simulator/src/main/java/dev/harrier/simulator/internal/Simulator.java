package dev.harrier.simulator.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.network.ServerContext;
import dev.harrier.simulator.internal.program.Bank;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Pump.fun market behind real Geyser, JSON-RPC, WebSocket and price servers on loopback. Nothing happens, not even
 * slots, until {@link #play} is called or the {@link #market} is told to act. Safe on any thread.
 */
public final class Simulator implements AutoCloseable {
    private static final int MAX_LOGGED_CALLS = 10_000;

    /** Not to be changed once a simulator has started with them. */
    public static final class Options {
        long seed = 1;
        Clock clock = Clock.systemUTC();

        @Nullable
        String token;

        ServerContext.@Nullable Identity tls;
        int geyserPort;
        int httpPort;
        double solUsd = 150;
        int replaySlots = 300;
        long lagBytes = 64 << 20;

        @Nullable
        Function<Ledger, Bank> bank;

        /**
         * Has another bank answer reads and simulations. It is given the ledger, to add what it executes; the {@link
         * Simulator#market}'s launches and trades do not reach it.
         */
        public Options bank(Function<Ledger, Bank> value) {
            bank = value;
            return this;
        }

        public Options seed(long value) {
            seed = value;
            return this;
        }

        /** The source of every timestamp. It does not pace {@link Simulator#play}. */
        public Options clock(Clock value) {
            clock = value;
            return this;
        }

        /** Required as {@code x-token} on gRPC, and as {@code ?api-key=} on RPC and WebSocket. */
        public Options token(String value) {
            token = value;
            return this;
        }

        public Options geyserPort(int value) {
            geyserPort = value;
            return this;
        }

        public Options httpPort(int value) {
            httpPort = value;
            return this;
        }

        /** Serves TLS, under the name {@code localhost}. */
        public Options tls(PrivateKey key, X509Certificate... chain) {
            tls = new ServerContext.Identity(key, List.of(chain));
            return this;
        }

        public Options solUsd(double value) {
            solUsd = value;
            return this;
        }

        /** How many finished slots {@code from_slot} can reach back; 0 turns replay off. */
        public Options replaySlots(int value) {
            replaySlots = value;
            return this;
        }

        /** How far behind a reader may fall before it is cut off. */
        public Options lagBytes(long value) {
            lagBytes = value;
            return this;
        }
    }

    private final Options options;
    private final Market market;
    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("simulator-io", true), NioIoHandler.newFactory());
    private final ScheduledExecutorService player =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("simulator-market", true));
    private final List<Provider> providers = new CopyOnWriteArrayList<>();
    private final Deque<RpcCall> calls = new ArrayDeque<>();
    private boolean playing;
    private @Nullable Future<?> slots;
    private volatile @Nullable FaultInjector chaos;

    private Simulator(Options options) {
        this.options = options;
        this.market = new Market(options);
    }

    /** @throws UncheckedIOException if a port is taken */
    public static Simulator start(Options options) {
        Simulator simulator = new Simulator(options);
        try {
            simulator.addProvider();
            return simulator;
        } catch (RuntimeException e) {
            simulator.close();
            throw e;
        }
    }

    /** The default provider, to which this class's URLs belong. */
    public Provider provider() {
        return providers.get(0);
    }

    /** Another provider of the same market, on ports of its own. */
    public synchronized Provider addProvider() {
        try {
            Provider provider = new Provider(market, options, loop, providers.size(), this::log);
            providers.add(provider);
            return provider;
        } catch (IOException e) {
            throw new UncheckedIOException("the simulator cannot listen: " + e.getMessage(), e);
        }
    }

    public URI geyserUrl() {
        return provider().geyserUrl();
    }

    public URI rpcUrl() {
        return provider().rpcUrl();
    }

    public URI webSocketUrl() {
        return provider().webSocketUrl();
    }

    public URI priceUrl() {
        return provider().priceUrl();
    }

    public Market market() {
        return market;
    }

    /** From now on a slot passes every 200 ms, with nothing in it but what the {@link #market} is told to do. */
    public synchronized void keepTime() {
        if (!playing && slots == null) {
            slots = player.scheduleAtFixedRate(market::nextSlot, 0, SeededMarket.SLOT_MILLIS, MILLISECONDS);
        }
    }

    /** Starts the seeded market in real time, with slots of 200 ms. It runs until the simulator is closed. */
    public synchronized void play() {
        if (!playing) {
            playing = true;
            if (slots != null) {
                slots.cancel(false);
            }
            SeededMarket seeded = new SeededMarket(market, options.seed);
            player.scheduleAtFixedRate(() -> tick(seeded), 0, SeededMarket.TICK_MILLIS, MILLISECONDS);
        }
    }

    /**
     * While the market plays, disturbs the default provider every few seconds, and once refuses it a replay.
     *
     * @param narrator told of each fault just before it, on the market's thread, which it must not hold up
     */
    public void chaos(Consumer<String> narrator) {
        chaos = new FaultInjector(provider(), options.seed, narrator);
    }

    private void tick(SeededMarket seeded) {
        try {
            seeded.tick();
            FaultInjector trouble = chaos;
            if (trouble != null) {
                trouble.tick();
            }
        } catch (RuntimeException e) {
            // The executor would end the play without a word.
            if (!player.isShutdown()) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
            }
            throw e;
        }
    }

    /** The last 10,000 calls to any provider, oldest first, refused ones included. */
    public List<RpcCall> rpcCalls() {
        synchronized (calls) {
            return List.copyOf(calls);
        }
    }

    /** Open streams and sockets, at any provider, with a live transaction, logs or account subscription. */
    public int subscribers() {
        return providers.stream().mapToInt(Provider::subscribers).sum();
    }

    private void log(RpcCall call) {
        synchronized (calls) {
            if (calls.size() == MAX_LOGGED_CALLS) {
                calls.remove();
            }
            calls.add(call);
        }
    }

    /** Returns once the ports are free. */
    @Override
    public synchronized void close() {
        if (player.isShutdown()) {
            return;
        }
        player.shutdownNow();
        market.ledger().forgetAll();
        providers.forEach(Provider::close);
        loop.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly(5, SECONDS);
    }
}
