package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import java.util.List;

/**
 * A buy or a sell. Reserves are those after the trade, and amounts exclude fees. On a coin that is not quoted in SOL
 * the {@code sol} fields are 0, and older layouts lack the {@code quote} ones: {@link #reserves} and {@link #amount}
 * choose.
 */
public record TradeEvent(
        @Override Address mint,
        long solAmount,
        long tokenAmount,
        boolean isBuy,
        Address user,
        long timestamp,
        long virtualSolReserves,
        long virtualTokenReserves,
        long realSolReserves,
        long realTokenReserves,
        Address feeRecipient,
        long feeBasisPoints,
        long fee,
        Address creator,
        long creatorFeeBasisPoints,
        long creatorFee,
        boolean trackVolume,
        long totalUnclaimedTokens,
        long totalClaimedTokens,
        long currentSolVolume,
        long lastUpdateTimestamp,
        String ixName,
        boolean mayhemMode,
        long cashbackFeeBasisPoints,
        long cashback,
        long buybackFeeBasisPoints,
        long buybackFee,
        List<Shareholder> shareholders,
        Address quoteMint,
        long quoteAmount,
        long virtualQuoteReserves,
        long realQuoteReserves,
        long holderRewardsBps,
        long holderRewards,
        long creatorFeeUnclaimed,
        long quoteTransferFee,
        long block0Fee)
        implements PumpEvent {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("bddb7fd34ee661ee");
    /** Where the mint is in the event's bytes. */
    public static final int MINT_OFFSET = Pump.DISCRIMINATOR_LENGTH;
    /** Where the chain's time is: after the mint, two amounts, the side and the user. */
    public static final int TIMESTAMP_OFFSET = MINT_OFFSET + 2 * Address.LENGTH + 2 * Long.BYTES + 1;

    /** The size of the oldest layout. */
    public static final int MIN_LENGTH = 129;

    public record Shareholder(Address address, int shareBps) {}

    public static TradeEvent read(Span data) {
        BorshReader in = new BorshReader("TradeEvent", DISCRIMINATOR, data);
        TradeEvent event = new TradeEvent(
                in.key(),
                in.u64(),
                in.u64(),
                in.bool(),
                in.key(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.key(),
                in.u64(),
                in.u64(),
                in.key(),
                in.u64(),
                in.u64(),
                in.bool(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.string(),
                in.bool(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.vector(Address.LENGTH + 2, item -> new Shareholder(item.key(), item.u16())),
                in.key(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64());
        return in.requiring(10, event);
    }

    /** A trade of which no more is known than how it moved the curve, and who made it. */
    public static TradeEvent brief(
            Address mint, Address user, boolean isBuy, long amount, long tokens, Reserves after, Address creator) {
        return new TradeEvent(
                mint,
                amount,
                tokens,
                isBuy,
                user,
                0,
                after.virtualQuote(),
                after.virtualToken(),
                after.realQuote(),
                after.realToken(),
                Programs.ZERO,
                0,
                0,
                creator,
                0,
                0,
                false,
                0,
                0,
                0,
                0,
                "",
                false,
                0,
                0,
                0,
                0,
                List.of(),
                Programs.ZERO,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0);
    }

    public Reserves reserves() {
        return virtualQuoteReserves != 0
                ? new Reserves(virtualTokenReserves, virtualQuoteReserves, realTokenReserves, realQuoteReserves)
                : new Reserves(virtualTokenReserves, virtualSolReserves, realTokenReserves, realSolReserves);
    }

    /** What was paid or received, in quote units. */
    public long amount() {
        return quoteAmount != 0 ? quoteAmount : solAmount;
    }

    /** The virtual token reserves that this trade found. */
    public long virtualTokenReservesBefore() {
        return isBuy ? virtualTokenReserves + tokenAmount : virtualTokenReserves - tokenAmount;
    }
}
