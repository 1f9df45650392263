package dev.harrier.outputs.dashboard.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.outputs.metrics.internal.Metrics;
import dev.harrier.outputs.metrics.internal.RunHealth;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.transport.internal.Loop;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.spi.SelectorProvider;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Serves the live page, {@code /metrics} and {@code /health} on 127.0.0.1. All its work is done on one thread of its own,
 * in ticks: take the events that have gathered, and send the pages what changed. Its methods may be called from any
 * thread.
 */
public final class DashboardServer implements AutoCloseable {
    static final int MAX_CONNECTIONS = 64;

    private static final String HOST = "127.0.0.1";
    private static final Duration TICK = Duration.ofMillis(250);
    /** Left to itself the kernel would hold minutes of updates for a page that has stopped reading. */
    private static final int SEND_BUFFER_BYTES = 128 << 10;

    private final boolean simulated;
    private final Clock clock;
    private final Duration tick;
    private final PageFiles files = new PageFiles();
    private final SseClients clients = new SseClients();
    private final EventBuffer buffer = new EventBuffer();
    private final RunHealth health;
    private final Metrics metrics;
    private final Loop loop = new Loop("harrier-dashboard");
    private final int port;
    private @Nullable DashboardState state;
    private int connections;

    DashboardServer(int port, boolean simulated, Clock clock, Duration tick) throws IOException {
        this.simulated = simulated;
        this.clock = clock;
        this.tick = tick;
        health = new RunHealth(clock);
        metrics = new Metrics(health, buffer::dropped);
        this.port = listen(port);
        loop.execute(this::scheduleTick);
    }

    public static DashboardServer start(int port, boolean simulated) throws IOException {
        return new DashboardServer(port, simulated, Clock.systemUTC(), TICK);
    }

    public URI url() {
        return URI.create("http://" + HOST + ":" + port + "/");
    }

    /** To be given to one sniper. */
    public Consumer<SniperEvent> listener() {
        return buffer;
    }

    /** Sends the pages the last changes, and frees the port. */
    @Override
    public synchronized void close() {
        if (loop.group().isShuttingDown()) {
            return;
        }
        // It is waited for, since a loop that is closing may shut its sockets before it runs its tasks.
        loop.group().submit(this::lastTick).awaitUninterruptibly(2, SECONDS);
        loop.close();
    }

    private int listen(int wanted) throws IOException {
        RequestHandler.Routes routes = new Routes();
        // An IPv4 socket, which tools list as 127.0.0.1 and not as a mapped IPv6 address.
        ChannelFactory<ServerChannel> sockets = () -> Epoll.isAvailable()
                ? new EpollServerSocketChannel(SocketProtocolFamily.INET)
                : new NioServerSocketChannel(SelectorProvider.provider(), SocketProtocolFamily.INET);
        ChannelFuture bound = new ServerBootstrap()
                .group(loop.group())
                .channelFactory(sockets)
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.closeFuture().addListener(closed -> connections--);
                        if (++connections > MAX_CONNECTIONS) {
                            channel.close();
                        } else {
                            channel.pipeline().addLast(new HttpServerCodec(), new RequestHandler(routes));
                        }
                    }
                })
                .bind(HOST, wanted)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            loop.close();
            // The native transport puts the call and the error's number before the system's words.
            throw new IOException(String.valueOf(bound.cause().getMessage()).replaceFirst(".*: ", ""), bound.cause());
        }
        return ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    private void scheduleTick() {
        loop.schedule(tick, this::scheduleTick);
        tick();
    }

    private void tick() {
        DashboardState current = catchUp();
        if (current != null) {
            Instant now = clock.instant();
            clients.send(() -> current.snapshot(now), () -> current.changes(now));
            current.forgetChanges();
            if (clients.isEmpty()) {
                buffer.signals().cancel();
            } else {
                buffer.signals().ask(current::watchedMints);
            }
        }
    }

    private void lastTick() {
        tick();
        clients.closeAll();
    }

    /** Returns null until the sniper has started. */
    private @Nullable DashboardState catchUp() {
        RunStatus status = buffer.status();
        if (status == null) {
            return null;
        }
        health.status(status);
        metrics.status(status);
        DashboardState current =
                state != null ? state : new DashboardState(status, simulated, files.version(), health, metrics);
        state = current;
        // First, so that the signals that a coin ended with replace any that were read just before.
        buffer.signals().drain(current::signals);
        buffer.drain(event -> {
            health.accept(event);
            metrics.accept(event);
            current.accept(event);
        });
        current.advance(status);
        return current;
    }

    private final class Routes implements RequestHandler.Routes {
        @Override
        public PageFiles files() {
            return files;
        }

        @Override
        public SseClients clients() {
            return clients;
        }

        @Override
        public String metrics() {
            catchUp();
            return metrics.scrape();
        }

        @Override
        public @Nullable String problem() {
            catchUp();
            return health.problem();
        }

        @Override
        public List<String> lateness() {
            return health.lateness();
        }
    }
}
