package dev.harrier.outputs.dashboard.internal;

import dev.harrier.outputs.metrics.internal.FeedVitals;
import dev.harrier.outputs.metrics.internal.Metrics;
import dev.harrier.outputs.metrics.internal.Vitals;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.internal.Status;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.internal.Printable;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A run as the page sees it, from which frames are taken. One thread. */
final class Picture {
    private static final int MOST_NOTICES = 50;
    private static final int NOTICE_LENGTH = 400;

    private final boolean simulated;
    private final int edition;
    private final Vitals vitals;
    private final Metrics metrics;
    private final Board board;
    private final Frame.Rules rules;
    private final Instant startedAt;
    private final Deque<Frame.Notice> notices = new ArrayDeque<>();
    private boolean noticesChanged;
    private boolean ready;
    private @Nullable String buyer;
    private Status status;

    Picture(Status first, boolean simulated, int edition, Vitals vitals, Metrics metrics) {
        this.simulated = simulated;
        this.edition = edition;
        this.vitals = vitals;
        this.metrics = metrics;
        status = first;
        startedAt = first.time();
        board = new Board(first.rules());
        rules = describe(first.rules());
    }

    void accept(SniperEvent event) {
        board.accept(event);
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
    void advance(Status next) {
        status = next;
        board.advance(next.time());
    }

    Frame snapshot(Instant now) {
        return new Frame(true, run(now), board.shown().all(), List.copyOf(notices));
    }

    Frame changes(Instant now) {
        return new Frame(false, run(now), board.shown().changes(), noticesChanged ? List.copyOf(notices) : null);
    }

    void forgetChanges() {
        board.shown().forgetChanges();
        noticesChanged = false;
    }

    private void notice(SniperEvent event, boolean alarming, String text) {
        notices.addFirst(new Frame.Notice(event.time().toEpochMilli(), alarming, Printable.of(text, NOTICE_LENGTH)));
        if (notices.size() > MOST_NOTICES) {
            notices.removeLast();
        }
        noticesChanged = true;
    }

    private Frame.Run run(Instant now) {
        return new Frame.Run(
                edition,
                simulated,
                now.toEpochMilli(),
                startedAt.toEpochMilli(),
                ready,
                vitals.stopped(),
                vitals.trouble(),
                rules,
                buyer,
                status.solUsd(),
                millis(status.pricedAt()),
                millis(status.blockhashAt()),
                board.batchCloses(),
                status.watched(),
                board.unshown(),
                metrics.totals(),
                vitals.feeds().stream().map(Picture::describe).toList());
    }

    private static Frame.Rules describe(Rules rules) {
        return new Frame.Rules(
                rules.minMarketCapUsd(),
                lowerCase(rules.basis()),
                rules.collectionWindow().toMillis(),
                rules.monitoringWindow().toMillis(),
                rules.filters().stream().map(Filter::name).toList());
    }

    private static Frame.Feed describe(FeedVitals feed) {
        String cause = feed.cause() == null ? null : Printable.of(feed.cause(), NOTICE_LENGTH);
        String state;
        if (feed.connected()) {
            state = feed.advances() ? "live" : "silent";
        } else {
            state = feed.failed() ? "failed" : cause == null ? "connecting" : "reconnecting";
        }
        return new Frame.Feed(state, cause, feed.slotLag(), feed.gaps(), feed.delivered());
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    private static String lowerCase(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
