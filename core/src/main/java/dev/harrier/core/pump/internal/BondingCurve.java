package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;

/** A coin's curve account. It does not name its mint. Migration zeroes the reserves, so test {@code complete} first. */
public record BondingCurve(
        long virtualTokenReserves,
        long virtualQuoteReserves,
        long realTokenReserves,
        long realQuoteReserves,
        long tokenTotalSupply,
        boolean complete,
        Address creator,
        boolean isMayhemMode,
        boolean isCashbackCoin,
        Address quoteMint,
        long creatorFeeBps,
        boolean canEditCreatorFee,
        boolean isHolderReward,
        long creatorFee,
        long protocolFees,
        int depth,
        long initialVirtualQuoteReserves,
        long postCompleteBaseOut,
        long postCompleteQuoteIn,
        long createdAtSlot,
        Address taxExemptCreator) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("17b7f83760d8ac60");

    public static BondingCurve read(byte[] data) {
        BorshReader in = new BorshReader("BondingCurve", DISCRIMINATOR, Span.of(data));
        BondingCurve curve = new BondingCurve(
                in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.bool(), in.key(), in.bool(), in.bool(), in.key(),
                in.u64(), in.bool(), in.bool(), in.u64(), in.u64(), in.u8(), in.u64(), in.u64(), in.u64(), in.u64(),
                in.key());
        return in.requiring(6, curve);
    }

    public Reserves reserves() {
        return new Reserves(virtualTokenReserves, virtualQuoteReserves, realTokenReserves, realQuoteReserves);
    }
}
