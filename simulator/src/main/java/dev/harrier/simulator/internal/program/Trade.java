package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;
import java.util.HexFormat;
import java.util.List;

/**
 * A buy or a sell.
 *
 * @param quote the part of it that is on the curve
 * @param fromPool the part that a buy takes from the future pool, or {@link PoolPurchase#NONE}
 * @param after the curve as it leaves it
 */
public record Trade(
        Variant variant,
        Address user,
        FeeRates rates,
        Quote quote,
        PoolPurchase fromPool,
        Curve after,
        FeeSchedule.Recipients recipients,
        long timestamp) {
    private static final byte[] POST_COMPLETE_BUY = HexFormat.of().parseHex("6fb06d8b316cd5fb");

    /** @param pool before the purchase */
    public record PoolPurchase(FuturePool pool, Quote quote) {
        public static final PoolPurchase NONE = new PoolPurchase(new FuturePool(0, 0), Quote.NOTHING);
    }

    /** A trade that stays on the curve, by the instruction that suits it and the coin. */
    public static Trade onCurve(
            boolean buy, Address user, Quote quote, Curve after, FeeSchedule.Recipients recipients, long timestamp) {
        boolean v2 = after.coin().cashback();
        Variant variant;
        if (!buy) {
            variant = Variant.SELL_V2;
        } else if (after.complete()) {
            variant = v2 ? Variant.BUY_TOKENS_V2 : Variant.BUY_TOKENS_V3;
        } else {
            variant = v2 ? Variant.BUY_V2 : Variant.BUY_V3;
        }
        FeeRates rates = quote.protocolFee() == 0 ? FeeRates.NONE : after.rates();
        return new Trade(variant, user, rates, quote, PoolPurchase.NONE, after, recipients, timestamp);
    }

    public boolean buy() {
        return variant.isBuy();
    }

    /** On the curve and in the future pool together. */
    long tokens() {
        return quote.tokens() + fromPool.quote().tokens();
    }

    /** What a buyer pays in all. */
    long cost() {
        return quote.cost() + fromPool.quote().cost();
    }

    long buybackFee() {
        return buybackFee(quote) + buybackFee(fromPool.quote());
    }

    private long buybackFee(Quote part) {
        return part.protocolFee() * buybackBps() / 10_000;
    }

    private long buybackBps() {
        return after.coin().mayhem() ? 0 : ProgramSettings.BUYBACK_BPS;
    }

    /** The TradeEvent, then those of a buy that sells the curve out. */
    List<byte[]> events() {
        if (fromPool.quote().tokens() > 0) {
            return List.of(tradeEvent(), completeEvent(), postCompleteBuyEvent());
        }
        return after.complete() ? List.of(tradeEvent(), completeEvent()) : List.of(tradeEvent());
    }

    private byte[] tradeEvent() {
        Coin coin = after.coin();
        Reserves reserves = after.reserves();
        long sol = coin.quotedInSol() ? 1 : 0;
        long cashback = coin.cashback() ? 1 : 0;
        long holders = after.holderReward() ? 1 : 0;
        ByteWriter out = new ByteWriter().bytes(TradeEvent.DISCRIMINATOR).key(coin.mint());
        out.u64(sol * quote.net()).u64(quote.tokens()).bool(buy()).key(user).u64(timestamp);
        out.u64(sol * reserves.virtualQuote()).u64(reserves.virtualToken());
        out.u64(sol * after.realQuote()).u64(reserves.realToken());
        out.key(variant.isV3() ? Programs.ZERO : recipients.fee())
                .u64(rates.protocolBps())
                .u64(quote.protocolFee());
        out.key(coin.creator()).u64((1 - cashback) * rates.creatorBps()).u64((1 - cashback) * quote.creatorFee());
        out.bool(false).u64(0).u64(0).u64(0).u64(0); // volume is not tracked
        out.string(variant.eventName()).bool(coin.mayhem());
        out.u64(cashback * rates.creatorBps()).u64(cashback * quote.creatorFee());
        out.u64(buybackBps()).u64(buybackFee(quote)).u32(0);
        out.key(coin.quoteMint()).u64(quote.net()).u64(reserves.virtualQuote()).u64(after.realQuote());
        out.u64(holders * rates.creatorBps()).u64(holders * quote.creatorFee());
        return out.u64(after.unclaimedCreatorFee()).u64(0).u64(0).toBytes(); // no transfer fee or tax
    }

    private byte[] completeEvent() {
        Coin coin = after.coin();
        ByteWriter out =
                new ByteWriter().bytes(CompleteEvent.DISCRIMINATOR).key(user).key(coin.mint());
        return out.key(coin.bondingCurve()).u64(timestamp).key(coin.quoteMint()).toBytes();
    }

    private byte[] postCompleteBuyEvent() {
        Coin coin = after.coin();
        FuturePool pool = fromPool.pool();
        Quote part = fromPool.quote();
        ByteWriter out = new ByteWriter().bytes(POST_COMPLETE_BUY).key(user).key(coin.mint());
        out.key(coin.bondingCurve())
                .key(coin.quoteMint())
                .u64(timestamp)
                .u64(part.tokens())
                .u64(part.net());
        out.u64(rates.protocolBps())
                .u64(part.protocolFee())
                .u64(rates.creatorBps())
                .u64(part.creatorFee());
        out.u64(buybackFee(part)).u64(pool.tokens()).u64(pool.quote());
        return out.u64(pool.tokens() - part.tokens())
                .u64(pool.quote() + part.net())
                .u64(0)
                .toBytes(); // no tax
    }
}
