package dev.harrier.transport;

import dev.harrier.transport.internal.Printable;
import java.time.Duration;

/**
 * A remote service did not do what was asked. The message is free of secrets and control characters. Safe to read on
 * any thread.
 */
public class ServiceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong. Later releases may add kinds. Safe on any thread. */
    public enum Kind {
        /** Down, slow or unreachable: worth trying again. */
        UNAVAILABLE,
        /** Too many requests: worth trying again, later. */
        RATE_LIMITED,
        /** The key is missing or wrong, or its plan does not allow this. */
        CREDENTIALS,
        /** The server's certificate did not pass verification. */
        UNTRUSTED,
        /** The request was turned down, or the answer made no sense. */
        REFUSED,
        /** A message was above the client's size limit. */
        TOO_LARGE
    }

    private final Kind kind;
    private final Duration retryAfter;

    /** A failure for which the server named no wait. */
    public ServiceException(Kind kind, String message) {
        this(kind, message, Duration.ZERO);
    }

    /** It takes no cause, because the messages of other libraries' exceptions may quote a URL and its key. */
    public ServiceException(Kind kind, String message, Duration retryAfter) {
        super(Printable.of(message));
        this.kind = kind;
        this.retryAfter = retryAfter;
    }

    /** What went wrong. */
    public Kind kind() {
        return kind;
    }

    /** How long the server asked to be left alone; zero if it did not. */
    public Duration retryAfter() {
        return retryAfter;
    }

    /** Whether the same request may succeed later. */
    public boolean isTransient() {
        return kind == Kind.UNAVAILABLE || kind == Kind.RATE_LIMITED;
    }

    /** What went wrong, in words; never null. */
    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
