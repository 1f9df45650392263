package dev.harrier.transport.internal;

import dev.harrier.transport.ServiceException;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.proxy.ProxyConnectException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The proxy, and not the service behind it, turned a connection down. */
public final class ProxyFailure extends ServiceException {
    private static final long serialVersionUID = 1;
    private static final Pattern HTTP_STATUS = Pattern.compile("status: (\\d{3}).*");

    private ProxyFailure(Kind kind, String message) {
        super(kind, message);
    }

    /** Netty gives the reason only in words, after the protocol and the two addresses. */
    static ProxyFailure of(ProxyConnectException refusal, Redactor redactor) {
        String reason = redactor.scrub(String.valueOf(refusal.getMessage()).replaceFirst("^.* => [^,]*, ", ""));
        Matcher http = HTTP_STATUS.matcher(reason);
        int status = http.matches() ? Integer.parseInt(http.group(1)) : 0;
        // The proxy's own phrase is left out, since it may repeat the credentials.
        String words = status == 0 ? reason : "HTTP " + HttpResponseStatus.valueOf(status);
        if (status == 407 || status == 401 || reason.matches("authStatus.*|unexpected authMethod.*")) {
            return new ProxyFailure(
                    Kind.CREDENTIALS,
                    "the proxy refused its credentials (" + words + "); check user:password@ in the proxy's URL");
        }
        boolean lasting = status >= 300 && status < 500 && status != 408 && status != 429;
        return new ProxyFailure(lasting ? Kind.REFUSED : Kind.UNAVAILABLE, "the proxy made no connection: " + words);
    }
}
