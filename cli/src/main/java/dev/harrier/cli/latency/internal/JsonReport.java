package dev.harrier.cli.latency.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.latency.internal.Distribution;
import dev.harrier.latency.internal.FeedComparison;
import dev.harrier.latency.internal.FeedStats;
import dev.harrier.latency.internal.LatencyReport;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.SlotSeries;
import dev.harrier.transport.internal.Json;
import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;

/** The report for machines. Times are in milliseconds, and shares run from 0 to 1. */
final class JsonReport {
    private JsonReport() {}

    static ObjectNode of(LatencyReport result, boolean simulated) {
        Race race = result.race();
        ObjectNode report = Json.object()
                .put("type", "report")
                .put(
                        "time",
                        result.start()
                                .plus(result.length())
                                .truncatedTo(ChronoUnit.MILLIS)
                                .toString())
                .put("method", result.measurement().method())
                .put("by", result.measurement().message().replace(' ', '-'))
                .put("simulated", simulated)
                .put("durationMs", result.length().toMillis())
                .put("samples", race.samples())
                .put("messages", race.messages())
                .put("winner", result.verdict().winner())
                .put("verdict", result.verdict().text());
        ArrayNode feeds = report.putArray("feeds");
        race.feeds().forEach(feed -> feed(feeds.addObject(), race, feed));
        ArrayNode pairs = report.putArray("pairs");
        race.pairs().forEach(pair -> pair(pairs.addObject(), pair));
        report.putObject("leftOut")
                .put("warmUp", race.leftOut(Race.LeftOut.WARM_UP))
                .put("repeatedOrLate", race.leftOut(Race.LeftOut.REPEATED_OR_LATE))
                .put("unfinished", race.leftOut(Race.LeftOut.UNFINISHED));
        result.notes().forEach(report.putArray("notes")::add);
        return report;
    }

    private static void feed(ObjectNode json, Race race, FeedStats feed) {
        Distribution delays = feed.delays().all();
        json.put("name", feed.name())
                .put("url", feed.endpoint().address())
                .put("samples", delays.count())
                .put("reconnects", feed.reconnects());
        if (!feed.hasData()) {
            json.put("noData", feed.cause());
            return;
        }
        json.put("firsts", feed.firsts())
                .put("firstShare", race.share(feed.firsts()))
                .put("ties", feed.ties())
                .put("missed", feed.missed())
                .put("missedShare", race.share(feed.missed()))
                .put("negative", delays.negatives())
                .put("minMs", millis(delays.min()))
                .put("p50Ms", millis(delays.median()))
                .put("p95Ms", millis(delays.percentile(95)))
                .put("p99Ms", millis(delays.percentile(99)))
                .put("maxMs", millis(delays.max()));
    }

    private static void pair(ObjectNode json, FeedComparison pair) {
        SlotSeries.Interval interval = pair.differences().interval();
        FeedStats faster = pair.faster();
        json.put("a", pair.a().name())
                .put("b", pair.b().name())
                .put("samples", pair.differences().all().count())
                .put("medianMs", millis(pair.differences().all().median()))
                .put("lowMs", interval == null ? null : millis(interval.low()))
                .put("highMs", interval == null ? null : millis(interval.high()))
                .put("faster", faster == null ? null : faster.name());
    }

    private static BigDecimal millis(long micros) {
        return BigDecimal.valueOf(micros, 3);
    }
}
