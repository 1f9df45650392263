package dev.harrier.sniper.engine.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.execution.internal.TransactionBuilder;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.strategy.internal.DecisionGate;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.sniper.strategy.internal.EntryStrategy;
import java.time.Instant;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Chain facts, prices and the time go in, and events come out. The same inputs always give the same events. One thread. */
public final class Engine {
    /** Called during an input, and must not call back. */
    public interface Output extends Market.Subscriptions {
        void emit(SniperEvent event);

        @Override
        default void watch(Address curve, boolean watched) {}
    }

    private final Output output;
    private final Market market;
    private final @Nullable TransactionBuilder builder;
    private final EntryStrategy entries;

    /**
     * @param stopwatch microseconds since the current input arrived. It is reported with a buy, and decides nothing
     * @param now in epoch milliseconds, as all times here
     */
    public Engine(EntryRules rules, BuySettings buying, Output output, LongSupplier stopwatch, long now) {
        this.output = output;
        this.market = new Market(output, now);
        this.builder =
                buying.buyer() == null ? null : new TransactionBuilder(market, buying.buyer(), buying, stopwatch);
        this.entries = new EntryStrategy(rules, market, builder, output::emit);
    }

    /** Moves time on, never back, and takes the input. */
    public void accept(long time, Input input) {
        if (input instanceof Input.Gap gap) {
            // Gaps are also reported while stopping, when no last batch should close into buys.
            output.emit(new SniperEvent.Gap(
                    Instant.ofEpochMilli(time), gap.source(), gap.fromSlot(), gap.toSlot(), gap.cause()));
            return;
        }
        market.advance(time);
        // What casts doubt on the market comes before a batch that closes in the same moment.
        boolean doubt = input instanceof Input.Feeds || input instanceof Input.DeadSlot;
        if (!doubt) {
            entries.advance();
        }
        market.apply(input, entries);
        if (input instanceof Input.Transactions || input instanceof Input.Account) {
            return;
        }
        if (builder != null) {
            builder.apply(input);
        }
        if (doubt) {
            entries.advance();
        }
        entries.reconsider(input);
    }

    /** For asking. */
    public Market market() {
        return market;
    }

    public DecisionGate gate() {
        return entries.gate();
    }

    /** When the blockhash in use first came; null if none has, or none is needed. */
    public @Nullable Instant blockhashAt() {
        return builder == null ? null : builder.blockhashAt();
    }

    public boolean lacksBlockhash() {
        return builder != null && builder.lacksBlockhash();
    }

    /** When there is next a batch to close or a window to end. */
    public long nextDeadline() {
        return entries.nextDeadline();
    }

    /** The run is over. */
    public void finish() {
        entries.finish();
    }
}
