package dev.harrier.core.pump.internal;

/** What a trade pays on top of its price, in basis points. Each fee rounds up on its own. */
public record FeeRates(long protocolBps, long creatorBps) {
    public static final FeeRates NONE = new FeeRates(0, 0);
}
