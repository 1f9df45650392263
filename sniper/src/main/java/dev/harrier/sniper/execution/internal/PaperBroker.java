package dev.harrier.sniper.execution.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.Venue;
import dev.harrier.sniper.market.internal.VenueState;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Fills orders on paper, as the programs would once they had landed, and keeps the open positions. */
final class PaperBroker {
    private static final long MARK_MILLIS = 1_000;

    /** A buy can land until its blockhash expires, so a coin that was missed on paper may yet be bought for real. */
    private static final int MISSES_REMEMBERED = 1_000;

    private final Market market;
    private final Pricing pricing;
    private final PositionBook book;
    private final PaperTrading settings;
    private final boolean followsPools;
    private final Execution.Listener listener;
    private final Map<Address, Open> open = new LinkedHashMap<>();
    private final Set<Open> pending = new LinkedHashSet<>();
    private final Set<Open> unmarked = new LinkedHashSet<>();
    private final Set<Address> missed = new LinkedHashSet<>();
    private long nextMarks;

    private final class Open implements Market.Holder {
        final Position position;
        final WalletFills wallet = new WalletFills();

        /** What its buy may yet take from the balance. */
        long reserved;

        Open(Position position) {
            this.position = position;
            open.put(position.coin.mint(), this);
            market.hold(position.coin, this);
        }

        @Override
        public void touched(boolean moved) {
            update(this);
        }
    }

    /** @param followsPools false for a recording that has none, in which a position ends where its curve does */
    PaperBroker(
            Market market,
            Pricing pricing,
            PositionBook book,
            PaperTrading settings,
            boolean followsPools,
            Execution.Listener listener) {
        this.market = market;
        this.pricing = pricing;
        this.book = book;
        this.settings = settings;
        this.followsPools = followsPools;
        this.listener = listener;
    }

    @Nullable
    String limitReached(Coin coin, long budget) {
        Integer most = settings.maxPositions();
        if (most != null && open.size() >= most) {
            return "MAX_POSITIONS";
        }
        Long balance = settings.balanceLamports();
        boolean fits = balance == null
                || book.outlay(coin, budget)
                        <= balance
                                + book.profit()
                                + open.values().stream()
                                        .mapToLong(
                                                each -> each.position.amounts().profit() - each.reserved)
                                        .sum();
        return fits ? null : "PAPER_BALANCE_SOL";
    }

    void buy(TrackedCoin coin, Reserves reserves, BuyOrder order) {
        Open entry = new Open(new Position(coin, market.now(), market.chainSlot()));
        entry.reserved = book.outlay(coin.curve().coin(), order.spend());
        entry.wallet.ordered(order);
        send(
                entry,
                new PendingOrder(
                        market,
                        coin,
                        new VenueState(Venue.CURVE, coin.slot(), reserves, false),
                        settings.delaySlots(),
                        order,
                        null));
    }

    void sell(Position position, VenueState state, Sale sale) {
        send(entryOf(position), new PendingOrder(market, position.coin, state, settings.delaySlots(), null, sale));
    }

    void revalue(Position position) {
        VenueState state = position.coin.state();
        if (state != null && !state.equals(position.valuedOn)) {
            position.valuedOn = state;
            position.stranded = state.complete() && !followsPools;
            position.value(pricing.sellAtMost(position, state, position.held).proceeds());
            unmarked.add(entryOf(position));
        }
    }

    /** Ends a position of which nothing can be sold. */
    void writeOff(Position position, String reason) {
        end(entryOf(position), reason);
    }

    void resume(Input.Resume earlier) {
        if (!open.containsKey(earlier.launch().mint())) {
            Position position = new Position(
                    market.recall(earlier.launch()),
                    earlier.mark().decidedAt().toEpochMilli(),
                    earlier.launch().slot());
            position.resume(earlier.mark());
            pricing.resumeImpact(position);
            Open entry = new Open(position);
            book.mark(position);
            update(entry);
        }
    }

    /** Time or slots have passed. */
    void advance() {
        if (!pending.isEmpty()) {
            List.copyOf(pending).forEach(entry -> update(entry));
        }
        if (market.now() >= nextMarks) {
            nextMarks = market.now() + MARK_MILLIS;
            mark();
        }
    }

    void mark() {
        unmarked.forEach(entry -> book.mark(entry.position));
        unmarked.clear();
    }

    /** The recording is over. */
    void abandonAll() {
        List.copyOf(open.values()).forEach(this::abandon);
    }

