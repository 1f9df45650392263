package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BorshReader;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;

/**
 * A pool's account. Its reserves are the balances of its two token accounts.
 *
 * @param virtualQuoteReserves signed: the boost, less the two kinds of fee that wait in the quote account
 */
public record Pool(
        int poolBump,
        int index,
        Address creator,
        Address baseMint,
        Address quoteMint,
        Address lpMint,
        Address poolBaseTokenAccount,
        Address poolQuoteTokenAccount,
        long lpSupply,
        Address coinCreator,
        boolean isMayhemMode,
        boolean isCashbackCoin,
        long virtualQuoteReserves,
        long creatorFeeBps,
        boolean canEditCreatorFee,
        boolean isHolderReward,
        long protocolFees,
        long creatorFees) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("f19a6d0411b16dbc");

    public static Pool read(byte[] data) {
        BorshReader in = new BorshReader("Pool", DISCRIMINATOR, Span.of(data));
        return in.requiring(
                9,
                new Pool(
                        in.u8(), in.u16(), in.key(), in.key(), in.key(), in.key(), in.key(), in.key(), in.u64(),
                        in.key(), in.bool(), in.bool(), in.i128(), in.u64(), in.bool(), in.bool(), in.u64(), in.u64()));
    }

    /** From the balances of the two token accounts, and the mint's supply. */
    public PoolReserves reserves(long baseBalance, long quoteBalance, long supply) {
        return new PoolReserves(
                baseBalance,
                quoteBalance + virtualQuoteReserves,
                virtualQuoteReserves + protocolFees + creatorFees,
                isMayhemMode ? Coin.STANDARD_SUPPLY : supply);
    }
}
