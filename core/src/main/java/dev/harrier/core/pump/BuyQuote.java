package dev.harrier.core.pump;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;

/** What a buy would bring, and its transaction. Nothing here sends it. */
public final class BuyQuote {
    private final Coin coin;
    private final FeeSchedule fees;
    private final BuyOrder order;

    BuyQuote(Coin coin, FeeSchedule fees, BuyOrder order) {
        this.coin = coin;
        this.fees = fees;
        this.order = order;
    }

    /** The most that it pays the program, trading fees included. Rent and the network's fees come on top. */
    public long spend() {
        return order.spend();
    }

    /** What it brings if nobody trades first. */
    public long tokensOut() {
        return order.tokensOut();
    }

    /** With fewer, the program fails it. */
    public long minTokensOut() {
        return order.minTokensOut();
    }

    /**
     * A legacy transaction whose signature is zeros, which is safe to give a node to simulate. It also creates the
     * buyer's token account if that is missing.
     *
     * @param priorityFee micro-lamports for each compute unit
     */
    public byte[] unsigned(Address buyer, Address blockhash, long priorityFee) {
        PumpProgram.require(priorityFee >= 0, "expected a priority fee of 0 or more");
        PumpProgram.require(fees.allowBuying(), "Global names no buyback fee recipient, so the program takes no buy");
        return new BuyTemplate(coin, buyer, fees).fill(blockhash, priorityFee, order);
    }

    /** The same, signed. Whoever gets it can broadcast it. */
    public byte[] signed(Keypair buyer, Address blockhash, long priorityFee) {
        byte[] transaction = unsigned(buyer.address(), blockhash, priorityFee);
        BuyTemplate.sign(transaction, buyer);
        return transaction;
    }
}
