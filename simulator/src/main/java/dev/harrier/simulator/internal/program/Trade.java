package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import java.util.List;

/** A buy or a sell, with the curve as it leaves it. */
public record Trade(boolean buy, Address user, Quote quote, Curve after, Terms.Recipients recipients, long timestamp) {
    long buybackFee() {
        return quote.protocolFee() * Settings.BUYBACK_BPS / 10_000;
    }

    /** The TradeEvent, and the CompleteEvent if the trade sold the curve out. */
    List<byte[]> events() {
        return after.complete() ? List.of(tradeEvent(), completeEvent()) : List.of(tradeEvent());
    }

    private byte[] tradeEvent() {
        Coin coin = after.coin();
        Reserves reserves = after.reserves();
        long sol = coin.quotedInSol() ? 1 : 0;
        long cashback = coin.cashback() ? 1 : 0;
        FeeRates rates = quote.protocolFee() == 0 ? new FeeRates(0, 0) : after.rates();
        ByteWriter out = new ByteWriter().bytes(TradeEvent.DISCRIMINATOR).key(coin.mint());
        out.u64(sol * quote.net()).u64(quote.tokens()).bool(buy).key(user).u64(timestamp);
        out.u64(sol * reserves.virtualQuote()).u64(reserves.virtualToken());
        out.u64(sol * after.realQuote()).u64(reserves.realToken());
        out.key(recipients.fee()).u64(rates.protocolBps()).u64(quote.protocolFee());
        out.key(coin.creator()).u64((1 - cashback) * rates.creatorBps()).u64((1 - cashback) * quote.creatorFee());
        out.bool(false).u64(0).u64(0).u64(0).u64(0); // volume is not tracked
        out.string(buy ? "buy_exact_quote_in" : "sell").bool(coin.mayhem());
        out.u64(cashback * rates.creatorBps()).u64(cashback * quote.creatorFee());
        out.u64(Settings.BUYBACK_BPS).u64(buybackFee()).u32(0);
        out.key(coin.quoteMint()).u64(quote.net()).u64(reserves.virtualQuote()).u64(after.realQuote());
        return out.u64(0).u64(0).u64(0).u64(0).u64(0).toBytes(); // no holder rewards, transfer fee or tax
    }

    private byte[] completeEvent() {
        Coin coin = after.coin();
        ByteWriter out =
                new ByteWriter().bytes(CompleteEvent.DISCRIMINATOR).key(user).key(coin.mint());
        return out.key(coin.bondingCurve()).u64(timestamp).key(coin.quoteMint()).toBytes();
    }
}
