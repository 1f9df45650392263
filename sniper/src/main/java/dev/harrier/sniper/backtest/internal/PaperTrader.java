package dev.harrier.sniper.backtest.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.backtest.internal.PaperTrade.Ending;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.recording.internal.Entry;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.Player;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows one plan: turns its engine's decisions into entries, and leaves each by the plan's exits. */
final class PaperTrader {
    private static final long SIGNATURE_FEE = 5_000;
    private static final long TOKEN_2022_ACCOUNT_RENT = 1_513_840;
    private static final long TOKEN_ACCOUNT_RENT = 1_488_440;
    /** A wallet's first buy makes the account in which Pump.fun counts its volume. */
    private static final long VOLUME_ACCOUNT_RENT = 1_346_200;

    /** A coin from the decision to buy it until it is sold. */
    private static final class Holding {
        final Listing listing;
        final long decidedAt;
        final BuyOrder buy;
        /** The slot at whose end its entry or exit is made. */
        long due;

        long enteredAt;
        long tokens;
        /** Those of its tokens that came from the future pool, because the curve had no more. */
        long poolTokens;

        long spent;
        long networkFees;
        long rent;

        @Nullable
        Ending leaving;

        Holding(Listing listing, long decidedAt, BuyOrder buy) {
            this.listing = listing;
            this.decidedAt = decidedAt;
            this.buy = buy;
        }

        Address mint() {
            return listing.curve.coin().mint();
        }
    }

    private final Plan plan;
    private final BuySettings order;
    private final PaperMarket market;
    private final Player player;
    /** Entries and exits on their way, soonest first. */
    private final Deque<Holding> inFlight = new ArrayDeque<>();
    /** What has been bought and is not being sold, oldest first. */
    private final Map<Address, Holding> held = new LinkedHashMap<>();

    private final List<PaperTrade> ended = new ArrayList<>();
    private boolean everBought;
    private long now;

    PaperTrader(Header header, Plan plan, PaperMarket market) {
        this.plan = plan;
        this.order = plan.strategy().order();
        this.market = market;
        this.player = new Player(header, plan.strategy(), event -> {
            if (event instanceof SniperEvent.Eligible eligible) {
                enter(eligible);
            }
        });
    }

    /** Does all that is due before the market takes an input of this time and slot. */
    void before(long at, long slot) {
        now = at;
        while (plan.maxHold() != null && !held.isEmpty()) {
            Holding oldest = held.values().iterator().next();
            if (now - oldest.enteredAt < plan.maxHold().toMillis()) {
                break;
            }
            leave(oldest, Ending.MAX_HOLD);
        }
        while (!inFlight.isEmpty() && inFlight.element().due < slot) {
            land(inFlight.remove());
        }
    }

    /** The market has taken this entry, which moved these coins. */
    void after(Entry entry, List<Listing> moved) {
        for (Listing listing : moved) {
            Holding holding = held.get(listing.curve.coin().mint());
            Ending exit = holding == null ? null : exit(holding);
            if (holding != null && exit != null) {
                leave(holding, exit);
            }
        }
        player.play(entry);
    }

    /** The recording says no more of this coin. */
    void delisted(Listing listing) {
        Holding holding = held.remove(listing.curve.coin().mint());
        if (holding != null) {
            abandon(holding);
        }
        for (Iterator<Holding> flying = inFlight.iterator(); flying.hasNext(); ) {
            Holding next = flying.next();
            if (next.listing.equals(listing)) {
                flying.remove();
                abandon(next);
            }
        }
    }

    Outcome finish() {
        held.values().forEach(this::abandon);
        inFlight.forEach(this::abandon);
        return new Outcome(plan, List.copyOf(ended));
    }

    private void enter(SniperEvent.Eligible decision) {
        Listing listing = market.listing(decision.mint());
        Reserves now = listing == null ? null : listing.reserves();
        if (listing == null || now == null) {
            return; // judged after the recording had stopped following it, by windows longer than the recorded run's
        }
        // A batch that closes is judged before the input at hand, which the market has already had.
        SniperEvent.Valuation seen = decision.valuation();
        Reserves quoted = now.moved(
                seen.virtualTokenReserves() - now.virtualToken(), seen.virtualSolReserves() - now.virtualQuote());
        FeeRates rates = market.rates(listing, quoted, true, market.slot());
        BuyOrder buy = BuyOrder.of(
                listing.curve.coin(), quoted, rates, market.migrationFee(), order.budget(), order.slippageBps());
        Holding holding = new Holding(listing, this.now, buy);
        if (plan.delaySlots() == 0) {
            holding.due = market.slot();
            fill(holding, quoted);
        } else {
            send(holding);
        }
    }

