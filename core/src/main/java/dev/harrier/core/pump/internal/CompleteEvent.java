package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;

/** The curve has sold out. */
public record CompleteEvent(
        Address user, @Override Address mint, Address bondingCurve, long timestamp, Address quoteMint)
        implements PumpEvent {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("5f72619cd42e9808");

    static CompleteEvent read(Span data) {
        BorshReader in = new BorshReader("CompleteEvent", DISCRIMINATOR, data);
        return in.requiring(4, new CompleteEvent(in.key(), in.key(), in.key(), in.u64(), in.key()));
    }
}
