package dev.harrier.sniper.execution.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.VenueState;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Turns each decision into an order. The order is built and signed if there is a buyer, and filled if trading is on paper. */
public final class OrderExecution implements Execution {
    private final Market market;
    private final BuySettings settings;
    private final Consumer<SniperEvent> events;
    private final LongSupplier stopwatch;
    private final TradingCosts costs;
    private final Pricing pricing;
    private final BlockhashTracker blockhash;
    private final @Nullable TransactionBuilder builder;
    private @Nullable PaperBroker broker;

    /**
     * @param builds false to leave the transactions out, as a backtest does. Decisions still wait for what they would need
     * @param stopwatch microseconds since the current input arrived. It is reported with an order, and decides nothing
     */
    public OrderExecution(
            Market market, BuySettings settings, boolean builds, LongSupplier stopwatch, Consumer<SniperEvent> events) {
        this.market = market;
        this.settings = settings;
        this.events = events;
        this.stopwatch = stopwatch;
        this.costs = new TradingCosts(settings);
        this.pricing = new Pricing(market);
        this.blockhash = new BlockhashTracker(market);
        this.builder =
                builds && settings.buyer() != null ? new TransactionBuilder(market, settings.buyer(), settings) : null;
    }

    /**
     * From now on each buy opens a position.
     *
     * @param followsPools false for a recording that has none
     */
    public void tradeOnPaper(PaperTrading paper, boolean followsPools, DoubleSupplier solUsd, Listener listener) {
        broker = new PaperBroker(
                market,
                pricing,
                new PositionBook(market, pricing, costs, solUsd, events),
                paper,
                followsPools,
                new Listener() {
                    @Override
                    public void review(Position position) {
                        listener.review(position);
                        if (builder != null && position.held > 0 && !position.isBusy()) {
                            builder.prepareSale(position.coin);
                        }
                    }

                    @Override
                    public void ended(Position position) {
                        if (builder != null) {
                            builder.forgetSale(position.coin);
                        }
                        listener.ended(position);
                    }
                });
    }

    /** Takes what it has use for, once the market has. */
    public void apply(Input input) {
        blockhash.apply(input);
        if (input instanceof Input.PriorityFee going) {
            costs.goingRate(going.microLamports());
        } else if (input instanceof Input.Resume earlier && broker != null) {
            broker.resume(earlier);
        } else if (builder != null) {
            builder.apply(input);
        }
    }

    /** Time or slots have passed. */
    public void advance() {
        if (broker != null) {
            broker.advance();
        }
    }

    public void walletTraded(WalletTrade trade) {
        if (broker != null) {
            broker.walletTraded(trade);
        }
    }

    /** @param abandon whether open positions end here, as in a backtest, rather than wait for the next run */
    public void finish(boolean abandon) {
        if (broker != null && abandon) {
            broker.abandonAll();
        } else if (broker != null) {
            broker.mark();
        }
    }

    /** When the blockhash in use first came; null if none has, or none is needed. */
    public @Nullable Instant blockhashAt() {
        return settings.buyer() == null ? null : blockhash.firstSeenAt();
    }

    public boolean lacksBlockhash() {
        return settings.buyer() != null && blockhash.lacks() != null;
    }

    @Override
    public @Nullable String lacks() {
        return settings.buyer() == null
                ? null
                : market.feeSchedule() == null ? "Pump.fun's fees have not been read yet" : blockhash.lacks();
    }

    @Override
    public @Nullable String limitReached(TrackedCoin coin) {
        return broker == null ? null : broker.limitReached(coin.curve().coin(), settings.budget());
    }

    @Override
    public void prepare(TrackedCoin coin) {
        if (builder != null) {
            builder.prepareBuy(coin);
        }
    }

    @Override
    public void forget(TrackedCoin coin) {
        if (builder != null) {
            builder.forgetBuy(coin);
        }
    }

    @Override
    public void buy(TrackedCoin coin, Reserves reserves) {
        if (builder == null && broker == null) {
            return;
        }
        BuyOrder order = pricing.order(coin, reserves, Math.max(coin.slot(), blockhash.slot()), settings);
        if (builder != null) {
            Address tokenAccount = builder.tokenAccount(coin);
            String transaction = builder.buy(coin, order, blockhash.hash(), costs.priorityFee());
            events.accept(new SniperEvent.Buy(
                    market.time(),
                    coin.mint(),
                    coin.slot(),
                    order.spend(),
                    order.tokensOut(),
                    order.minTokensOut(),
                    tokenAccount,
                    settings.keypair() != null,
                    transaction,
                    stopwatch.getAsLong()));
        }
        if (broker != null) {
            broker.buy(coin, reserves, order);
        }
    }

    @Override
    public void revalue(Position position) {
        requireNonNull(broker).revalue(position);
    }

    @Override
    public boolean canSell(Position position) {
        return lacks() == null && (builder == null || position.coin.pool() == null || market.poolFees() != null);
    }

    @Override
    public void sell(Position position, long tokens, String reason) {
        VenueState state = requireNonNull(position.coin.state());
        Sale sale = pricing.sale(position, state, tokens, reason, settings.slippageBps());
        if (sale == null) {
            if (tokens == position.held) {
                requireNonNull(broker).writeOff(position, reason);
            }
            return;
        }
        if (!position.stranded) {
            String transaction =
                    builder == null ? null : builder.sell(position.coin, sale, blockhash.hash(), costs.priorityFee());
            events.accept(new SniperEvent.Sell(
                    market.time(),
                    position.coin.mint(),
                    reason,
                    sale.venue().toString(),
                    state.slot(),
                    sale.tokens(),
                    sale.lamportsOut(),
                    sale.minLamportsOut(),
                    transaction != null && settings.keypair() != null,
                    transaction,
                    stopwatch.getAsLong()));
        }
        requireNonNull(broker).sell(position, state, sale);
    }
}
