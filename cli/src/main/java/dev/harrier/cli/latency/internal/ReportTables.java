package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.latency.internal.Distribution;
import dev.harrier.latency.internal.FeedComparison;
import dev.harrier.latency.internal.FeedStats;
import dev.harrier.latency.internal.LatencyReport;
import dev.harrier.latency.internal.NumberFormats;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.SlotSeries;
import java.util.List;

/** The words and cells that the terminal's report and the page have in common. */
final class ReportTables {
    static final List<String> FEED_HEADS =
            List.of("Feed", "First", "Tied", "P50", "P95", "P99", "Max", "Missed", "Reconnects");
    static final List<String> PAIR_HEADS = List.of("Pair", "Median", "95% interval", "Samples", "Faster");

    private ReportTables() {}

    static String summary(LatencyReport result) {
        return Amounts.count(result.race().messages(), "message") + " by "
                + result.measurement().message() + ", at "
                + result.race().plan().commitment() + ", in " + Durations.format(result.length());
    }

    static List<String> row(Race race, FeedStats feed) {
        Distribution delays = feed.delays().all();
        boolean alone = race.feeds().size() == 1;
        return List.of(
                feed.name(),
                alone ? "-" : NumberFormats.percent(race.share(feed.firsts())),
                alone ? "-" : NumberFormats.percent(race.share(feed.ties())),
                NumberFormats.millis(delays.median()),
                NumberFormats.millis(delays.percentile(95)),
                NumberFormats.millis(delays.percentile(99)),
                NumberFormats.millis(delays.max()),
                alone
                        ? "-"
                        : Amounts.count(feed.missed()) + " (" + NumberFormats.percent(race.share(feed.missed())) + ")",
                Amounts.count(feed.reconnects()));
    }

    static List<String> row(FeedComparison pair) {
        SlotSeries.Interval interval = pair.differences().interval();
        FeedStats faster = pair.faster();
        return List.of(
                name(pair),
                NumberFormats.signedMillis(pair.differences().all().median()),
                interval == null
                        ? "too few slots"
                        : NumberFormats.signedMillis(interval.low()) + " to "
                                + NumberFormats.signedMillis(interval.high()),
                Amounts.count(pair.differences().all().count()),
                faster == null ? "too close to call" : faster.name());
    }

    static String name(FeedComparison pair) {
        return pair.a().name() + " minus " + pair.b().name();
    }

    static String leftOut(Race race) {
        return "Arrivals left out: %s in warm-up, %s repeated or late, %s unfinished at the end."
                .formatted(
                        Amounts.count(race.leftOut(Race.LeftOut.WARM_UP)),
                        Amounts.count(race.leftOut(Race.LeftOut.REPEATED_OR_LATE)),
                        Amounts.count(race.leftOut(Race.LeftOut.UNFINISHED)));
    }
}
