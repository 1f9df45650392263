package dev.harrier.bron;

import dev.harrier.transport.ServiceException;
import java.time.Duration;
import java.util.Optional;

/**
 * Bron answered with an error. Its message is Bron's own, free of secrets and control characters. Safe to read on any
 * thread.
 */
public final class BronException extends ServiceException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String code;
    private final String correlationId;

    /** The correlation id is empty if there is none. */
    public BronException(
            Kind kind, String message, Duration retryAfter, int status, String code, String correlationId) {
        super(kind, message, retryAfter);
        this.status = status;
        this.code = code;
        this.correlationId = correlationId;
    }

    /** The HTTP status. */
    public int status() {
        return status;
    }

    /** Bron's name for the error, such as {@code not-found}; failing that, the status in words. */
    public String code() {
        return code;
    }

    /** What Bron's support needs to find the request. */
    public Optional<String> correlationId() {
        return correlationId.isEmpty() ? Optional.empty() : Optional.of(correlationId);
    }
}
