package dev.harrier.transport.internal;

import io.netty.handler.ssl.SslContextBuilder;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to reach servers. Certificates and host names are always verified.
 *
 * @param proxy {@code http://}, {@code https://} or {@code socks5://}, with credentials in its user part; or null
 * @param authorities the only certificates to trust; empty for those of the JVM
 * @param environment where {@code HTTPS_PROXY} and its kin are looked up, if no proxy is given
 */
public record Network(@Nullable URI proxy, List<X509Certificate> authorities, Map<String, String> environment) {
    public static final Network DIRECT = new Network(null, List.of());

    public Network(@Nullable URI proxy, List<X509Certificate> authorities) {
        this(proxy, authorities, Map.of());
    }

    /** Through the proxies that this process's environment names. */
    public static Network system() {
        return new Network(null, List.of(), System.getenv());
    }

    /**
     * The proxy for one server, or null.
     *
     * @throws IllegalArgumentException naming the variable, if it is malformed
     */
    public @Nullable URI proxyFor(URI server) {
        return proxy != null ? proxy : Proxies.fromEnvironment(server, environment);
    }

    /** Building a context reads the trust store from disk: not for an event loop. */
    public SslContextBuilder tls() {
        SslContextBuilder builder = SslContextBuilder.forClient().endpointIdentificationAlgorithm("HTTPS");
        return authorities.isEmpty() ? builder : builder.trustManager(authorities);
    }

    @Override
    public String toString() {
        return proxy == null ? "direct" : "through " + Redactor.url(proxy);
    }
}
