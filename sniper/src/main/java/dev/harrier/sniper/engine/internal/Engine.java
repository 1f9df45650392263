package dev.harrier.sniper.engine.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Chain facts, prices and the time go in, and events come out. The same inputs always give the same events. One thread. */
public final class Engine {
    /** Called during an input, and must not call back. */
    public interface Output extends Market.Subscriptions {
        void emit(SniperEvent event);

        /** The input at hand has given all its events. */
        default void inputDone() {}

        @Override
        default void watch(Address curve, boolean watched) {}
    }

    /**
     * @param backtest whether transactions and {@code update} events are left out, and open positions end with the inputs
     * @param followsPools false for a recording that has none
     */
    public record Mode(boolean backtest, boolean followsPools) {
        public static final Mode LIVE = new Mode(false, true);
    }

    private final Market market;
    private final Mode mode;
    private final LongSupplier stopwatch;
    private final List<Trader> traders = new ArrayList<>();
    private final Set<Address> wallets = new HashSet<>();
    private final Market.Launches launches =
            (coin, timestamp) -> traders.forEach(trader -> trader.entries.launched(coin, timestamp));
    private long nextDeadline = Long.MAX_VALUE;

    /**
     * With no trader yet.
     *
     * @param stopwatch microseconds since the current input arrived. It is reported with an order, and decides nothing
     * @param now in epoch milliseconds, as all times here
     */
    public Engine(Market.Subscriptions subscriptions, Mode mode, LongSupplier stopwatch, long now) {
        this.market = new Market(subscriptions, now);
        this.mode = mode;
        this.stopwatch = stopwatch;
    }

    /** A live run's, with its one trader. */
    public Engine(EngineSettings settings, Output output, LongSupplier stopwatch, long now) {
        this(output, Mode.LIVE, stopwatch, now);
        add(settings, output::emit);
    }

    /** Before the first input. */
    public void add(EngineSettings settings, Consumer<SniperEvent> events) {
        Trader trader = new Trader(settings, market, mode, stopwatch, events);
        traders.add(trader);
        Optional.ofNullable(trader.wallet()).ifPresent(wallets::add);
    }

    /** Moves time on, never back, and takes the input. */
    public void accept(long time, Input input) {
        if (input instanceof Input.Gap gap) {
            // Gaps are also reported while stopping, when no last batch should close into buys.
            market.noteGap(gap);
            SniperEvent event = new SniperEvent.Gap(
                    Instant.ofEpochMilli(time), gap.source(), gap.fromSlot(), gap.toSlot(), gap.cause());
            traders.forEach(trader -> trader.events.accept(event));
            return;
        }
        market.advance(time);
        if (input instanceof Input.AboutCoins) {
            acceptAboutCoins(input);
        } else {
            market.apply(input, launches);
            for (Trader trader : traders) {
                trader.apply(input);
            }
            findNextDeadline();
        }
    }

    /** For asking. */
    public Market market() {
        return market;
    }

    /** The first, which is a live run's only one. */
    public Trader trader() {
        return traders.get(0);
    }

    /** When there is next a batch to close or a window to end. */
    public long nextDeadline() {
        return nextDeadline;
    }

    /** There are no more inputs. */
    public void finish() {
        traders.forEach(Trader::finish);
    }

    /** This is nearly every input, so traders that hold none of its coins are left alone. */
    private void acceptAboutCoins(Input input) {
        if (market.now() >= nextDeadline) {
            traders.forEach(Trader::advance);
            findNextDeadline();
        }
        if (!wallets.isEmpty()) {
            WalletTrades.find(
                    input,
                    wallets,
                    market,
                    (wallet, trade) -> traders.stream()
                            .filter(trader -> wallet.equals(trader.wallet()))
                            .forEach(trader -> trader.execution().walletTraded(trade)));
        }
        int tracked = market.tracked();
        market.apply(input, launches);
        if (market.tracked() != tracked) {
            findNextDeadline();
        }
    }

    private void findNextDeadline() {
        nextDeadline = Long.MAX_VALUE;
        for (Trader trader : traders) {
            nextDeadline = Math.min(nextDeadline, trader.entries.nextDeadline());
        }
    }
}
