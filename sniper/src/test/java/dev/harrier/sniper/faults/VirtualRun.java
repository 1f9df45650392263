package dev.harrier.sniper.faults;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.TestRuns;
import dev.harrier.sniper.event.internal.InlineListener;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.runtime.internal.SniperRun;
import io.netty.channel.Channel;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/**
 * The whole sniper, from its sockets' bytes to its events, against virtual providers in virtual time. One seed always gives one run.
 * It buys at 40 SOL of virtual reserves.
 */
final class VirtualRun implements AutoCloseable {
    static final Address BUYER = Programs.USDC;

    enum Protocol {
        GEYSER,
        WEBSOCKET
    }

    final VirtualLoop loop;
    final VirtualChain chain;
    final VirtualNode node;
    final List<VirtualProvider> providers = new ArrayList<>();
    final List<SniperEvent> events = new ArrayList<>();
    final SniperBuilder builder = Sniper.builder();

    /** What the price server answers, and how often it has. */
    int priceStatus = 200;

    int priceCalls;
    RunStatus status;
    private SniperRun run;

    private final class Listener implements InlineListener, RunStatus.Listener {
        @Override
        public void accept(SniperEvent event) {
            events.add(event);
        }

        @Override
        public void status(RunStatus next) {
            status = next;
        }
    }

    VirtualRun(long seed, Protocol... feeds) {
        Random random = new Random(seed);
        loop = new VirtualLoop(random.nextLong());
        chain = new VirtualChain(loop, new Random(random.nextLong()));
        node = new VirtualNode(loop, chain);
        loop.connectTo(this::connect);
        for (Protocol protocol : feeds) {
            String name = "feed" + providers.size();
            builder.feed(
                    name, URI.create((protocol == Protocol.GEYSER ? "http://" : "ws://") + name + ".invalid"), null);
            providers.add(new VirtualProvider(loop, chain, protocol == Protocol.GEYSER));
        }
        builder.rpcUrl(URI.create("http://node.invalid"))
                .minMarketCapUsd(BigDecimal.valueOf(4_000))
                .collectionWindow(Duration.ZERO)
                .monitoringWindow(Duration.ofMinutes(5))
                .buyer(BUYER)
                .clock(loop.clock())
                .listener(new Listener());
    }

    /** Starts the sniper, and gives it time to connect. */
    VirtualRun start() {
        run = TestRuns.start(builder, loop);
        return pass(2_000);
    }

    VirtualRun pass(long millis) {
        loop.pass(millis);
        return this;
    }

    VirtualProvider provider() {
        return providers.get(0);
    }

    boolean hasEnded() {
        return !events.isEmpty() && events.get(events.size() - 1) instanceof SniperEvent.Summary;
    }

    /** Null if it was stopped, and did not stop by itself. */
    SniperRun.Failure failure() {
        return run.ended().join().orElse(null);
    }

    SniperEvent.Summary stop(boolean recorded) throws InterruptedException {
        run.requestStop();
        // Sockets are closed at once, as one that is half-open would wait on a real timer.
        loop.pass(0);
        providers.forEach(VirtualProvider::reset);
        loop.pass(2_500);
        if (recorded && !hasEnded()) {
            loop.awaitOtherThread();
            loop.pass(0);
        }
        return all(SniperEvent.Summary.class).get(0);
    }

    <E extends SniperEvent> List<E> all(Class<E> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The whole SOL of virtual reserves at which each coin was bought. */
    List<Long> boughtAt() {
        return all(SniperEvent.Eligible.class).stream()
                .map(eligible -> eligible.valuation().virtualSolReserves() / VirtualChain.SOL)
                .toList();
    }

    /** Their codes, but for the one that every run on the virtual node has. */
    List<String> warnings() {
        return all(SniperEvent.Warning.class).stream()
                .map(SniperEvent.Warning::code)
                .filter(code -> !code.equals("fees"))
                .toList();
    }

    /** In the loop's milliseconds. */
    long timeOf(SniperEvent event) {
        return event.time().toEpochMilli() - VirtualLoop.EPOCH_MILLIS - loop.clockErrorMillis;
    }

    private CompletableFuture<Channel> connect(URI url) {
        CompletableFuture<Channel> connected = new CompletableFuture<>();
        loop.after(30, () -> {
            String host = url.getHost();
            VirtualSocket socket = connected.isDone()
                    ? null
                    : host.startsWith("node")
                            ? node.accept()
                            : host.startsWith("feed")
                                    ? providers.get(host.charAt(4) - '0').accept()
                                    : priceServer();
            if (socket == null) {
                connected.completeExceptionally(new IOException("connection refused"));
            } else {
                connected.complete(socket.client);
            }
        });
        return connected;
    }

    private VirtualSocket priceServer() {
        return new VirtualSocket(loop) {
            @Override
            void read() {
                if (request() != null) {
                    priceCalls++;
                    respond(priceStatus, "{\"solana\":{\"usd\":101}}");
                }
            }
        };
    }

    @Override
    public void close() {
        loop.group().shutdownGracefully(0, 0, SECONDS);
    }
}
