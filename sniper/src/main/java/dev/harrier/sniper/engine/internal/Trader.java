package dev.harrier.sniper.engine.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.execution.internal.OrderExecution;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.strategy.internal.DecisionGate;
import dev.harrier.sniper.strategy.internal.EntryStrategy;
import dev.harrier.sniper.strategy.internal.ExitStrategy;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One set of settings at work on a market: its strategy, and the execution that this asks. A sweep has many on one market. */
public final class Trader {
    private final boolean pinned;
    private final boolean backtest;
    private final @Nullable Address wallet;
    private final @Nullable PaperTrading paper;
    private final OrderExecution execution;
    private final DecisionGate gate;
    final EntryStrategy entries;
    private final @Nullable ExitStrategy exits;
    final Consumer<SniperEvent> events;

    Trader(
            EngineSettings settings,
            Market market,
            Engine.Mode mode,
            LongSupplier stopwatch,
            Consumer<SniperEvent> events) {
        this.events = events;
        pinned = settings.solUsd() != null;
        backtest = mode.backtest();
        wallet = settings.paper() == null ? null : settings.order().buyer();
        paper = settings.paper();
        execution = new OrderExecution(market, settings.order(), !backtest, stopwatch, events);
        gate = new DecisionGate(
                settings.rules(), market, execution, settings.order().buyer(), events);
        entries = new EntryStrategy(settings.rules(), market, execution, gate, !backtest, events);
        exits = settings.paper() == null ? null : new ExitStrategy(settings.paper(), market, execution);
        if (settings.paper() != null && exits != null) {
            execution.tradeOnPaper(settings.paper(), mode.followsPools(), this::solUsd, exits);
        }
        if (settings.solUsd() != null) {
            gate.price(Input.Price.pinned(settings.solUsd()));
        }
    }

    public DecisionGate gate() {
        return gate;
    }

    public OrderExecution execution() {
        return execution;
    }

    public int watched() {
        return entries.watched();
    }

    public @Nullable PaperTrading paper() {
        return paper;
    }

    /** Null if the market does not follow the coin. */
    public @Nullable Signals signals(Address mint) {
        return entries.signals(mint);
    }

    /** The buyer whose own trades its positions take; null if there is none. */
    @Nullable
    Address wallet() {
        return wallet;
    }

    /** Does what the time or the slot has made due. */
    void advance() {
        entries.advance();
        if (exits != null) {
            execution.advance();
            exits.advance();
        }
    }

    /** The market has had an input that is about no coin. */
    void apply(Input input) {
        if (input instanceof Input.Price price && !pinned) {
            gate.price(price);
        }
        execution.apply(input);
        advance();
        entries.reconsider(input);
    }

    void finish() {
        entries.finish();
        execution.finish(backtest);
    }

    private double solUsd() {
        Input.Price price = gate.price();
        return price == null ? 0 : price.solUsd().doubleValue();
    }
}
