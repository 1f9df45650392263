package dev.harrier.core.pump;

import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;

/** A coin's bonding curve at one moment. It comes from a launch, or from the curve's account. */
public final class Curve {
    /**
     * What sets the price. The quote is SOL on most coins.
     *
     * @param realToken what is left to sell: 0 once the coin has graduated
     * @param realQuote what the curve holds to pay sellers with
     */
    public record Reserves(long virtualToken, long virtualQuote, long realToken, long realQuote) {
        static Reserves of(dev.harrier.core.pump.internal.Reserves from) {
            return new Reserves(from.virtualToken(), from.virtualQuote(), from.realToken(), from.realQuote());
        }

        dev.harrier.core.pump.internal.Reserves internal() {
            return new dev.harrier.core.pump.internal.Reserves(virtualToken, virtualQuote, realToken, realQuote);
        }
    }

    final Coin coin;
    private final Reserves reserves;

    Curve(Coin coin, Reserves reserves) {
        this.coin = coin;
        this.reserves = reserves;
    }

    /** Where a coin's curve account is. */
    public static Address address(Address mint) {
        return Pump.bondingCurve(mint);
    }

    /**
     * Decodes the data of the account at {@link #address}, which names neither of the other two.
     *
     * @param tokenProgram the owner of the mint's account
     */
    public static Curve decode(Address mint, Address tokenProgram, byte[] data) {
        if (!tokenProgram.equals(Programs.TOKEN) && !tokenProgram.equals(Programs.TOKEN_2022)) {
            throw new IllegalArgumentException(tokenProgram + " is not a token program");
        }
        BondingCurve account = BondingCurve.read(data);
        long supply = account.tokenTotalSupply() * (account.isMayhemMode() ? 2 : 1);
        return new Curve(
                new Coin(
                        mint,
                        address(mint),
                        tokenProgram,
                        account.quoteMint(),
                        account.creator(),
                        account.isMayhemMode(),
                        account.isCashbackCoin(),
                        account.creatorFeeBps(),
                        supply),
                Reserves.of(account.reserves()));
    }

    /** This curve as a later trade of its coin left it. */
    public Curve after(PumpEvent.Trade trade) {
        if (!trade.mint().equals(mint())) {
            throw new IllegalArgumentException("the trade is of another coin");
        }
        return new Curve(
                trade.creator().equals(Programs.ZERO) ? coin : coin.withCreator(trade.creator()), trade.after());
    }

    /** The coin. */
    public Address mint() {
        return coin.mint();
    }

    /** What the coin is traded for: wrapped SOL's mint if that is SOL. */
    public Address quoteMint() {
        return coin.quotedInSol() ? Programs.WRAPPED_SOL : coin.quoteMint();
    }

    /** All 0 once the coin has moved to its pool. */
    public Reserves reserves() {
        return reserves;
    }
}
