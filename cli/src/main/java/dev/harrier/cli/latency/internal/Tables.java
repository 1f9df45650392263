package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.latency.internal.Distribution;
import dev.harrier.latency.internal.Figures;
import dev.harrier.latency.internal.Findings;
import dev.harrier.latency.internal.Pair;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.Series;
import dev.harrier.latency.internal.Standing;
import java.util.List;

/** The words and cells that the terminal's report and the page have in common. */
final class Tables {
    static final List<String> FEED_HEADS =
            List.of("Feed", "First", "Tied", "P50", "P95", "P99", "Max", "Missed", "Reconnects");
    static final List<String> PAIR_HEADS = List.of("Pair", "Median", "95% interval", "Samples", "Faster");

    private Tables() {}

    static String summary(Findings findings) {
        return Amounts.count(findings.race().messages(), "message") + " by "
                + findings.measure().message() + ", at "
                + findings.race().plan().commitment() + ", in " + Durations.format(findings.length());
    }

    static List<String> row(Race race, Standing feed) {
        Distribution delays = feed.delays().all();
        boolean alone = race.feeds().size() == 1;
        return List.of(
                feed.name(),
                alone ? "-" : Figures.percent(race.share(feed.firsts())),
                alone ? "-" : Figures.percent(race.share(feed.ties())),
                Figures.millis(delays.median()),
                Figures.millis(delays.percentile(95)),
                Figures.millis(delays.percentile(99)),
                Figures.millis(delays.max()),
                alone ? "-" : Amounts.count(feed.missed()) + " (" + Figures.percent(race.share(feed.missed())) + ")",
                Amounts.count(feed.reconnects()));
    }

    static List<String> row(Pair pair) {
        Series.Interval interval = pair.differences().interval();
        Standing faster = pair.faster();
        return List.of(
                name(pair),
                Figures.signedMillis(pair.differences().all().median()),
                interval == null
                        ? "too few slots"
                        : Figures.signedMillis(interval.low()) + " to " + Figures.signedMillis(interval.high()),
                Amounts.count(pair.differences().all().count()),
                faster == null ? "too close to call" : faster.name());
    }

    static String name(Pair pair) {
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
