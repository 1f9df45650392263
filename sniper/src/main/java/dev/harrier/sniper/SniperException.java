package dev.harrier.sniper;

import dev.harrier.transport.ServiceException;

/** Why a sniper stopped by itself. The message is free of secrets. Safe on any thread. */
public final class SniperException extends RuntimeException {
    /** The {@link #source} for the JSON-RPC server. */
    public static final String RPC = "json-rpc";
    /** The {@link #source} for the price server. */
    public static final String PRICE = "sol-price";

    private static final long serialVersionUID = 1;

    private final String source;

    SniperException(String source, Throwable cause) {
        super(source + ": " + (cause instanceof ServiceException ? cause.getMessage() : cause.toString()), cause);
        this.source = source;
    }

    /** A feed's name, {@link #RPC} or {@link #PRICE}. The cause is a {@link ServiceException} if the fault was theirs. */
    public String source() {
        return source;
    }
}
