package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import java.util.Objects;

/**
 * What trading a coin depends on, its reserves apart.
 *
 * @param quoteMint the zero key for SOL
 * @param creator the curve's current one, which can change
 * @param creatorFeeBps 0 where the schedule applies
 * @param supply the mint's, which is what a market cap counts
 * @param opening the curve as it opened
 */
public record Coin(
        Address mint,
        Address bondingCurve,
        Address tokenProgram,
        Address quoteMint,
        Address creator,
        boolean mayhem,
        boolean cashback,
        long creatorFeeBps,
        long supply,
        Reserves opening) {

    public static final long STANDARD_SUPPLY = 1_000_000_000_000_000L;
    public static final long MAYHEM_SUPPLY = 2 * STANDARD_SUPPLY;

    /** A coin whose curve opened as the standard one does. */
    public Coin(
            Address mint,
            Address bondingCurve,
            Address tokenProgram,
            Address quoteMint,
            Address creator,
            boolean mayhem,
            boolean cashback,
            long creatorFeeBps,
            long supply) {
        this(
                mint,
                bondingCurve,
                tokenProgram,
                quoteMint,
                creator,
                mayhem,
                cashback,
                creatorFeeBps,
                supply,
                Reserves.STANDARD);
    }

    public static Coin of(CreateEvent launch) {
        long curveSupply = launch.tokenTotalSupply() == 0 ? STANDARD_SUPPLY : launch.tokenTotalSupply();
        boolean scheduled = Pump.isSol(launch.quoteMint()) || launch.quoteMint().equals(Programs.USDC);
        return new Coin(
                launch.mint(),
                launch.bondingCurve(),
                // Events without this field are older than Token-2022 coins.
                launch.tokenProgram().equals(Programs.ZERO) ? Programs.TOKEN : launch.tokenProgram(),
                launch.quoteMint(),
                launch.creator(),
                launch.isMayhemMode(),
                launch.isCashbackEnabled(),
                scheduled ? 0 : launch.creatorFeeBps(),
                // A mayhem coin is minted twice over: the second half is for the Mayhem program to trade.
                launch.isMayhemMode() ? 2 * curveSupply : curveSupply,
                Objects.requireNonNullElse(launch.reserves(), Reserves.STANDARD));
    }

    public Coin withCreator(Address newCreator) {
        return new Coin(
                mint,
                bondingCurve,
                tokenProgram,
                quoteMint,
                newCreator,
                mayhem,
                cashback,
                creatorFeeBps,
                supply,
                opening);
    }

    /** The supply that the curve states, by which the program picks a fee tier. A mayhem coin's mint has twice that. */
    public long curveSupply() {
        return mayhem ? supply / 2 : supply;
    }

    /** Whether our buy goes on into the future pool once the curve is sold out. On other coins it fails there. */
    public boolean spillsOver() {
        return !mayhem && !cashback;
    }

    public boolean quotedInSol() {
        return Pump.isSol(quoteMint);
    }
}
