package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.Durations;
import dev.harrier.latency.internal.Figures;
import dev.harrier.latency.internal.Findings;
import dev.harrier.latency.internal.Pair;
import dev.harrier.latency.internal.Plan;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.Series;
import dev.harrier.latency.internal.Standing;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report as one page, with no script and nothing to fetch. */
final class HtmlReport {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Feed latency report</title><style>
            :root{color-scheme:light dark;--page:#fff;--ink:#1b2230;--soft:#5a6578;--rule:#e0e4eb;--card:#f3f6fa}
            @media(prefers-color-scheme:dark){:root{--page:#12161d;--ink:#e6eaf0;--soft:#9ba6b8;--rule:#2b3340;--card:#1b222d}}
            body{max-width:880px;margin:40px auto;padding:0 20px;background:var(--page);color:var(--ink);font:15px/1.5 system-ui,sans-serif}
            h1{margin:0;font-size:28px}h2{margin:36px 0 0;font-size:18px}p{margin:4px 0 12px}.soft,small,th{color:var(--soft)}
            .verdict{margin:20px 0;padding:16px 20px;border-left:4px solid #2f7de1;background:var(--card);font-size:18px}
            .note{padding:8px 20px;border-left:4px solid #e07b18;background:var(--card)}
            .scroll{overflow-x:auto}table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums}
            th,td{padding:7px 10px;border-bottom:1px solid var(--rule);text-align:right;white-space:nowrap}th{font-size:13px}
            th:first-child,td:first-child{padding-left:0;text-align:left}td[colspan]{text-align:left;white-space:normal}
            figure{margin:0;break-inside:avoid}figcaption span{display:inline-block;margin-right:18px;font-size:13px}
            i{display:inline-block;width:10px;height:10px;margin-right:7px;border-radius:5px;background:currentColor;print-color-adjust:exact}
            svg{width:100%}text{fill:var(--soft);font-size:12px;text-anchor:middle}.end{text-anchor:end}
            .grid{stroke:var(--rule)}.zero{stroke:var(--soft)}polygon{fill:currentColor;opacity:.14}
            polyline{fill:none;stroke:currentColor;stroke-width:2;stroke-linejoin:round}ul{padding-left:20px}li{overflow-wrap:anywhere}
            .c0{color:#2f7de1}.c1{color:#e07b18}.c2{color:#1a9e77}.c3{color:#d6456b}.c4{color:#9467d8}
            .c5{color:#17a6bd}.c6{color:#a89a14}.c7{color:#a8705a}.c8{color:#d667c4}.c9{color:#7d8896}
            </style></head><body>
            <h1>Feed latency report</h1>
            """;
    private static final int CURVE_STEPS = 100;

    private final Findings findings;
    private final Race race;
    private final List<Standing> withData;
    private final StringBuilder page = new StringBuilder(HEAD);

    private HtmlReport(Findings findings) {
        this.findings = findings;
        this.race = findings.race();
        this.withData = race.feeds().stream().filter(Standing::hasData).toList();
    }

    static String of(Findings findings, boolean simulated) {
        return new HtmlReport(findings).write(simulated);
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private String write(boolean simulated) {
        paragraph(
                "soft",
                Tables.summary(findings) + ", from "
                        + DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
                                .format(findings.start().atOffset(ZoneOffset.UTC)));
        paragraph("verdict", findings.verdict().text());
        if (simulated) {
            paragraph("note", "These providers were simulated. No figure here describes a real one.");
        }
        findings.notes().forEach(note -> paragraph("note", note));
        feeds();
        if (!race.pairs().isEmpty()) {
            section(
                    "Pairs",
                    "Difference in arrival of the same message, in milliseconds. Positive means that the second feed was first.");
            table(Tables.PAIR_HEADS, race.pairs().stream().map(pair -> cells("td", "", Tables.row(pair))));
        }
        if (!withData.isEmpty()) {
            distribution();
            overTime();
        }
        method();
        return page + "</body></html>\n";
    }

    private void feeds() {
        section(
                "Feeds",
                "Percentiles and maximum are milliseconds " + findings.measure().baseline() + ".");
        table(
                Tables.FEED_HEADS,
                race.feeds().stream()
                        .map(feed -> feed.hasData()
                                ? cells("td", Chart.swatch(colour(feed)), Tables.row(race, feed))
                                : "<td>" + escape(feed.name()) + "</td><td colspan=\"8\">no data ("
                                        + escape(feed.cause()) + ")</td>"));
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
        for (Standing feed : withData) {
            List<Chart.Point> line = IntStream.rangeClosed(0, CURVE_STEPS)
                    .mapToDouble(step -> ticks.lastKey() * step / CURVE_STEPS)
                    .mapToObj(nines -> new Chart.Point(
                            nines, feed.delays().all().percentile(100 - 100 * Math.pow(10, -nines)) / 1e3))
                    .toList();
            curves.add(new Chart.Curve(feed.name(), colour(feed), line, List.of()));
        }
        section("Distribution", "Lower is better. The right-hand side is the tail, where trades are lost.");
        page.append(Chart.draw(
                new Chart.Axis("percentile of messages", ticks),
                Chart.Axis.covering(
                        "ms " + findings.measure().baseline(), points(curves).mapToDouble(Chart.Point::y)),
                curves));
    }

    private void overTime() {
        Standing leader = Collections.max(withData, Comparator.comparingLong(Standing::firsts));
        List<Chart.Curve> curves = new ArrayList<>();
        for (Pair pair : race.pairs()) {
            if (pair.a().equals(leader) || pair.b().equals(leader)) {
                boolean leaderFirst = pair.a().equals(leader);
                curves.add(curve(leaderFirst ? pair.b() : pair.a(), pair.differences(), leaderFirst ? -1 : 1));
            }
        }
        String title = "difference in ms";
        String shading = " Lines are medians; shading runs from P5 to P95.";
        if (curves.isEmpty()) {
            withData.forEach(feed -> curves.add(curve(feed, feed.delays(), 1)));
            title = "ms " + findings.measure().baseline();
            section("Over time", shading.strip());
        } else {
            section(
                    "Difference over time",
                    "Each feed's arrival minus that of " + leader.name() + ": above zero, " + leader.name()
                            + " was first." + shading);
        }
        page.append(Chart.draw(
                Chart.Axis.covering(
                        (inMinutes() ? "minutes" : "seconds") + " into the run",
                        points(curves).mapToDouble(Chart.Point::x)),
                Chart.Axis.covering(title, points(curves).mapToDouble(Chart.Point::y)),
                curves));
    }

    private Chart.Curve curve(Standing feed, Series series, int sign) {
        List<Chart.Point> line = new ArrayList<>();
        Deque<Chart.Point> band = new ArrayDeque<>();
        for (Series.Stretch stretch : series.stretches()) {
            double x = Duration.between(findings.start(), Instant.EPOCH.plusNanos(stretch.from()))
                            .toMillis()
                    / (inMinutes() ? 6e4 : 1e3);
            line.add(new Chart.Point(x, sign * stretch.values().median() / 1e3));
            band.addFirst(new Chart.Point(x, sign * stretch.values().percentile(5) / 1e3));
            band.addLast(new Chart.Point(x, sign * stretch.values().percentile(95) / 1e3));
        }
        return new Chart.Curve(feed.name(), colour(feed), line, List.copyOf(band));
    }

    private void method() {
        Plan plan = race.plan();
        List<String> items = new ArrayList<>();
        race.feeds()
                .forEach(feed ->
                        items.add(feed.name() + ": " + (feed.contender().isWebSocket() ? "WebSocket" : "Geyser gRPC")
                                + " at " + feed.contender().address()));
        if (plan.measure().takesTransactions()) {
            items.add("Successful transactions that name " + String.join(" or ", plan.accounts())
                    + ", matched by signature.");
        }
        items.add("Each feed has its own thread. Arrival is stamped on a monotonic clock, before decoding.");
        items.add(
                "Arrivals within %s ms are tied. A message is missed if another feed had it and this one did not within %s."
                        .formatted(Figures.millis(Plan.TIE_MICROS), Durations.format(plan.patience())));
        items.add(
                "The interval comes from the differences between 8 consecutive sections of the run, so it allows for correlated samples. A feed is called faster only if the whole interval lies beyond a tie.");
        items.add("The first " + Durations.format(plan.warmUp())
                + " of each connection are warm-up, and no replay is asked for. " + Tables.leftOut(race));
        section(
                "Method",
                "Measured by Harrier, from one machine. The figures hold for its place and for this stretch of time.");
        page.append(items.stream()
                .map(item -> "<li>" + escape(item) + "</li>\n")
                .collect(Collectors.joining("", "<ul>", "</ul>")));
    }

    private boolean inMinutes() {
        return findings.length().toMinutes() >= 5;
    }

    private int colour(Standing feed) {
        return race.feeds().indexOf(feed);
    }

    private static Stream<Chart.Point> points(List<Chart.Curve> curves) {
        return curves.stream().flatMap(curve -> Stream.concat(curve.line().stream(), curve.band().stream()));
    }

    private void section(String title, String lead) {
        page.append("<h2>" + title + "</h2>");
        paragraph("soft", lead);
    }

    private void paragraph(String style, String text) {
        page.append("<p class=\"" + style + "\">" + escape(text) + "</p>\n");
    }

    private void table(List<String> heads, Stream<String> rows) {
        page.append(Stream.concat(Stream.of(cells("th", "", heads)), rows)
                .collect(Collectors.joining(
                        "</tr>\n<tr>", "<div class=\"scroll\"><table><tr>", "</tr></table></div>\n")));
    }

    private static String cells(String tag, String mark, List<String> texts) {
        return texts.stream()
                .map(HtmlReport::escape)
                .collect(Collectors.joining("</" + tag + "><" + tag + ">", "<" + tag + ">" + mark, "</" + tag + ">"));
    }
}
