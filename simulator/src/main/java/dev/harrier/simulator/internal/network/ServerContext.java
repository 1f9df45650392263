package dev.harrier.simulator.internal.network;

import dev.harrier.simulator.internal.chain.Ledger;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.ssl.SslContextBuilder;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a provider's servers share.
 *
 * @param token what callers must present, if anything
 */
public record ServerContext(
        Ledger ledger,
        NetworkFaults.ServerHooks hooks,
        EventLoopGroup loop,
        @Nullable String token,
        @Nullable Identity tls) {
    public record Identity(PrivateKey key, List<X509Certificate> chain) {
        public SslContextBuilder server() {
            return SslContextBuilder.forServer(key, chain);
        }

        @Override
        public String toString() {
            return "Identity";
        }
    }

    @SuppressWarnings("AddressSelection") // a literal, and the one that the URLs name
    public static InetSocketAddress loopback(int port) {
        return new InetSocketAddress("127.0.0.1", port);
    }

    public boolean admits(@Nullable String presented) {
        return token == null || token.equals(presented);
    }

    /** @param scheme {@code http} or {@code ws} */
    public URI url(String scheme, int port, String rest) {
        return URI.create(scheme + (tls == null ? "://127.0.0.1:" : "s://localhost:") + port + rest);
    }

    @Override
    public String toString() {
        return "ServerContext";
    }
}
