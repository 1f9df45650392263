package dev.harrier.sniper.execution.internal;

import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.Venue;
import dev.harrier.sniper.market.internal.VenueState;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Books what fills do to positions, and reports it. */
final class PositionBook {
    private final Market market;
    private final Pricing pricing;
    private final TradingCosts costs;
    private final Consumer<SniperEvent> events;
    private final DoubleSupplier solUsd;

    /** What ended positions have added to the balance. */
    private long profit;

    PositionBook(
            Market market, Pricing pricing, TradingCosts costs, DoubleSupplier solUsd, Consumer<SniperEvent> events) {
        this.market = market;
        this.pricing = pricing;
        this.costs = costs;
        this.solUsd = solUsd;
        this.events = events;
    }

    long profit() {
        return profit;
    }

    /** All that a buy of this coin may take from the balance. */
    long outlay(Coin coin, long budget) {
        return budget
                + costs.networkFee(BuyTemplate.computeUnits(coin))
                + costs.tip()
                + TradingCosts.tokenAccountRent(coin)
                + costs.volumeAccountRent(Venue.CURVE);
    }

    /** A transaction that lands and fails pays its fee, and no tip. */
    void failed(Position position, int computeUnits) {
        position.networkFees += costs.networkFee(computeUnits);
        position.failedAttempts++;
    }

    /** What a buy costs besides its tokens. */
    void enter(Position position) {
        Coin coin = position.coin.curve().coin();
        position.enteredAt = market.now();
        position.networkFees += costs.networkFee(BuyTemplate.computeUnits(coin));
        position.tips += costs.tip();
        position.rent += TradingCosts.tokenAccountRent(coin) + costs.payVolumeAccountRent(Venue.CURVE);
    }

    void bought(Position position, Venue venue, long slot, long tokens, long lamports, boolean real) {
        position.bought += tokens;
        position.held += tokens;
        position.spent += lamports;
        position.real |= real;
        events.accept(new SniperEvent.Fill(
                market.time(), position.coin.mint(), "buy", venue.toString(), slot, tokens, lamports, real));
    }

    /** What a sale costs besides its trading fees. */
    void chargeSale(Position position, Venue venue) {
        position.sales++;
        position.networkFees += costs.networkFee(pricing.saleComputeUnits(position.coin, venue));
        position.tips += costs.tip();
        position.rent += costs.payVolumeAccountRent(venue) + cashbackRent(position, venue);
        position.soldInPool |= venue == Venue.PUMPSWAP;
    }

    void sold(Position position, Venue venue, long slot, long tokens, long lamports, boolean real) {
        position.held = Math.max(0, position.held - tokens);
        position.received += lamports;
        events.accept(new SniperEvent.Fill(
                market.time(), position.coin.mint(), "sell", venue.toString(), slot, tokens, lamports, real));
    }

    void mark(Position position) {
        VenueState state = position.coin.state();
        double cap = state == null
                ? 0
                : (double) state.reserves().virtualQuote()
                        / state.reserves().virtualToken()
                        * position.coin.curve().coin().supply()
                        / 1e9
                        * solUsd.getAsDouble();
        events.accept(new SniperEvent.Mark(
                market.time(),
                position.coin.mint(),
                position.coin.launch().symbol(),
                (state == null ? Venue.CURVE : state.venue()).toString(),
                cap,
                Instant.ofEpochMilli(position.decidedAt),
                Instant.ofEpochMilli(position.enteredAt),
                position.amounts(),
                position.held,
                position.sales,
                position.real,
                position.worth,
                asIfSold(position).profit(),
                position.gain,
                position.peakGain));
    }

    /** The token account is closed if it is empty. */
    void end(Position position, String ending) {
        if (position.bought > 0 && position.held == 0) {
            position.rentReturned =
                    TradingCosts.tokenAccountRent(position.coin.curve().coin());
            position.rent -= position.rentReturned;
        }
        report(position, ending, position.amounts());
    }

    /** A recording has no more to say of it. */
    void abandon(Position position) {
        if (position.bought == 0) {
            report(position, "unfilled", position.amounts());
        } else {
            report(position, "open", asIfSold(position));
        }
    }

    private static long cashbackRent(Position position, Venue venue) {
        return position.soldInPool
                ? 0
                : TradingCosts.cashbackRent(position.coin.curve().coin(), venue);
    }

    private void report(Position position, String ending, SniperEvent.Amounts amounts) {
        profit += amounts.profit();
        events.accept(new SniperEvent.Position(
                market.time(),
                position.coin.mint(),
                position.coin.launch().symbol(),
                ending,
                Instant.ofEpochMilli(position.decidedAt),
                amounts));
    }

    /** With one more sale of all that can be sold, at its last known worth. */
    private SniperEvent.Amounts asIfSold(Position position) {
        VenueState state = position.coin.state();
        Venue venue = state == null ? Venue.CURVE : state.venue();
        boolean closes = state == null
                || pricing.sellAtMost(position, state, position.held).tokens() == position.held;
        long returned =
                closes ? TradingCosts.tokenAccountRent(position.coin.curve().coin()) : 0;
        return new SniperEvent.Amounts(
                position.bought,
                position.spent,
                position.received + position.worth,
                position.networkFees + costs.networkFee(pricing.saleComputeUnits(position.coin, venue)),
                position.tips + costs.tip(),
                position.rent + costs.volumeAccountRent(venue) + cashbackRent(position, venue) - returned,
                returned,
                position.failedAttempts);
    }
}
