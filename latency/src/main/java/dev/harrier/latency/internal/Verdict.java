package dev.harrier.latency.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A race's outcome in plain words.
 *
 * @param winner the feed that is surely ahead of every other one with data, or null
 */
public record Verdict(@Nullable String winner, String text) {
    public static Verdict of(Race race) {
        List<FeedStats> ranked = race.feeds().stream()
                .filter(FeedStats::hasData)
                .sorted(Comparator.comparingLong((FeedStats feed) -> -wins(race, feed))
                        .thenComparingLong(feed -> -feed.firsts()))
                .toList();
        if (ranked.isEmpty()) {
            return new Verdict(null, "No verdict: no feed delivered data.");
        }
        FeedStats best = ranked.get(0);
        if (ranked.size() == 1) {
            Distribution delays = best.delays().all();
            return new Verdict(
                    null,
                    race.plan().measurement().isRace()
                            ? "No verdict: only " + best.name() + " delivered data."
                            : "Half of the messages from %s arrived within %s ms %s, and 99%% within %s ms."
                                    .formatted(
                                            best.name(),
                                            NumberFormats.millis(delays.median()),
                                            race.plan().measurement().baseline(),
                                            NumberFormats.millis(delays.percentile(99))));
        }
        FeedComparison closest = race.pairs().stream()
                .filter(pair -> pair.involves(best))
                .min(Comparator.comparing((FeedComparison pair) -> best.equals(pair.faster()))
                        .thenComparingLong(
                                pair -> Math.abs(pair.differences().all().median())))
                .orElse(null);
        boolean won = wins(race, best) == ranked.size() - 1;
        if (closest == null || (!won && best.equals(closest.faster()))) {
            return new Verdict(null, "No verdict: some feeds had no message in common. Are they on the same network?");
        }
        FeedStats rival = closest.other(best);
        // Short of a win, the feed that is most often first may still be behind at the median.
        FeedStats ahead = closest.differences().all().median() > 0 ? closest.b() : closest.a();
        String text = won
                ? "%s is %s: ahead of %s by %s."
                                .formatted(
                                        best.name(),
                                        ranked.size() == 2 ? "faster" : "fastest",
                                        rival.name(),
                                        lead(closest, best))
                        + tail(race, best, rival)
                : "It is too close to call between %s and %s: the first leads by %s."
                        .formatted(ahead.name(), closest.other(ahead).name(), lead(closest, ahead));
        return new Verdict(won ? best.name() : null, text + losses(race, ranked));
    }

    private static long wins(Race race, FeedStats feed) {
        return race.pairs().stream()
                .filter(pair -> pair.involves(feed) && feed.equals(pair.faster()))
                .count();
    }

    private static String lead(FeedComparison pair, FeedStats leader) {
        int sign = pair.b().equals(leader) ? 1 : -1;
        SlotSeries.Interval interval = pair.differences().interval();
        String confidence = interval == null
                ? "too few slots for an interval; run for longer"
                : "95% interval " + NumberFormats.millis(Math.min(sign * interval.low(), sign * interval.high()))
                        + " to " + NumberFormats.millis(Math.max(sign * interval.low(), sign * interval.high()))
                        + " ms";
        return NumberFormats.millis(sign * pair.differences().all().median()) + " ms at the median (" + confidence
                + ")";
    }

    private static String tail(Race race, FeedStats winner, FeedStats rival) {
        long own = winner.delays().all().percentile(99);
        long other = rival.delays().all().percentile(99);
        return race.plan().measurement().isRace() && own > other + RaceConfig.TIE_MICROS
                ? " But its tail is worse: " + NumberFormats.millis(own) + " ms behind at P99, against "
                        + NumberFormats.millis(other) + " ms."
                : "";
    }

    private static String losses(Race race, List<FeedStats> feeds) {
        String lossy = feeds.stream()
                .filter(feed -> feed.missed() > 0)
                .map(feed -> feed.name() + " " + NumberFormats.percent(race.share(feed.missed())))
                .collect(Collectors.joining(", "));
        return lossy.isEmpty() ? "" : " Messages missed: " + lossy + ".";
    }
}
