package dev.harrier.sniper.execution.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.SellTemplate;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.TrackedPool;
import dev.harrier.sniper.market.internal.Venue;
import dev.harrier.sniper.market.internal.VenueState;
import org.jspecify.annotations.Nullable;

/** Prices orders as the two programs do, on the market's reserves with a position's own fills added. */
final class Pricing {
    /** Until the fees have been read, and in a recording without them: the 1.25% that a new coin pays on either venue. */
    private static final FeeRates STANDARD_RATES = new FeeRates(95, 30);

    private static final FeeConfig.Fees STANDARD_POOL_RATES = new FeeConfig.Fees(2, 93, 30);

    /** @param quote its net is what entered or left the venue */
    record Filled(VenueState state, Quote quote) {}

    private final Market market;

    Pricing(Market market) {
        this.market = market;
    }

    /** @param slot the earliest in which it can land */
    BuyOrder order(TrackedCoin coin, Reserves reserves, long slot, BuySettings settings) {
        return BuyOrder.of(
                coin.curve().coin(),
                reserves,
                rates(coin, reserves, slot <= coin.curve().launchSlot()),
                migrationFee(),
                settings.budget(),
                settings.slippageBps());
    }

    /** Null if the program fails it. */
    @Nullable
    Filled fill(Position position, BuyOrder order, VenueState state, long slot) {
        TrackedCoin coin = position.coin;
        if (state.complete() || state.venue() != Venue.CURVE) {
            return null;
        }
        Quote quote = order.fill(
                coin.curve().coin(),
                state.reserves(),
                rates(coin, state.reserves(), slot <= coin.curve().launchSlot()),
                migrationFee());
        return quote == null ? null : new Filled(state, quote);
    }

    /** Null if the program fails it. A coin that cannot be followed off its curve is taken to sell at the price where that ended. */
    @Nullable
    Filled fill(Position position, Sale sale, VenueState state) {
        Quote quote = sellAtMost(position, state, sale.tokens());
        boolean accepted = !state.complete()
                && state.venue() == sale.venue()
                && quote.tokens() == sale.tokens()
                && quote.proceeds() >= Math.max(1, sale.minLamportsOut());
        return accepted || position.stranded ? new Filled(state, quote) : null;
    }

    /** Of as many of these tokens as the venue can pay for; null if that would bring nothing. */
    @Nullable
    Sale sale(Position position, VenueState state, long tokens, String reason, int slippageBps) {
        Quote quote = sellAtMost(position, state, tokens);
        return quote.proceeds() == 0
                ? null
                : new Sale(
                        reason,
                        state.venue(),
                        quote.tokens(),
                        quote.proceeds(),
                        Quote.lessSlippage(quote.proceeds(), slippageBps),
                        tokens == position.held,
                        quote.tokens() == position.held);
    }

    /** Sells as many of these tokens as the venue has SOL for. */
    Quote sellAtMost(Position position, VenueState state, long tokens) {
        TrackedCoin coin = position.coin;
        Reserves reserves = position.impact(state.venue()).on(withRealQuote(coin, state.reserves()));
        if (state.venue() == Venue.PUMPSWAP) {
            TrackedPool pool = requireNonNull(coin.pool());
            PoolFeeSchedule fees = market.poolFees();
            PoolReserves pooled = pool.asPool(reserves);
            PoolQuote quote = PoolQuote.sellAtMost(
                    pooled,
                    fees == null
                            ? STANDARD_POOL_RATES
                            : fees.rates(coin.curve().coin().withCreator(pool.creator()), pooled),
                    tokens);
            return new Quote(quote.net() - quote.lpFee(), quote.protocolFee(), quote.creatorFee(), quote.tokens());
        }
        FeeRates rates = rates(coin, reserves, false);
        long fromPool = Math.min(
                position.impact(Venue.PUMPSWAP).tokens(),
                tokens - state.reserves().realToken());
        if (fromPool > 0) { // its buy went on into the pool that follows the curve
            reserves = FuturePool.of(coin.curve().coin(), state.reserves(), migrationFee())
                    .reserves()
                    .without(fromPool);
        }
        Quote whole = Quote.sellTokens(reserves, rates, tokens);
        return whole.net() <= reserves.realQuote()
                ? whole
                : Quote.sellTokens(
                        reserves,
                        rates,
                        Quote.mostTokensFor(reserves.realQuote(), reserves.virtualToken(), reserves.virtualQuote()));
    }

