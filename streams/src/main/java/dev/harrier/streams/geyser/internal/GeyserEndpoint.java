package dev.harrier.streams.geyser.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Urls;
import io.grpc.Codec;
import io.grpc.DecompressorRegistry;
import io.grpc.Metadata;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.channel.ChannelOption;
import java.net.URI;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * A Geyser provider, and the patience that it gets.
 *
 * @param url {@code https://} for TLS, {@code http://} for plaintext
 * @param token sent as {@code x-token}, or null
 * @param stallSeconds how long slots may stand still before the stream is taken for dead
 */
public record GeyserEndpoint(URI url, @Nullable String token, Network network, int maxMessageBytes, int stallSeconds) {
    /** Blocks of 24 MB have been seen. */
    public static final int MAX_MESSAGE_BYTES = 64 << 20;

    public static final int STALL_SECONDS = 10;

    private static final int WINDOW_BYTES = 4 << 20;

    public GeyserEndpoint {
        url = Urls.require(url, "https", "http");
        if (token != null && !token.matches("[ -~]*")) {
            throw new IllegalArgumentException("a token may hold only printable ASCII characters");
        }
    }

    public GeyserEndpoint(URI url, @Nullable String token) {
        this(url, token, Network.DIRECT, MAX_MESSAGE_BYTES, STALL_SECONDS);
    }

    /** Reads the trust store, so it is not for the loop. What it returns is. */
    NettyChannelBuilder channels(Loop loop) {
        NettyChannelBuilder builder = NettyChannelBuilder.forAddress(Urls.host(url), Urls.port(url))
                .eventLoopGroup(loop.group())
                .channelType(loop.channelType())
                .executor(loop::run) // no hop to another thread for a message, and everything else comes to the loop
                .withOption(ChannelOption.TCP_NODELAY, true)
                .maxInboundMessageSize(maxMessageBytes)
                .flowControlWindow(WINDOW_BYTES)
                .keepAliveTime(30, SECONDS)
                // Servers compress for a client that offers gzip, and that costs time at both ends.
                .decompressorRegistry(DecompressorRegistry.emptyInstance()
                        .with(new Codec.Gzip(), false)
                        .with(Codec.Identity.NONE, false))
                .disableRetry()
                .disableServiceConfigLookUp()
                .userAgent("harrier");
        try {
            return Urls.isSecure(url)
                    ? builder.sslContext(
                            GrpcSslContexts.configure(network.tls()).build())
                    : builder.usePlaintext();
        } catch (SSLException e) {
            throw Failures.of(e, redactor());
        }
    }

    Metadata headers() {
        Metadata headers = new Metadata();
        if (token != null && !token.isEmpty()) {
            headers.put(Metadata.Key.of("x-token", Metadata.ASCII_STRING_MARSHALLER), token);
        }
        return headers;
    }

    Redactor redactor() {
        return new Redactor(url, token);
    }

    @Override
    public String toString() {
        return Redactor.url(url);
    }
}
