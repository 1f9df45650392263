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
        List<Standing> ranked = race.feeds().stream()
                .filter(Standing::hasData)
                .sorted(Comparator.comparingLong((Standing feed) -> -wins(race, feed))
                        .thenComparingLong(feed -> -feed.firsts()))
                .toList();
        if (ranked.isEmpty()) {
            return new Verdict(null, "No verdict: no feed delivered data.");
        }
        Standing best = ranked.get(0);
        if (ranked.size() == 1) {
            Distribution delays = best.delays().all();
            return new Verdict(
                    null,
                    race.plan().measure().isRace()
                            ? "No verdict: only " + best.name() + " delivered data."
                            : "Half of the messages from %s arrived within %s ms %s, and 99%% within %s ms."
                                    .formatted(
                                            best.name(),
                                            Figures.millis(delays.median()),
                                            race.plan().measure().baseline(),
                                            Figures.millis(delays.percentile(99))));
        }
        Pair closest = race.pairs().stream()
                .filter(pair -> pair.involves(best))
                .min(Comparator.comparing((Pair pair) -> best.equals(pair.faster()))
                        .thenComparingLong(
                                pair -> Math.abs(pair.differences().all().median())))
                .orElse(null);
        boolean won = wins(race, best) == ranked.size() - 1;
        if (closest == null || (!won && best.equals(closest.faster()))) {
            return new Verdict(null, "No verdict: some feeds had no message in common. Are they on the same network?");
        }
        Standing rival = closest.other(best);
        // Short of a win, the feed that is most often first may still be behind at the median.
        Standing ahead = closest.differences().all().median() > 0 ? closest.b() : closest.a();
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

    private static long wins(Race race, Standing feed) {
        return race.pairs().stream()
                .filter(pair -> pair.involves(feed) && feed.equals(pair.faster()))
                .count();
    }

    private static String lead(Pair pair, Standing leader) {
        int sign = pair.b().equals(leader) ? 1 : -1;
        Series.Interval interval = pair.differences().interval();
        String doubt = interval == null
                ? "too few slots for an interval; run for longer"
                : "95% interval " + Figures.millis(Math.min(sign * interval.low(), sign * interval.high())) + " to "
                        + Figures.millis(Math.max(sign * interval.low(), sign * interval.high())) + " ms";
        return Figures.millis(sign * pair.differences().all().median()) + " ms at the median (" + doubt + ")";
    }

    private static String tail(Race race, Standing winner, Standing rival) {
        long own = winner.delays().all().percentile(99);
        long other = rival.delays().all().percentile(99);
        return race.plan().measure().isRace() && own > other + Plan.TIE_MICROS
                ? " But its tail is worse: " + Figures.millis(own) + " ms behind at P99, against "
                        + Figures.millis(other) + " ms."
                : "";
    }

    private static String losses(Race race, List<Standing> feeds) {
        String lossy = feeds.stream()
                .filter(feed -> feed.missed() > 0)
                .map(feed -> feed.name() + " " + Figures.percent(race.share(feed.missed())))
                .collect(Collectors.joining(", "));
        return lossy.isEmpty() ? "" : " Messages missed: " + lossy + ".";
    }
}
