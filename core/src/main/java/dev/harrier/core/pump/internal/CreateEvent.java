package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import org.jspecify.annotations.Nullable;

/**
 * A launch. The oldest layout has no reserves or timestamp, which then read as 0.
 *
 * @param virtualSolReserves in quote units, even when the quote is not SOL
 */
public record CreateEvent(
        String name,
        String symbol,
        String uri,
        @Override Address mint,
        Address bondingCurve,
        Address user,
        Address creator,
        long timestamp,
        long virtualTokenReserves,
        long virtualSolReserves,
        long realTokenReserves,
        long tokenTotalSupply,
        Address tokenProgram,
        boolean isMayhemMode,
        boolean isCashbackEnabled,
        Address quoteMint,
        long virtualQuoteReserves,
        long creatorFeeBps,
        boolean isHolderReward,
        int depth)
        implements PumpEvent {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("1b72a94ddeeb6376");

    static CreateEvent read(Span data) {
        BorshReader in = new BorshReader("CreateEvent", DISCRIMINATOR, data);
        CreateEvent event = new CreateEvent(
                in.string(),
                in.string(),
                in.string(),
                in.key(),
                in.key(),
                in.key(),
                in.key(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.key(),
                in.bool(),
                in.bool(),
                in.key(),
                in.u64(),
                in.u64(),
                in.bool(),
                in.u8());
        return in.requiring(6, event);
    }

    /** The curve as it opens, or null if the event does not say. */
    public @Nullable Reserves reserves() {
        long quote = virtualQuoteReserves != 0 ? virtualQuoteReserves : virtualSolReserves;
        return virtualTokenReserves == 0 ? null : new Reserves(virtualTokenReserves, quote, realTokenReserves, 0);
    }

    /** Who launched the coin. Before the program knew creators, that was whoever signed. */
    public Address creatorOrUser() {
        return creator.equals(Programs.ZERO) ? user : creator;
    }
}
