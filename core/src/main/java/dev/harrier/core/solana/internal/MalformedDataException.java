package dev.harrier.core.solana.internal;

/** Bytes or text that do not follow their format. The only exception that a parser of ours may throw. */
public final class MalformedDataException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public MalformedDataException(String message) {
        super(message);
    }
}
