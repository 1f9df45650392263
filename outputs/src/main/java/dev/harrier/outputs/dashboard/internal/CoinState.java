package dev.harrier.outputs.dashboard.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.MarketCapBasis;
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

    private final SniperEvent.Launch launch;
    private final MarketCapSeries series = new MarketCapSeries();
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
    }

    Address mint() {
        return launch.mint();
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
        series.add(time.toEpochMilli() - launch.time().toEpochMilli(), cap);
    }

    /** At the value that it last moved to. */
    void becomeEligible() {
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

    void end(Instant time, String how, @Nullable String reason) {
        end = new PageUpdate.End(time.toEpochMilli(), how, reason);
    }

    /** No event marks the end of an eligible coin's window. */
    void endWithWindow() {
        end = new PageUpdate.End(requireNonNull(windowEnds), eligible == null ? "expired" : "followed", null);
    }

    /** Encoded once, and only if a page asks. */
    String mintText() {
        if (mintText == null) {
            mintText = launch.mint().toString();
        }
        return mintText;
    }

    PageUpdate.Move lastMove() {
        return new PageUpdate.Move(mintText(), requireNonNull(value));
    }

    PageUpdate.Coin full() {
        return new PageUpdate.Coin(
                mintText(),
                Printable.of(launch.name(), NAME_LENGTH),
                Printable.of(launch.symbol(), NAME_LENGTH),
                launch.creator().toString(),
                launch.mayhem() ? "mayhem" : launch.cashback() ? "cashback" : null,
                launch.source(),
                launch.slot(),
                launch.time().toEpochMilli(),
                batch,
                windowOpens,
                windowEnds,
                value,
                series.toArray(),
                eligible,
                buy,
                simulation,
                end);
    }
}
