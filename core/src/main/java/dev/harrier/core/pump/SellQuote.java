package dev.harrier.core.pump;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pump.internal.SellTemplate;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.TransactionTemplate;

/** What a sale on a curve would bring, and its transaction. Nothing here sends it. */
public final class SellQuote {
    private final Coin coin;
    private final FeeSchedule fees;
    private final SellOrder order;

    SellQuote(Coin coin, FeeSchedule fees, SellOrder order) {
        this.coin = coin;
        this.fees = fees;
        this.order = order;
    }

    /** What it sells: fewer than were offered if the curve does not hold the SOL to pay for them all. */
    public long tokens() {
        return order.tokens();
    }

    /** What it brings if nobody trades first, after the trading fees and before the network's. */
    public long lamportsOut() {
        return order.lamportsOut();
    }

    /** With less, the program fails it. */
    public long minLamportsOut() {
        return order.minLamportsOut();
    }

    /**
     * A legacy transaction whose signature is zeros, which is safe to give a node to simulate.
     *
     * @param priorityFee micro-lamports for each compute unit
     * @param close whether to close the seller's token account for its rent. The transaction then fails unless {@link
     *     #tokens} is the account's whole balance.
     */
    public byte[] unsigned(Address seller, Address blockhash, long priorityFee, boolean close) {
        PumpProgram.require(priorityFee >= 0, "expected a priority fee of 0 or more");
        PumpProgram.require(fees.allowBuying(), "Global names no buyback fee recipient, so the program takes no sale");
        return SellTemplate.onCurve(coin, seller, fees, null).fill(blockhash, priorityFee, order, close);
    }

    /** The same, signed. Whoever gets it can broadcast it. */
    public byte[] signed(Keypair seller, Address blockhash, long priorityFee, boolean close) {
        byte[] transaction = unsigned(seller.address(), blockhash, priorityFee, close);
        TransactionTemplate.sign(transaction, seller);
        return transaction;
    }
}
