package dev.harrier.transport.internal;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which proxy to use, by the conventions that most command-line tools share. */
public final class Proxies {
    private static final String[] SCHEMES = {"http", "https", "socks5", "socks5h"};
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d{1,5})");

    private Proxies() {}

    /** @throws IllegalArgumentException unless it is {@code scheme://[user:password@]host[:port]}; it is not quoted */
    public static URI parse(String text) {
        URI proxy = Urls.parse(text, SCHEMES);
        if (proxy.getRawPath().length() > 1 || proxy.getRawQuery() != null || proxy.getRawFragment() != null) {
            throw new IllegalArgumentException(
                    "expected nothing after the port; percent-encode any / ? # or @ in the password");
        }
        return proxy;
    }

    /**
     * The proxy that {@code HTTPS_PROXY} or {@code HTTP_PROXY} names for a server, or null if there is none, the server
     * is on loopback, or {@code NO_PROXY} lists it.
     *
     * @throws IllegalArgumentException naming the variable, if it is malformed
     */
    public static @Nullable URI fromEnvironment(URI server, Map<String, String> environment) {
        String name = Urls.isSecure(server) ? "HTTPS_PROXY" : "HTTP_PROXY";
        String value = variable(environment, name);
        String host = Urls.host(server).toLowerCase(Locale.ROOT);
        String direct = "localhost,127.0.0.0/8,::1," + variable(environment, "NO_PROXY");
        if (value.isEmpty()
                || Arrays.stream(direct.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                        .anyMatch(entry -> covers(entry, host, Urls.port(server)))) {
            return null;
        }
        try {
            return parse(value.contains("://") ? value : "http://" + value);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage());
        }
    }

    private static String variable(Map<String, String> environment, String name) {
        String upper = environment.getOrDefault(name, "").strip();
        return upper.isEmpty()
                ? environment.getOrDefault(name.toLowerCase(Locale.ROOT), "").strip()
                : upper;
    }

    private static boolean covers(String entry, String host, int port) {
        Matcher withPort = HOST_AND_PORT.matcher(entry);
        if (withPort.matches()) {
            return Integer.parseInt(withPort.group(2)) == port && covers(withPort.group(1), host, port);
        }
        byte[] network = NetUtil.createByteArrayFromIpAddressString(entry.replaceFirst("/\\d{1,3}$", ""));
        byte[] address = NetUtil.createByteArrayFromIpAddressString(host);
        if (network != null) {
            int slash = entry.indexOf('/');
            int hostBits = slash < 0 ? 0 : 8 * network.length - Integer.parseInt(entry.substring(slash + 1));
            return address != null
                    && address.length == network.length
                    && new BigInteger(1, address)
                                    .xor(new BigInteger(1, network))
                                    .bitLength()
                            <= hostBits;
        }
        String domain = entry.replaceFirst("^\\*?\\.", "");
        return entry.equals("*") || host.equals(entry) || (!domain.isEmpty() && host.endsWith("." + domain));
    }
}
