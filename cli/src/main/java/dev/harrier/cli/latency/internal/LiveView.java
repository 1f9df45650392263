package dev.harrier.cli.latency.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.ConnectionNotices;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.latency.internal.Distribution;
import dev.harrier.latency.internal.Endpoint;
import dev.harrier.latency.internal.FeedStats;
import dev.harrier.latency.internal.LatencyLab;
import dev.harrier.latency.internal.Measurement;
import dev.harrier.latency.internal.NumberFormats;
import dev.harrier.latency.internal.Race;
import dev.harrier.latency.internal.Sample;
import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What is shown during a run: the samples on stdout; running statistics, notices and a progress line on stderr. */
final class LiveView implements LatencyLab.Observer {
    private static final int STATISTICS_EVERY = 100;
    private static final int PROGRESS_WIDTH = 79;
    private static final Duration REDRAW = Duration.ofMillis(200);

    private final Console console;
    private final List<Endpoint> feeds;
    private final Measurement measurement;
    private final boolean printsSamples;
    /** Whether this is the very race of Helius's guide, whose output it then has. */
    private final boolean asInGuide;
    /** In whole milliseconds: the guide's deltas in the first, or else each feed's ages. */
    private final List<Distribution> running;

    private Duration nextRedraw = Duration.ZERO;
    private String progress = "";
    private boolean progressShown;

    LiveView(Console console, List<Endpoint> feeds, Measurement measurement, boolean printsSamples) {
        this.console = console;
        this.feeds = feeds;
        this.measurement = measurement;
        this.printsSamples = printsSamples;
        this.asInGuide = measurement.isRace()
                && feeds.stream().map(Endpoint::name).toList().equals(List.of("ys", "ls"));
        this.running = feeds.stream().map(feed -> new Distribution()).toList();
        if (measurement.isRace()) {
            // Names are cut down to word characters, so that none needs quoting or reads as a formula.
            print((measurement.takesTransactions() ? "signature," : "slot,")
                    + feeds.stream()
                            .map(feed -> feed.name().replaceAll("(?U)^\\W|[^\\w.-]", "_") + "_recv_ms")
                            .collect(Collectors.joining(","))
                    + (feeds.size() == 2 ? ",delta_ms" : ""));
        }
    }

    @Override
    public void onSample(Sample sample) {
        if (measurement.isRace()) {
            row(sample);
            return;
        }
        for (int i = 0; i < feeds.size(); i++) {
            if (sample.has(i)) {
                long millis = sample.ageMicros(i) / 1_000;
                print((measurement.takesTransactions() ? "Transaction" : "Block") + " latency: " + millis + "ms"
                        + (feeds.size() > 1 ? " (" + feeds.get(i).name() + ")" : ""));
                note(i, millis);
            }
        }
    }

    private void row(Sample sample) {
        boolean both = feeds.size() == 2 && sample.has(0) && sample.has(1);
        if (asInGuide && !both) {
            return;
        }
        StringBuilder row = new StringBuilder(sample.key());
        for (int i = 0; i < feeds.size(); i++) {
            row.append(',').append(sample.has(i) ? Long.toString(sample.arrivalMillis(i)) : "");
        }
        if (both) {
            long delta = sample.arrivalMillis(0) - sample.arrivalMillis(1);
            print(row + "," + delta);
            note(0, delta);
        } else {
            print(row + (feeds.size() == 2 ? "," : ""));
        }
    }

    private void note(int feed, long millis) {
        running.get(feed).add(millis);
        if (running.get(feed).count() % STATISTICS_EVERY == 0) {
            printStatistics(feed);
        }
    }

    private void printStatistics(int feed) {
        Distribution values = running.get(feed);
        String line =
                "%s, %s samples: min %sms, max %sms, mean %sms, median %sms, P25 %sms, P75 %sms, P95 %sms, P99 %sms"
                        .formatted(
                                measurement.isRace() ? "delta" : feeds.get(feed).name(),
                                values.count(),
                                values.min(),
                                values.max(),
                                values.mean(),
                                values.median(),
                                values.percentile(25),
                                values.percentile(75),
                                values.percentile(95),
                                values.percentile(99));
        if (measurement.isRace()) {
            line += "; %s first in %s of %s (%s)"
                    .formatted(
                            asInGuide ? "LaserStream" : feeds.get(1).name(),
                            values.positives(),
                            values.count(),
                            NumberFormats.percent((double) values.positives() / (double) values.count()));
        }
        hideProgress();
        console.err().line(line);
    }

    private void print(String line) {
        if (printsSamples) {
            if (console.out().isTerminal()) {
                hideProgress();
            }
            console.out().line(line);
        }
    }

    @Override
    public void onStatus(Endpoint feed, ConnectionStatus status) {
        hideProgress();
        ConnectionNotices.print(console, feed.name(), status.state(), status.cause(), status.delay());
    }

    @Override
    public void onProgress(Race race, Duration elapsed) {
        boolean due = elapsed.compareTo(nextRedraw) >= 0;
        if (!console.err().isTerminal() || (progressShown && !due)) {
            return;
        }
        if (due) {
            nextRedraw = elapsed.plus(REDRAW);
            progress = Columns.fit(Durations.format(elapsed) + "  " + summaries(race), PROGRESS_WIDTH);
        }
        console.err().print("\r" + console.err().style().cyan(progress));
        progressShown = true;
    }

    private String summaries(Race race) {
        if (race.messages() == 0) {
            return "warming up, and waiting for data";
        }
        return Amounts.count(race.samples(), "sample")
                + (measurement.isRace() ? "  first: " : "  P50: ")
                + race.feeds().stream()
                        .sorted(Comparator.comparingLong(FeedStats::firsts).reversed())
                        .map(feed -> feed.name() + " " + summary(race, feed))
                        .collect(Collectors.joining(", "));
    }

    private String summary(Race race, FeedStats feed) {
        if (feed.isDown() || !feed.hasData()) {
            return feed.isDown() ? "down" : "silent";
        }
        return measurement.isRace()
                ? NumberFormats.percent(race.share(feed.firsts()))
                : NumberFormats.millis(feed.delays().all().median()) + " ms";
    }

    private void hideProgress() {
        if (progressShown) {
            console.err().print("\r" + " ".repeat(PROGRESS_WIDTH) + "\r");
            progressShown = false;
        }
    }

    /** Clears the progress line, and gives the statistics of the samples since the last hundred too. */
    void finish() {
        hideProgress();
        for (int i = 0; i < feeds.size(); i++) {
            if (running.get(i).count() % STATISTICS_EVERY != 0) {
                printStatistics(i);
            }
        }
    }
}