    private void leave(Holding holding, Ending why) {
        held.remove(holding.mint());
        holding.leaving = why;
        if (plan.delaySlots() == 0) {
            land(holding);
        } else {
            send(holding);
        }
    }

    private void send(Holding holding) {
        holding.due = market.slot() + plan.delaySlots();
        inFlight.add(holding);
    }

    private void land(Holding holding) {
        if (holding.leaving == null) {
            fill(holding, requireNonNull(holding.listing.reserves()));
        } else {
            holding.networkFees += networkFee(holding.listing);
            end(holding, holding.leaving);
        }
    }

    private void fill(Holding holding, Reserves reserves) {
        Listing listing = holding.listing;
        FeeRates rates = market.rates(listing, reserves, true, holding.due);
        Quote bought = holding.buy.fill(listing.curve.coin(), reserves, rates, market.migrationFee());
        holding.networkFees = networkFee(listing);
        if (bought == null) {
            end(holding, Ending.MISSED);
            return;
        }
        holding.enteredAt = now;
        holding.tokens = bought.tokens();
        holding.poolTokens = Math.max(0, bought.tokens() - reserves.realToken());
        holding.spent = bought.cost();
        holding.rent = (listing.curve.coin().tokenProgram().equals(Programs.TOKEN)
                        ? TOKEN_ACCOUNT_RENT
                        : TOKEN_2022_ACCOUNT_RENT)
                + (everBought ? 0 : VOLUME_ACCOUNT_RENT);
        everBought = true;
        held.put(holding.mint(), holding);
    }

    private @Nullable Ending exit(Holding holding) {
        if (holding.listing.curve.isComplete()) {
            return Ending.GRADUATION;
        }
        BigDecimal spent = BigDecimal.valueOf(holding.spent);
        BigDecimal gain = BigDecimal.valueOf(worth(holding) - holding.spent);
        if (plan.takeProfit() != null && gain.compareTo(spent.multiply(plan.takeProfit())) >= 0) {
            return Ending.TAKE_PROFIT;
        }
        return plan.stopLoss() != null && gain.negate().compareTo(spent.multiply(plan.stopLoss())) >= 0
                ? Ending.STOP_LOSS
                : null;
    }

    /**
     * What selling brings. The recorded curve still has our tokens, so they are first taken out of it, and out of the
     * future pool if that is where they came from.
     */
    private long worth(Holding holding) {
        Reserves recorded = requireNonNull(holding.listing.reserves());
        Reserves reserves = recorded.without(holding.tokens);
        FeeRates rates = market.rates(holding.listing, reserves, false, 0);
        long fromPool = Math.min(holding.poolTokens, holding.tokens - recorded.realToken());
        if (fromPool > 0) {
            Coin coin = holding.listing.curve.coin();
            reserves = FuturePool.of(coin, recorded, market.migrationFee())
                    .reserves()
                    .without(fromPool);
        }
        return Quote.sellTokens(reserves, rates, holding.tokens).proceeds();
    }

    private long networkFee(Listing listing) {
        return SIGNATURE_FEE
                + BigDecimal.valueOf(order.feeAt(market.goingRate()), 6)
                        .multiply(BigDecimal.valueOf(BuyTemplate.computeUnits(listing.curve.coin())))
                        .setScale(0, RoundingMode.CEILING)
                        .longValue();
    }

    private void abandon(Holding holding) {
        end(holding, holding.tokens == 0 ? Ending.UNFILLED : Ending.OPEN);
    }

    private void end(Holding holding, Ending ending) {
        ended.add(new PaperTrade(
                holding.mint(),
                holding.listing.symbol,
                holding.decidedAt,
                now,
                ending,
                holding.tokens,
                holding.spent,
                holding.tokens == 0 ? 0 : worth(holding),
                holding.networkFees,
                holding.rent));
    }
}
