package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BorshReader;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;

/** A pool has opened. Anyone can open one, so see {@link #isCanonical}. */
public record CreatePoolEvent(
        long timestamp,
        int index,
        Address creator,
        Address baseMint,
        Address quoteMint,
        int baseMintDecimals,
        int quoteMintDecimals,
        long baseAmountIn,
        long quoteAmountIn,
        long poolBaseAmount,
        long poolQuoteAmount,
        long minimumLiquidity,
        long initialLiquidity,
        long lpTokenAmountOut,
        int poolBump,
        Address pool,
        Address lpMint,
        Address userBaseTokenAccount,
        Address userQuoteTokenAccount,
        Address coinCreator,
        boolean isMayhemMode,
        long creatorFeeBps,
        boolean canEditCreatorFee,
        boolean isHolderReward) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("b1310cd2a076a774");

    public static CreatePoolEvent read(Span data) {
        BorshReader in = new BorshReader("CreatePoolEvent", DISCRIMINATOR, data);
        return in.requiring(
                18,
                new CreatePoolEvent(
                        in.u64(), in.u16(), in.key(), in.key(), in.key(), in.u8(), in.u8(), in.u64(), in.u64(),
                        in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.u8(), in.key(), in.key(), in.key(),
                        in.key(), in.key(), in.bool(), in.u64(), in.bool(), in.bool()));
    }

    /** Whether this is the pool that the coin's curve migrated to. */
    public boolean isCanonical() {
        return index == 0 && creator.equals(PumpSwap.poolAuthority(baseMint));
    }
}
