package dev.harrier.outputs.dashboard.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.outputs.metrics.internal.Metrics;
import dev.harrier.outputs.metrics.internal.Vitals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.internal.Status;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Serves the live page, {@code /metrics} and {@code /health} on 127.0.0.1. All its work is done on one thread of its own,
 * in beats: take the events that have gathered, and send the pages what changed. Its methods may be called from any
 * thread.
 */
public final class Dashboard implements AutoCloseable {
    static final int MOST_CONNECTIONS = 64;

    private static final String HOST = "127.0.0.1";
    private static final Duration BEAT = Duration.ofMillis(250);
    /** Left to itself the kernel would hold minutes of frames for a page that has stopped reading. */
    private static final int SEND_BUFFER_BYTES = 128 << 10;

    private final boolean simulated;
    private final Clock clock;
    private final Duration beat;
    private final PageFiles files = new PageFiles();
    private final Viewers viewers = new Viewers();
    private final Tap tap = new Tap();
    private final Vitals vitals;
    private final Metrics metrics;
    private final Loop loop = new Loop("harrier-dashboard");
    private final int port;
    private @Nullable Picture picture;
    private int connections;

    Dashboard(int port, boolean simulated, Clock clock, Duration beat) throws IOException {
        this.simulated = simulated;
        this.clock = clock;
        this.beat = beat;
        vitals = new Vitals(clock);
        metrics = new Metrics(vitals, tap::dropped);
        this.port = listen(port);
        loop.execute(this::keepBeating);
    }

    /**
     * @param port 0 for any free one
     * @param simulated whether the page is to say that the market is not real
     * @throws IOException if the port cannot be had
     */
    public static Dashboard start(int port, boolean simulated) throws IOException {
        return new Dashboard(port, simulated, Clock.systemUTC(), BEAT);
    }

    public URI url() {
        return URI.create("http://" + HOST + ":" + port + "/");
    }

    /** To be given to one sniper. */
    public Consumer<SniperEvent> listener() {
        return tap;
    }

    /** Sends the pages the last changes, and frees the port. */
    @Override
    public synchronized void close() {
        if (loop.group().isShuttingDown()) {
            return;
        }
        // It is waited for, since a loop that is closing may shut its sockets before it runs its tasks.
        loop.group().submit(this::lastBeat).awaitUninterruptibly(2, SECONDS);
        loop.close();
    }

    private int listen(int wanted) throws IOException {
        Exchange.Site site = new Site();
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
                        if (++connections > MOST_CONNECTIONS) {
                            channel.close();
                        } else {
                            channel.pipeline().addLast(new HttpServerCodec(), new Exchange(site));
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

    private void keepBeating() {
        loop.schedule(beat, this::keepBeating);
        beat();
    }

    private void beat() {
        Picture current = catchUp();
        if (current != null) {
            Instant now = clock.instant();
            viewers.send(() -> current.snapshot(now), () -> current.changes(now));
            current.forgetChanges();
        }
    }

    private void lastBeat() {
        beat();
        viewers.dismiss();
    }

    /** Returns null until the sniper has started. */
    private @Nullable Picture catchUp() {
        Status status = tap.status();
        if (status == null) {
            return null;
        }
        vitals.status(status);
        metrics.status(status);
        Picture current = picture != null ? picture : new Picture(status, simulated, files.edition(), vitals, metrics);
        picture = current;
        tap.drain(event -> {
            vitals.accept(event);
            metrics.accept(event);
            current.accept(event);
        });
        current.advance(status);
        return current;
    }

    private final class Site implements Exchange.Site {
        @Override
        public PageFiles files() {
            return files;
        }

        @Override
        public Viewers viewers() {
            return viewers;
        }

        @Override
        public String metrics() {
            catchUp();
            return metrics.scrape();
        }

        @Override
        public @Nullable String trouble() {
            catchUp();
            return vitals.trouble();
        }
    }
}
