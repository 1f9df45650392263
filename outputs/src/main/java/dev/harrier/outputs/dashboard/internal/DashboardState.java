package dev.harrier.outputs.dashboard.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.outputs.metrics.internal.FeedHealth;
import dev.harrier.outputs.metrics.internal.Metrics;
import dev.harrier.outputs.metrics.internal.RunHealth;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProviderUsage;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.event.internal.SimulatorDetector;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.internal.Printable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A run as the page sees it, from which updates are taken. One thread. */
final class DashboardState {
    private static final int MAX_NOTICES = 50;
    private static final int NOTICE_LENGTH = 400;

    private final boolean simulated;
    private final int version;
    private final RunHealth health;
    private final Metrics metrics;
    private final CoinTracker tracker;
    private final EquityCurve equity;
    private final SimulatorDetector simulator = new SimulatorDetector();
    private final PageUpdate.Rules rules;
    private final Instant startedAt;
    private final Deque<PageUpdate.Notice> notices = new ArrayDeque<>();
    private boolean noticesChanged;
    private boolean ready;
    private @Nullable String buyer;
    private RunStatus status;

    DashboardState(RunStatus first, boolean simulated, int version, RunHealth health, Metrics metrics) {
        this.simulated = simulated;
        this.version = version;
        this.health = health;
        this.metrics = metrics;
        status = first;
        startedAt = first.time();
        tracker = new CoinTracker(first.rules(), first.paper());
        equity = new EquityCurve(startedAt);
        rules = describe(first.rules());
    }

    void accept(SniperEvent event) {
        tracker.accept(event);
        equity.accept(event);
        simulator.accept(event);
        if (event instanceof SniperEvent.Ready start) {
            ready = true;
            buyer = start.buyer() == null ? null : start.buyer().toString();
            notice(event, false, "Ready.");
        } else if (event instanceof SniperEvent.Warning warning) {
            notice(event, !warning.code().equals("resumed"), warning.message());
        } else if (event instanceof SniperEvent.Gap gap) {
            String slots = gap.fromSlot() == 0 ? "up to" : gap.fromSlot() + " to";
            notice(
                    event,
                    true,
                    "%s: slots %s %d may be missing (%s).".formatted(gap.source(), slots, gap.toSlot(), gap.cause()));
        } else if (event instanceof SniperEvent.Connection connection
                && connection.state() != ConnectionStatus.State.CONNECTING) {
            String cause = connection.cause() == null ? "" : " (" + connection.cause() + ")";
            notice(event, !cause.isEmpty(), connection.source() + ": " + lowerCase(connection.state()) + cause + ".");
        }
    }

    /** Every event up to the time of this status has been accepted. */
    void advance(RunStatus next) {
        status = next;
        tracker.advance(next.time());
    }

    List<Address> watchedMints() {
        return tracker.watchedMints();
    }

    void signals(Address mint, Signals signals) {
        tracker.signals(mint, signals);
    }

    PageUpdate snapshot(Instant now) {
        return new PageUpdate(true, run(now), tracker.visible().all(), List.copyOf(notices));
    }

    PageUpdate changes(Instant now) {
        return new PageUpdate(
                false, run(now), tracker.visible().changes(), noticesChanged ? List.copyOf(notices) : null);
    }

    void forgetChanges() {
        tracker.visible().forgetChanges();
        noticesChanged = false;
    }

    private void notice(SniperEvent event, boolean warning, String text) {
        notices.addFirst(
                new PageUpdate.Notice(event.time().toEpochMilli(), warning, Printable.of(text, NOTICE_LENGTH)));
        if (notices.size() > MAX_NOTICES) {
            notices.removeLast();
        }
        noticesChanged = true;
    }

    private PageUpdate.Run run(Instant now) {
        return new PageUpdate.Run(
                version,
                simulated || simulator.isSimulated(),
                now.toEpochMilli(),
                startedAt.toEpochMilli(),
                ready,
                health.stopped(),
                health.problem(),
                rules,
                buyer,
                status.solUsd(),
                millis(status.pricedAt()),
                millis(status.blockhashAt()),
                tracker.batchCloses(),
                status.watched(),
                tracker.hidden(),
                metrics.totals(),
                health.feeds().stream().map(DashboardState::describe).toList(),
                usage(),
                status.paper() == null ? null : equity.describe());
    }

    private PageUpdate.Usage usage() {
        long bytes = status.feeds().stream()
                .mapToLong(feed -> feed.delivered().bytes())
                .sum();
        Duration ran = Duration.between(startedAt, status.time());
        double perDay = ProviderUsage.of(bytes, status.rpcCalls(), ran).creditsPerDay();
        long used = Math.round(perDay * ran.toMillis() / Duration.ofDays(1).toMillis());
        return new PageUpdate.Usage(status.rpcCalls(), used, Math.round(perDay), millis(status.rpcLateness()));
    }

    private static PageUpdate.Rules describe(EntryRules rules) {
        return new PageUpdate.Rules(
                rules.minMarketCapUsd(),
                lowerCase(rules.basis()),
                rules.collectionWindow().toMillis(),
                rules.monitoringWindow().toMillis(),
                rules.filters().stream().map(Filter::name).toList());
    }

    private static PageUpdate.Feed describe(FeedHealth feed) {
        String cause = feed.cause() == null ? null : Printable.of(feed.cause(), NOTICE_LENGTH);
        String state;
        if (feed.connected()) {
            state = feed.advances() ? "live" : "silent";
        } else {
            state = feed.failed() ? "failed" : cause == null ? "connecting" : "reconnecting";
        }
        return new PageUpdate.Feed(
                state, cause, feed.slotLag(), millis(feed.lateness()), feed.gaps(), feed.delivered());
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    private static @Nullable Long millis(@Nullable Duration time) {
        return time == null ? null : time.toMillis();
    }

    private static String lowerCase(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