    void addImpact(Position position, Filled fill, boolean isBuy) {
        Venue venue = fill.state().venue();
        Reserves reserves = fill.state().reserves();
        Quote quote = fill.quote();
        if (isBuy && quote.tokens() > reserves.realToken()) {
            Quote rest = Quote.buyTokens(reserves, FeeRates.NONE, reserves.realToken());
            position.impact.put(
                    Venue.PUMPSWAP, new PaperImpact(quote.tokens() - rest.tokens(), quote.net() - rest.net(), 0));
            quote = rest;
        }
        int sign = isBuy ? 1 : -1;
        position.impact.put(venue, position.impact(venue).plus(reserves, sign * quote.tokens(), sign * quote.net()));
    }

    /** An earlier run's fills are known only by their sums, which include fees. What they left in the curve is rounded down. */
    void resumeImpact(Position position) {
        if (!position.real) {
            long paidIn = Math.max(0, position.spent - position.received - (position.spent + position.received) / 50);
            position.impact.put(Venue.CURVE, new PaperImpact(position.held, paidIn, 0));
        }
    }

    /**
     * What a trade of the buyer's own cost or brought.
     *
     * @param order the buy that it may be; null if there is none
     */
    Quote of(WalletTrade trade, @Nullable BuyOrder order) {
        if (trade.venue() == Venue.PUMPSWAP) {
            return new Quote(trade.quote(), 0, 0, trade.tokens());
        }
        int sign = trade.isBuy() ? 1 : -1;
        Reserves before = trade.after().moved(sign * trade.tokens(), -sign * trade.quote());
        FeeRates rates = rates(
                trade.coin(),
                before,
                trade.isBuy() && trade.slot() <= trade.coin().curve().launchSlot());
        Quote quote = Quote.withFees(trade.quote(), rates, trade.tokens());
        Quote ordered = order == null || !trade.isBuy() ? null : Quote.buyWithBudget(before, rates, order.spend());
        // To fit a budget the program trims the net after it has rounded the fees.
        return ordered != null && ordered.net() == trade.quote()
                ? new Quote(ordered.net(), ordered.protocolFee(), ordered.creatorFee(), trade.tokens())
                : quote;
    }

    int saleComputeUnits(TrackedCoin coin, Venue venue) {
        return venue == Venue.CURVE
                ? SellTemplate.computeUnits(coin.curve().coin())
                : PoolSale.computeUnits(coin.curve().coin());
    }

    /** Older recordings lack the real reserves. A plain coin's follow from its virtual ones; a mayhem coin's do not, and count as none. */
    private static Reserves withRealQuote(TrackedCoin tracked, Reserves reserves) {
        Coin coin = tracked.curve().coin();
        return reserves.realQuote() != Reserves.UNKNOWN
                ? reserves
                : new Reserves(
                        reserves.virtualToken(),
                        reserves.virtualQuote(),
                        reserves.realToken(),
                        coin.mayhem()
                                ? 0
                                : Math.max(
                                        0,
                                        reserves.virtualQuote() - coin.opening().virtualQuote()));
    }

    private FeeRates rates(TrackedCoin coin, Reserves reserves, boolean inLaunchSlot) {
        FeeSchedule feeSchedule = market.feeSchedule();
        return feeSchedule == null
                ? STANDARD_RATES
                : feeSchedule.rates(coin.curve().coin(), reserves, inLaunchSlot);
    }

    private long migrationFee() {
        FeeSchedule feeSchedule = market.feeSchedule();
        return feeSchedule == null
                ? FuturePool.STANDARD_MIGRATION_FEE
                : feeSchedule.global().poolMigrationFee();
    }
}
