package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pumpswap.internal.BuyEvent;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.pumpswap.internal.SellEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;

/** A buy or a sale in a pool, and how it runs. */
public record PoolSwap(
        boolean buy,
        Address user,
        PoolQuote quote,
        PoolState before,
        FeeSchedule.Recipients recipients,
        long timestamp) {
    public PoolState after() {
        return before.after(buy, quote);
    }

    /** What the buyer pays or the seller gets. */
    public long lamports() {
        return buy ? quote.net() + quote.fees() : quote.proceeds();
    }

    public Instruction instruction() {
        return buy
                ? PoolInstructions.buy(before.coin(), user, recipients, lamports())
                : PoolSale.instruction(before.coin(), user, recipients, new SellOrder(quote.tokens(), 0, 0));
    }

    /** A run that has only just begun. */
    public Invocation begin() {
        boolean v2 = !before.coin().cashback();
        return new Invocation(instruction(), v2 ? 45_000 : 80_000)
                .log("Instruction: " + (buy ? "BuyExactQuoteIn" : "Sell") + (v2 ? "V2" : ""));
    }

    public Invocation run() {
        Coin coin = before.coin();
        Address tokens = PoolInstructions.tokenAccount(user, coin);
        Address wrapped = PumpSwap.wrappedSol(user);
        Invocation run = begin();
        if (buy) {
            run.call(Trades.transferTokens(
                    coin.tokenProgram(), coin.mint(), before.baseAccount(), tokens, before.address(), quote.tokens()));
            run.call(Trades.transferTokens(
                    Programs.TOKEN, Programs.WRAPPED_SOL, wrapped, before.quoteAccount(), user, lamports()));
        } else {
            run.call(Trades.transferTokens(
                    coin.tokenProgram(), coin.mint(), tokens, before.baseAccount(), user, quote.tokens()));
            run.call(Trades.transferTokens(
                    Programs.TOKEN,
                    Programs.WRAPPED_SOL,
                    before.quoteAccount(),
                    wrapped,
                    before.address(),
                    lamports()));
        }
        return run.emit(event());
    }

    /** The trader is taken to hold just what the trade needs. */
    public byte[] event() {
        Coin coin = before.coin();
        FeeConfig.Fees rates = before.rates();
        long cashback = coin.cashback() ? 1 : 0;
        ByteWriter out = new ByteWriter().bytes(buy ? BuyEvent.DISCRIMINATOR : SellEvent.DISCRIMINATOR);
        out.u64(timestamp).u64(quote.tokens()).u64(buy ? lamports() : 0);
        out.u64(buy ? 0 : quote.tokens()).u64(buy ? lamports() : 0);
        out.u64(before.reserves().base()).u64(before.quoteBalance()).u64(buy ? lamports() : quote.net());
        out.u64(rates.lpFeeBps()).u64(quote.lpFee()).u64(rates.protocolFeeBps()).u64(quote.protocolFee());
        out.u64(quote.net() + (buy ? quote.lpFee() : -quote.lpFee())).u64(buy ? quote.net() : lamports());
        out.key(before.address())
                .key(user)
                .key(PoolInstructions.tokenAccount(user, coin))
                .key(PumpSwap.wrappedSol(user));
        out.key(coin.cashback() ? recipients.fee() : Programs.ZERO);
        out.key(coin.cashback() ? PumpSwap.wrappedSol(recipients.fee()) : Programs.ZERO);
        out.key(coin.creator()).u64((1 - cashback) * rates.creatorFeeBps()).u64((1 - cashback) * quote.creatorFee());
        if (buy) {
            out.bool(false).u64(0).u64(0).u64(0).u64(0); // volume is not tracked
            out.u64(1).string(coin.cashback() ? "buy_exact_quote_in" : "buy_exact_quote_in_v2");
        }
        out.u64(cashback * rates.creatorFeeBps()).u64(cashback * quote.creatorFee());
        out.u64(before.buybackBps()).u64(before.buybackFee(quote));
        out.i128(before.virtualQuote())
                .bool(!coin.mayhem())
                .u64(before.reserves().supply());
        return out.u64(0).u64(0).u64(after().creatorFees()).u64(0).toBytes(); // no holder rewards or transfer fee
    }
}
