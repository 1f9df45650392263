package dev.harrier.transport.internal;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import io.netty.handler.proxy.ProxyConnectException;
import io.netty.handler.ssl.NotSslRecordException;
import java.net.UnknownHostException;
import java.nio.channels.ClosedChannelException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Turns what sockets and servers report into a {@link ServiceException} that a person can act on. */
public final class Failures {
    public static final String OUT_OF_MEMORY = "Java ran out of memory; give it more with -Xmx";

    private Failures() {}

    /** The exception that a future was really completed with. */
    public static Throwable unwrap(Throwable thrown) {
        boolean wrapper = thrown instanceof CompletionException || thrown instanceof ExecutionException;
        return wrapper && thrown.getCause() != null ? unwrap(thrown.getCause()) : thrown;
    }

    /** For what one of our own clients failed with, which is already free of secrets. */
    public static ServiceException of(Throwable thrown) {
        Throwable cause = unwrap(thrown);
        if (cause instanceof OutOfMemoryError) {
            return new ServiceException(Kind.TOO_LARGE, OUT_OF_MEMORY);
        }
        return cause instanceof ServiceException known
                ? known
                : new ServiceException(Kind.UNAVAILABLE, cause.getClass().getName());
    }

    public static ServiceException of(Throwable thrown, Redactor redactor) {
        Throwable root = thrown;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof ServiceException known) {
                return known;
            }
            if (cause instanceof OutOfMemoryError) {
                return of(cause);
            }
            if (cause instanceof CertificateException) {
                return new ServiceException(
                        Kind.UNTRUSTED, "the server's TLS certificate was refused: " + redactor.scrub(words(cause)));
            }
            if (cause instanceof ProxyConnectException refusal) {
                return ProxyFailure.of(refusal, redactor);
            }
            root = cause;
        }
        return new ServiceException(Kind.UNAVAILABLE, redactor.scrub(describe(root)));
    }

    private static String describe(Throwable cause) {
        if (cause instanceof UnknownHostException) {
            return "unknown host " + words(cause);
        }
        if (cause instanceof NotSslRecordException) {
            return "the server does not speak TLS on this port; should the URL be http:// or ws://?";
        }
        if (cause instanceof ClosedChannelException) {
            return "the connection closed";
        }
        // Native transports put the system call in front: "recvAddress(..) failed: Connection reset by peer".
        return words(cause).replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "");
    }

    private static String words(Throwable cause) {
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    }
}
