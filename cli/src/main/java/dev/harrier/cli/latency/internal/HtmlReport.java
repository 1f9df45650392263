package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.report.internal.Chart;
import dev.harrier.cli.report.internal.Page;
import dev.harrier.latency.internal.FeedComparison;
import dev.harrier.latency.internal.FeedStats;
import dev.harrier.latency.internal.LatencyReport;
import dev.harrier.latency.internal.NumberFormats;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.RaceConfig;
import dev.harrier.latency.internal.SlotSeries;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report as a page. */
final class HtmlReport {
    private static final int CURVE_STEPS = 100;

    private final LatencyReport result;
    private final Race race;
    private final List<FeedStats> withData;
    private final Page page = new Page("Feed latency report");

    private HtmlReport(LatencyReport result) {
        this.result = result;
        this.race = result.race();
        this.withData = race.feeds().stream().filter(FeedStats::hasData).toList();
    }

    static String of(LatencyReport result, boolean simulated) {
        return new HtmlReport(result).write(simulated);
    }

    private String write(boolean simulated) {
        page.aside(ReportTables.summary(result) + ", from "
                + DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
                        .format(result.start().atOffset(ZoneOffset.UTC)));
        page.verdict(result.verdict().text());
        if (simulated) {
            page.note("These providers were simulated. No figure here describes a real one.");
        }
        result.notes().forEach(page::note);
        feeds();
        if (!race.pairs().isEmpty()) {
            page.section(
                    "Pairs",
                    "Difference in arrival of the same message, in milliseconds. Positive means that the second feed was first.");
            page.table(ReportTables.PAIR_HEADS, race.pairs().stream().map(pair -> Page.Row.of(ReportTables.row(pair))));
        }
        if (!withData.isEmpty()) {
            distribution();
            overTime();
        }
        method();
        return page.toString();
    }

    private void feeds() {
        page.section(
                "Feeds",
                "Percentiles and maximum are milliseconds "
                        + result.measurement().baseline() + ".");
        page.table(
                ReportTables.FEED_HEADS,
                race.feeds().stream()
                        .map(feed -> feed.hasData()
                                ? new Page.Row(colour(feed), ReportTables.row(race, feed))
                                : Page.Row.of(List.of(feed.name(), "no data (" + feed.cause() + ")"))));
    }

    /** Percentiles are spaced by their count of nines, which gives the tail room. */
    private void distribution() {
        boolean deep = race.messages() >= 1_000;
        NavigableMap<Double, String> ticks = new TreeMap<>(Map.of(
                0.0, "min", Math.log10(2), "P50", Math.log10(4), "P75", 1.0, "P90", Math.log10(20), "P95", 2.0, "P99"));
        if (deep) {
            ticks.put(3.0, "P99.9");
        }
        List<Chart.Curve> curves = new ArrayList<>();
        for (FeedStats feed : withData) {
            List<Chart.Point> line = IntStream.rangeClosed(0, CURVE_STEPS)
                    .mapToDouble(step -> ticks.lastKey() * step / CURVE_STEPS)
                    .mapToObj(nines -> new Chart.Point(
                            nines, feed.delays().all().percentile(100 - 100 * Math.pow(10, -nines)) / 1e3))
                    .toList();
            curves.add(new Chart.Curve(feed.name(), colour(feed), line, List.of()));
        }
        page.section("Distribution", "Lower is better. The right-hand side is the tail, where trades are lost.");
        page.chart(
                new Chart.Axis("percentile of messages", ticks),
                Chart.Axis.covering(
                        "ms " + result.measurement().baseline(),
                        0.1,
                        points(curves).mapToDouble(Chart.Point::y)),
                curves);
    }

    private void overTime() {
        FeedStats leader = Collections.max(withData, Comparator.comparingLong(FeedStats::firsts));
        List<Chart.Curve> curves = new ArrayList<>();
        for (FeedComparison pair : race.pairs()) {
            if (pair.a().equals(leader) || pair.b().equals(leader)) {
                boolean leaderFirst = pair.a().equals(leader);
                curves.add(curve(leaderFirst ? pair.b() : pair.a(), pair.differences(), leaderFirst ? -1 : 1));
            }
        }
        String title = "difference in ms";
        String shading = " Lines are medians; shading runs from P5 to P95.";
        if (curves.isEmpty()) {
            withData.forEach(feed -> curves.add(curve(feed, feed.delays(), 1)));
            title = "ms " + result.measurement().baseline();
            page.section("Over time", shading.strip());
        } else {
            page.section(
                    "Difference over time",
                    "Each feed's arrival minus that of " + leader.name() + ": above zero, " + leader.name()
                            + " was first." + shading);
        }
        page.chart(
                Chart.Axis.covering(
                        (inMinutes() ? "minutes" : "seconds") + " into the run",
                        0.1,
                        points(curves).mapToDouble(Chart.Point::x)),
                Chart.Axis.covering(title, 0.1, points(curves).mapToDouble(Chart.Point::y)),
                curves);
    }

    private Chart.Curve curve(FeedStats feed, SlotSeries series, int sign) {
        List<Chart.Point> line = new ArrayList<>();
        Deque<Chart.Point> band = new ArrayDeque<>();
        for (SlotSeries.Bucket bucket : series.buckets()) {
            double x = Duration.between(result.start(), Instant.EPOCH.plusNanos(bucket.from()))
                            .toMillis()
                    / (inMinutes() ? 6e4 : 1e3);
            line.add(new Chart.Point(x, sign * bucket.values().median() / 1e3));
            band.addFirst(new Chart.Point(x, sign * bucket.values().percentile(5) / 1e3));
            band.addLast(new Chart.Point(x, sign * bucket.values().percentile(95) / 1e3));
        }
        return new Chart.Curve(feed.name(), colour(feed), line, List.copyOf(band));
    }

    private void method() {
        RaceConfig plan = race.plan();
        List<String> items = new ArrayList<>();
        race.feeds()
                .forEach(feed ->
                        items.add(feed.name() + ": " + (feed.endpoint().isWebSocket() ? "WebSocket" : "Geyser gRPC")
                                + " at " + feed.endpoint().address()));
        if (plan.measurement().takesTransactions()) {
            items.add("Successful transactions that name " + String.join(" or ", plan.accounts())
                    + ", matched by signature.");
        }
        items.add("Each feed has its own thread. Arrival is stamped on a monotonic clock, before decoding.");
        items.add(
                "Arrivals within %s ms are tied. A message is missed if another feed had it and this one did not within %s."
                        .formatted(NumberFormats.millis(RaceConfig.TIE_MICROS), Durations.format(plan.missedAfter())));
        items.add(
                "The interval comes from the differences between 8 consecutive sections of the run, so it allows for correlated samples. A feed is called faster only if the whole interval lies beyond a tie.");
        items.add("The first " + Durations.format(plan.warmUp())
                + " of each connection are warm-up, and no replay is asked for. " + ReportTables.leftOut(race));
        page.section(
                "Method",
                "Measured by Harrier, from one machine. The figures hold for its place and for this stretch of time.");
        page.list(items);
    }

    private boolean inMinutes() {
        return result.length().toMinutes() >= 5;
    }

    private int colour(FeedStats feed) {
        return race.feeds().indexOf(feed);
    }

    private static Stream<Chart.Point> points(List<Chart.Curve> curves) {
        return curves.stream().flatMap(curve -> Stream.concat(curve.line().stream(), curve.band().stream()));
    }
}