    /** The stream shows a trade by the buyer's own wallet. Call it before the market has that. */
    void walletTraded(WalletTrade trade) {
        Open entry = open.get(trade.coin().mint());
        if (entry == null && trade.isBuy() && missed.remove(trade.coin().mint())) {
            entry = new Open(new Position(trade.coin(), market.now(), trade.slot()));
        }
        if (entry == null) {
            return;
        }
        Position position = entry.position;
        PendingOrder order = position.pending;
        Sale sale = order == null ? null : order.sale;
        if (!entry.wallet.take(trade, position, pricing, book)) {
            return;
        }
        position.pending = null;
        pending.remove(entry);
        entry.reserved = 0;
        position.valuedOn = null;
        nextMarks = 0;
        if (position.held == 0) {
            end(entry, sale == null ? "wallet-sold" : sale.reason());
        }
    }

    private Open entryOf(Position position) {
        return requireNonNull(open.get(position.coin.mint()));
    }

    private void send(Open entry, PendingOrder order) {
        entry.position.pending = order;
        pending.add(entry);
        if (order.landsAtOnce(market)) {
            land(entry, order, List.of(order.state()));
        }
    }

    private void update(Open entry) {
        Position position = entry.position;
        PendingOrder order = position.pending;
        if (!entry.equals(open.get(position.coin.mint()))) {
            return;
        }
        if (position.coin.isUnfollowed()) {
            abandon(entry);
            return;
        }
        VenueState state = position.coin.state();
        boolean current = state != null && market.isCurrent(position.coin);
        if (order != null && current && position.bought > 0) {
            revalue(position);
        }
        if (order == null) {
            listener.review(position);
        } else if (order.hasLanded(market) && state != null) {
            // What the price was in a hole is not known, so the worse of its two ends counts.
            land(entry, order, order.landedInHole(market) ? List.of(order.state(), state) : List.of(order.state()));
        } else if (!current) {
            market.verify(position.coin);
        }
    }

    private void land(Open entry, PendingOrder order, List<VenueState> states) {
        Position position = entry.position;
        position.pending = null;
        pending.remove(entry);
        entry.reserved = 0;
        String ending = order.sale == null
                ? fillBuy(entry, requireNonNull(order.buy), order.slot(), states)
                : fillSale(entry, order.sale, order.slot(), states);
        if (ending != null) {
            end(entry, ending);
            return;
        }
        position.valuedOn = null;
        revalue(position);
        unmarked.remove(entry);
        book.mark(position);
        listener.review(position);
    }

    /** Returns the position's ending, if this is its end. */
    private @Nullable String fillBuy(Open entry, BuyOrder order, long slot, List<VenueState> states) {
        Position position = entry.position;
        Pricing.Filled fill = worst(states, state -> pricing.fill(position, order, state, slot), Quote::tokens);
        if (fill == null) {
            book.failed(position, BuyTemplate.computeUnits(position.coin.curve().coin()));
            missed.add(position.coin.mint());
            if (missed.size() > MISSES_REMEMBERED) {
                missed.remove(missed.iterator().next());
            }
            return "missed";
        }
        entry.wallet.filledOnPaper(
                position, true, fill.quote().tokens(), fill.quote().cost());
        pricing.addImpact(position, fill, true);
        book.enter(position);
        book.bought(
                position, Venue.CURVE, slot, fill.quote().tokens(), fill.quote().cost(), false);
        return null;
    }

    private @Nullable String fillSale(Open entry, Sale sale, long slot, List<VenueState> states) {
        Position position = entry.position;
        Pricing.Filled fill = worst(states, state -> pricing.fill(position, sale, state), Quote::proceeds);
        if (fill == null) {
            book.failed(position, pricing.saleComputeUnits(position.coin, sale.venue()));
            return null;
        }
        entry.wallet.filledOnPaper(
                position, false, fill.quote().tokens(), fill.quote().proceeds());
        pricing.addImpact(position, fill, false);
        book.chargeSale(position, sale.venue());
        book.sold(
                position,
                sale.venue(),
                slot,
                fill.quote().tokens(),
                fill.quote().proceeds(),
                false);
        return sale.last() ? sale.reason() : null;
    }

    /** Null if it fails on any of the states. */
    private static Pricing.@Nullable Filled worst(
            List<VenueState> states, Function<VenueState, Pricing.@Nullable Filled> fill, ToLongFunction<Quote> gain) {
        Pricing.Filled worst = null;
        for (VenueState state : states) {
            Pricing.Filled next = fill.apply(state);
            if (next == null) {
                return null;
            }
            worst = worst == null || gain.applyAsLong(next.quote()) < gain.applyAsLong(worst.quote()) ? next : worst;
        }
        return worst;
    }

    private void end(Open entry, String ending) {
        close(entry);
        book.end(entry.position, ending);
    }

    private void abandon(Open entry) {
        close(entry);
        book.abandon(entry.position);
    }

    private void close(Open entry) {
        open.remove(entry.position.coin.mint());
        pending.remove(entry);
        unmarked.remove(entry);

        market.release(entry.position.coin, entry);
        listener.ended(entry.position);
    }
}
