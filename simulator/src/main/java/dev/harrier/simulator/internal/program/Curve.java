package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;

/**
 * A coin and the state of its bonding curve.
 *
 * @param unclaimedCreatorFee what version 3 trades have left on the curve for the creator
 */
public record Curve(
        Coin coin,
        Reserves reserves,
        long realQuote,
        long createdAtSlot,
        boolean holderReward,
        long unclaimedCreatorFee) {
    public Curve {
        reserves = new Reserves(reserves.virtualToken(), reserves.virtualQuote(), reserves.realToken(), realQuote);
    }

    public Curve(Coin coin, Reserves reserves, long realQuote, long createdAtSlot) {
        this(coin, reserves, realQuote, createdAtSlot, false, 0);
    }

    public boolean complete() {
        return reserves.realToken() == 0;
    }

    /** The quote as instructions name it. */
    public Address quoteMint() {
        return coin.quotedInSol() ? Programs.WRAPPED_SOL : coin.quoteMint();
    }

    public FeeRates rates() {
        long creatorBps = coin.creatorFeeBps() == 0 ? ProgramSettings.RATES.creatorBps() : coin.creatorFeeBps();
        return new FeeRates(ProgramSettings.RATES.protocolBps(), coin.creator().equals(Programs.ZERO) ? 0 : creatorBps);
    }

    /** The tokens that traders hold. */
    public long sold() {
        return Reserves.STANDARD.realToken() - reserves.realToken();
    }

    /** What a budget buys, or all that is left if that is less. */
    public Quote fill(long budget) {
        Quote quote = Quote.buyWithBudget(reserves, rates(), budget);
        return quote.tokens() > reserves.realToken() ? Quote.buyTokens(reserves, rates(), reserves.realToken()) : quote;
    }

    public Curve after(boolean buy, Quote quote) {
        long tokens = buy ? -quote.tokens() : quote.tokens();
        long net = buy ? quote.net() : -quote.net();
        return with(
                new Reserves(
                        reserves.virtualToken() + tokens, reserves.virtualQuote() + net, reserves.realToken() + tokens),
                Math.max(0, realQuote + net));
    }

    public Curve with(Reserves newReserves, long newRealQuote) {
        return new Curve(coin, newReserves, newRealQuote, createdAtSlot, holderReward, unclaimedCreatorFee);
    }

    Curve plusCreatorFee(long fee) {
        return new Curve(coin, reserves, realQuote, createdAtSlot, holderReward, unclaimedCreatorFee + fee);
    }

    public SubscribeUpdateAccountInfo account() {
        ByteWriter out = new ByteWriter().bytes(BondingCurve.DISCRIMINATOR);
        out.u64(reserves.virtualToken())
                .u64(reserves.virtualQuote())
                .u64(reserves.realToken())
                .u64(realQuote);
        out.u64(Coin.STANDARD_SUPPLY)
                .bool(complete())
                .key(coin.creator())
                .bool(coin.mayhem())
                .bool(coin.cashback());
        out.key(coin.quoteMint())
                .u64(coin.creatorFeeBps())
                .bool(false)
                .bool(holderReward)
                .u64(unclaimedCreatorFee)
                .u64(0)
                .u8(0);
        out.u64(coin.quotedInSol() ? Reserves.STANDARD.virtualQuote() : ProgramSettings.USDC_INITIAL_RESERVES);
        byte[] data = out.u64(0).u64(0).u64(createdAtSlot).key(coin.creator()).toBytes();
        long lamports = ProgramSettings.rent(data.length) + (coin.quotedInSol() ? realQuote : 0);
        return Ledger.account(coin.bondingCurve(), Pump.PROGRAM, lamports, data);
    }

    /** The mint, with no authorities and none of Token-2022's extensions. */
    public SubscribeUpdateAccountInfo mintAccount() {
        byte[] nobody = new byte[4 + Address.LENGTH];
        byte[] data = new ByteWriter()
                .bytes(nobody)
                .u64(coin.supply())
                .u8(6)
                .bool(true)
                .bytes(nobody)
                .toBytes();
        return Ledger.account(coin.mint(), coin.tokenProgram(), ProgramSettings.rent(data.length), data);
    }
}
