package dev.harrier.outputs.dashboard.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.transport.internal.Printable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the page may show of one coin. */
final class CoinState {
    private static final int NAME_LENGTH = 64;
    private static final int LINE_LENGTH = 300;
    /** Of a failed simulation, from the end, where the failure is. */
    private static final int LOG_LINES = 20;

    private static final double LAMPORTS_PER_SOL = 1e9;
    private static final double UNITS_PER_TOKEN = 1e6;

    private final Address mint;
    private final String symbol;
    private final long since;
    /** Null for a position that an earlier run opened. */
    private final SniperEvent.@Nullable Launch launch;

    private final TimeSeries series = new TimeSeries();
    private final TimeSeries byPrice = new TimeSeries();
    private @Nullable Double capByPrice;
    private @Nullable PositionState position;
    private @Nullable Signals signals;
    private @Nullable Signals eligibleWith;
    private boolean signalsChanged;
    private @Nullable String mintText;
    private @Nullable Long batch;
    private @Nullable Long windowOpens;
    private @Nullable Long windowEnds;
    private PageUpdate.@Nullable Value value;
    private PageUpdate.@Nullable Value eligible;
    private PageUpdate.@Nullable Buy buy;
    private PageUpdate.@Nullable Simulation simulation;
    private PageUpdate.@Nullable End end;

    CoinState(SniperEvent.Launch launch) {
        this.launch = launch;
        mint = launch.mint();
        symbol = launch.symbol();
        since = launch.time().toEpochMilli();
    }

    /** A coin that is known only by its position. */
    CoinState(Address mint, String symbol, Instant decidedAt, Instant now) {
        this.mint = mint;
        this.symbol = symbol;
        launch = null;
        since = decidedAt.toEpochMilli();
        end = new PageUpdate.End(now.toEpochMilli(), "resumed", null, null);
    }

    Address mint() {
        return mint;
    }

    /** @param number of its batch; null without batches */
    void openWindow(@Nullable Long number, long from, Duration length) {
        batch = number;
        windowOpens = from;
        windowEnds = from + length.toMillis();
    }

    boolean windowEndedBefore(long time) {
        return windowEnds != null && windowEnds < time;
    }

    void move(Instant time, SniperEvent.Valuation valuation, MarketCapBasis basis) {
        // Rounded down, so that a coin just short of the threshold does not seem to have met it.
        long cap = (long) (basis == MarketCapBasis.PRICE ? valuation.marketCapUsd() : valuation.reservesUsd());
        value = new PageUpdate.Value(
                time.toEpochMilli(),
                cap,
                value == null ? cap : Math.max(cap, value.peak()),
                (float) (valuation.virtualSolReserves() / LAMPORTS_PER_SOL),
                (float) valuation.progress());
        series.add(time.toEpochMilli() - since, cap);
        movePrice(time, valuation.marketCapUsd());
    }

    /** Returns whether they have changed. */
    boolean signals(Signals next) {
        boolean changed = !next.equals(signals);
        signals = next;
        signalsChanged |= changed;
        return changed;
    }

    /** Takes a fill, a mark or a position's end. */
    void trade(SniperEvent event, @Nullable PaperTrading paper) {
        if (position == null) {
            position = new PositionState(paper);
        }
        if (event instanceof SniperEvent.Fill fill) {
            position.filled(fill);
        } else if (event instanceof SniperEvent.Mark mark) {
            position.marked(mark);
            if (mark.marketCapUsd() > 0) { // it is 0 while the coin's state or SOL's price is unknown
                movePrice(mark.time(), mark.marketCapUsd());
            }
        } else if (event instanceof SniperEvent.Position ended) {
            position.ended(ended, end == null ? capByPrice : null);
        }
    }

    private void movePrice(Instant time, double cap) {
        capByPrice = cap;
        byPrice.add(time.toEpochMilli() - since, (long) cap);
    }

    /** At the value that it last moved to. */
    void becomeEligible(Signals with) {
        signals(with);
        eligibleWith = with;
        eligible = value;
    }

    void bought(SniperEvent.Buy event) {
        buy = new PageUpdate.Buy(
                event.time().toEpochMilli(),
                event.spend() / LAMPORTS_PER_SOL,
                event.tokensOut() / UNITS_PER_TOKEN,
                event.minTokensOut() / UNITS_PER_TOKEN,
                event.signed(),
                event.decisionMicros());
    }

    void simulated(SniperEvent.Simulation event) {
        List<String> logs = event.ok() ? List.of() : event.logs();
        simulation = new PageUpdate.Simulation(
                event.time().toEpochMilli(),
                event.ok() ? "ok" : !event.answered() ? "unanswered" : "failed",
                event.error() == null ? null : Printable.of(event.error(), LINE_LENGTH),
                event.usualCause(),
                event.unitsConsumed(),
                logs.stream()
                        .skip(Math.max(0, logs.size() - LOG_LINES))
                        .map(line -> Printable.of(line, LINE_LENGTH))
                        .toList());
    }

    void end(Instant time, String how, @Nullable String reason, @Nullable String detail) {
        end = new PageUpdate.End(time.toEpochMilli(), how, reason, detail);
    }

    /** No event marks the end of an eligible coin's window. */
    void endWithWindow() {
        end = new PageUpdate.End(requireNonNull(windowEnds), eligible == null ? "expired" : "followed", null, null);
    }

    /** Encoded once, and only if a page asks. */
    String mintText() {
        if (mintText == null) {
            mintText = mint.toString();
        }
        return mintText;
    }

    PageUpdate.Move lastMove() {
        return new PageUpdate.Move(mintText(), value, signalsChanged ? signals : null);
    }

    void forgetChanges() {
        signalsChanged = false;
    }

    PageUpdate.Coin full() {
        return new PageUpdate.Coin(
                mintText(),
                launch == null ? "" : Printable.of(launch.name(), NAME_LENGTH),
                Printable.of(symbol, NAME_LENGTH),
                launch == null ? null : launch.creator().toString(),
                launch == null ? null : launch.mayhem() ? "mayhem" : launch.cashback() ? "cashback" : null,
                launch == null ? "" : launch.source(),
                launch == null ? 0 : launch.slot(),
                since,
                batch,
                windowOpens,
                windowEnds,
                value,
                series.toArray(),
                eligible,
                buy,
                simulation,
                end,
                signals,
                eligibleWith,
                position == null ? null : position.describe(byPrice.toArray()));
    }
}
