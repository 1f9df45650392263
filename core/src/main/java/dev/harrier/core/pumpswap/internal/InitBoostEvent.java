package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BorshReader;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;

/** Part of a new pool's quote has become virtual, to be spent on buying and burning the coin. The price stays. */
public record InitBoostEvent(
        long timestamp,
        Address mint,
        Address bondingCurve,
        Address pool,
        long virtualQuoteReserves,
        long realQuoteReservesAfter) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("ae7c4af90451f611");

    public static InitBoostEvent read(Span data) {
        BorshReader in = new BorshReader("InitBoostEvent", DISCRIMINATOR, data);
        return in.requiring(6, new InitBoostEvent(in.u64(), in.key(), in.key(), in.key(), in.i128(), in.u64()));
    }
}
