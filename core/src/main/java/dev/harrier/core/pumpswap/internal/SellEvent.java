package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BorshReader;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;

/** A sale in a pool. Its reserves are those <em>before</em> the trade. */
public record SellEvent(
        @Override long timestamp,
        long baseAmountIn,
        long minQuoteAmountOut,
        long userBaseTokenReserves,
        long userQuoteTokenReserves,
        long poolBaseTokenReserves,
        long poolQuoteTokenReserves,
        long quoteAmountOut,
        long lpFeeBasisPoints,
        long lpFee,
        long protocolFeeBasisPoints,
        long protocolFee,
        long quoteAmountOutWithoutLpFee,
        long userQuoteAmountOut,
        @Override Address pool,
        @Override Address user,
        Address userBaseTokenAccount,
        Address userQuoteTokenAccount,
        Address protocolFeeRecipient,
        Address protocolFeeRecipientTokenAccount,
        @Override Address coinCreator,
        long coinCreatorFeeBasisPoints,
        long coinCreatorFee,
        long cashbackFeeBasisPoints,
        long cashback,
        long buybackFeeBasisPoints,
        long buybackFee,
        long virtualQuoteReserves,
        boolean canBoost,
        long baseSupply,
        long holderRewardsBps,
        long holderRewards,
        long creatorFeeUnclaimed,
        long quoteTransferFee)
        implements PoolTrade {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("3e2f370aa503dc2a");

    public static SellEvent read(Span data) {
        BorshReader in = new BorshReader("SellEvent", DISCRIMINATOR, data);
        return in.requiring(
                20,
                new SellEvent(
                        in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.u64(),
                        in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.key(), in.key(), in.key(), in.key(),
                        in.key(), in.key(), in.key(), in.u64(), in.u64(), in.u64(), in.u64(), in.u64(), in.u64(),
                        in.i128(), in.bool(), in.u64(), in.u64(), in.u64(), in.u64(), in.u64()));
    }

    @Override
    public boolean isBuy() {
        return false;
    }

    @Override
    public long tokens() {
        return baseAmountIn;
    }

    @Override
    public long quoteAmount() {
        return userQuoteAmountOut;
    }

    @Override
    public PoolReserves reserves() {
        long kept = PoolReserves.feesKept(protocolFeeRecipient, protocolFee - buybackFee + coinCreatorFee);
        return PoolReserves.reported(
                poolBaseTokenReserves + baseAmountIn,
                poolQuoteTokenReserves + virtualQuoteReserves - quoteAmountOutWithoutLpFee,
                virtualQuoteReserves - kept + creatorFeeUnclaimed,
                baseSupply);
    }
}
