package dev.harrier.transport.internal;

import dev.harrier.transport.ServiceException;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.proxy.HttpProxyHandler;
import io.netty.handler.proxy.ProxyHandler;
import io.netty.handler.proxy.Socks5ProxyHandler;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ApplicationProtocolNames;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Opens a connection to a URL's server, through the proxy and the TLS handshake. Call it on its loop. */
public final class Dialer {
    /** Name lookups and the trust store block, so they get threads of their own. */
    private static final Executor BLOCKING =
            Executors.newCachedThreadPool(new DefaultThreadFactory("harrier-dial", true));

    private final Loop loop;
    private final Network network;
    private final boolean http2;
    private @Nullable SslContext tls;

    Dialer(Loop loop, Network network) {
        this(loop, network, false);
    }

    /** @param http2 whether TLS asks for HTTP/2 */
    public Dialer(Loop loop, Network network, boolean http2) {
        this.http2 = http2;
        this.loop = loop;
        this.network = network;
    }

    /** Completes on the loop. Completing or cancelling the result from outside gives the attempt up. */
    public CompletableFuture<Channel> dial(URI url) {
        return loop.connect(url, this::openSocket);
    }

    private CompletableFuture<Channel> openSocket(URI url) {
        CompletableFuture<Channel> result = new CompletableFuture<>();
        BLOCKING.execute(() -> {
            try {
                URI firstHop = Objects.requireNonNullElse(network.proxyFor(url), url);
                if (Urls.isSecure(url) || Urls.isSecure(firstHop)) {
                    tls();
                }
                List<InetAddress> addresses = List.of(InetAddress.getAllByName(Urls.host(firstHop)));
                loop.execute(() -> connect(url, addresses, Urls.port(firstHop), result));
            } catch (IllegalArgumentException malformedProxy) {
                loop.execute(() -> result.completeExceptionally(new ServiceException(
                        ServiceException.Kind.REFUSED, String.valueOf(malformedProxy.getMessage()))));
            } catch (IOException | RuntimeException e) {
                loop.execute(() -> result.completeExceptionally(e));
            }
        });
        return result;
    }

    private synchronized SslContext tls() throws SSLException {
        if (tls == null) {
            SslContextBuilder builder = network.tls();
            if (http2) {
                builder.applicationProtocolConfig(new ApplicationProtocolConfig(
                        ApplicationProtocolConfig.Protocol.ALPN,
                                ApplicationProtocolConfig.SelectorFailureBehavior.NO_ADVERTISE,
                        ApplicationProtocolConfig.SelectedListenerFailureBehavior.ACCEPT,
                                ApplicationProtocolNames.HTTP_2));
            }
            tls = builder.build();
        }
        return tls;
    }

    private void connect(URI url, List<InetAddress> addresses, int port, CompletableFuture<Channel> result) {
        InetSocketAddress hop = new InetSocketAddress(addresses.get(0), port);
        ChannelFuture connecting = new Bootstrap()
                .group(loop.group())
                .channel(loop.channelType())
                .option(ChannelOption.TCP_NODELAY, true)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, addresses.size() > 1 ? 3_000 : 10_000)
                .disableResolver()
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) throws SSLException {
                        OneReadBuffer.install(channel);
                        addLayers(channel, url, hop, result);
                    }
                })
                .connect(
                        network.proxyFor(url) == null
                                ? hop
                                : InetSocketAddress.createUnresolved(Urls.host(url), Urls.port(url)));
        Channel channel = connecting.channel();
        result.whenComplete((opened, failure) -> {
            if (!channel.equals(opened) && channel.isRegistered()) {
                channel.close();
            }
        });
        // If no socket could be made (too many open files), the channel has no loop, and Netty tells us on its own.
        connecting.addListener(connected -> loop.run(() -> {
            if (connected.isSuccess()) {
                awaitHandshakes(channel, result);
            } else if (addresses.size() > 1 && !result.isDone()) {
                connect(url, addresses.subList(1, addresses.size()), port, result);
            } else {
                result.completeExceptionally(connected.cause());
            }
        }));
    }

    private void addLayers(Channel channel, URI url, InetSocketAddress hop, CompletableFuture<Channel> result)
            throws SSLException {
        ChannelPipeline pipeline = channel.pipeline();
        URI proxy = network.proxyFor(url);
        if (proxy != null) {
            if (Urls.isSecure(proxy)) {
                pipeline.addLast(tls().newHandler(channel.alloc(), Urls.host(proxy), Urls.port(proxy)));
            }
            pipeline.addLast(tunnel(proxy, hop));
        }
        if (Urls.isSecure(url)) {
            pipeline.addLast(tls().newHandler(channel.alloc(), Urls.host(url), Urls.port(url)));
        }
        pipeline.addLast(new ChannelInboundHandlerAdapter() {
            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                if (!result.completeExceptionally(cause) && !result.isCompletedExceptionally()) {
                    context.fireExceptionCaught(cause);
                }
            }
        });
    }

    private static ProxyHandler tunnel(URI proxy, InetSocketAddress address) {
        String user = Objects.requireNonNullElse(proxy.getUserInfo(), "");
        int colon = user.indexOf(':');
        String name = colon < 0 ? user : user.substring(0, colon);
        String password = colon < 0 ? "" : user.substring(colon + 1);
        if (proxy.getScheme().startsWith("socks5")) {
            return new Socks5ProxyHandler(address, name, password);
        }
        return user.isEmpty() ? new HttpProxyHandler(address) : new HttpProxyHandler(address, name, password);
    }

    /** Nearest hop first, since each fails with the one below it, but without its reason. */
    private static void awaitHandshakes(Channel channel, CompletableFuture<Channel> result) {
        List<Future<Channel>> handshakes = new ArrayList<>();
        for (ChannelHandler layer : channel.pipeline().toMap().values()) {
            if (layer instanceof SslHandler secure) {
                handshakes.add(secure.handshakeFuture());
            } else if (layer instanceof ProxyHandler tunnel) {
                handshakes.add(tunnel.connectFuture());
            }
        }
        awaitNext(handshakes.iterator(), channel, result);
    }

    private static void awaitNext(
            Iterator<Future<Channel>> handshakes, Channel channel, CompletableFuture<Channel> result) {
        if (!handshakes.hasNext()) {
            result.complete(channel);
            return;
        }
        handshakes.next().addListener(done -> {
            if (done.isSuccess()) {
                awaitNext(handshakes, channel, result);
            } else {
                result.completeExceptionally(done.cause());
            }
        });
    }
}
