package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BorshReader;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;

/**
 * A buy in a pool. Its reserves are those <em>before</em> the trade. {@code quoteAmountIn} and {@code
 * userQuoteAmountIn} swap meanings between instructions, so use {@link #quoteAmount}.
 */
public record BuyEvent(
        @Override long timestamp,
        long baseAmountOut,
        long maxQuoteAmountIn,
        long userBaseTokenReserves,
        long userQuoteTokenReserves,
        long poolBaseTokenReserves,
        long poolQuoteTokenReserves,
        long quoteAmountIn,
        long lpFeeBasisPoints,
        long lpFee,
        long protocolFeeBasisPoints,
        long protocolFee,
        long quoteAmountInWithLpFee,
        long userQuoteAmountIn,
        @Override Address pool,
        @Override Address user,
        Address userBaseTokenAccount,
        Address userQuoteTokenAccount,
        Address protocolFeeRecipient,
        Address protocolFeeRecipientTokenAccount,
        @Override Address coinCreator,
        long coinCreatorFeeBasisPoints,
        long coinCreatorFee,
        boolean trackVolume,
        long totalUnclaimedTokens,
        long totalClaimedTokens,
        long currentSolVolume,
        long lastUpdateTimestamp,
        long minBaseAmountOut,
        String ixName,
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

    public static final byte[] DISCRIMINATOR = Pump.discriminator("67f4521f2cf57777");

    public static BuyEvent read(Span data) {
        BorshReader in = new BorshReader("BuyEvent", DISCRIMINATOR, data);
        return in.requiring(
                20,
                new BuyEvent(
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.key(),
                        in.key(),
                        in.key(),
                        in.key(),
                        in.key(),
                        in.key(),
                        in.key(),
                        in.u64(),
                        in.u64(),
                        in.bool(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.string(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.i128(),
                        in.bool(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64(),
                        in.u64()));
    }

    @Override
    public boolean isBuy() {
        return true;
    }

    @Override
    public long tokens() {
        return baseAmountOut;
    }

    @Override
    public long quoteAmount() {
        return quoteAmountInWithLpFee + protocolFee + coinCreatorFee + cashback;
    }

    @Override
    public PoolReserves reserves() {
        long kept = PoolReserves.feesKept(protocolFeeRecipient, protocolFee - buybackFee + coinCreatorFee);
        // A buy into no account spends the boost, and burns what it buys.
        long burnt = userBaseTokenAccount.equals(Programs.ZERO) ? baseAmountOut : 0;
        return PoolReserves.reported(
                poolBaseTokenReserves - baseAmountOut,
                poolQuoteTokenReserves + virtualQuoteReserves + quoteAmountInWithLpFee,
                virtualQuoteReserves - kept + creatorFeeUnclaimed,
                baseSupply - burnt);
    }
}
