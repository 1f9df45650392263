package dev.harrier.latency.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.harrier.streams.Commitment;
import dev.harrier.transport.ConnectionStatus;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RaceTest {
    private static final long MS = 1_000_000;

    private final List<Sample> samples = new ArrayList<>();
    private Race race = race(Measurement.BLOCK_META, 0, Long.MAX_VALUE);

    private Race race(Measurement measurement, int warmUpSeconds, long limit) {
        URI url = URI.create("http://127.0.0.1");
        return new Race(
                List.of(new Endpoint("a", url, null), new Endpoint("b", url, null)),
                new RaceConfig(
                        measurement,
                        List.of(),
                        Commitment.PROCESSED,
                        Duration.ofSeconds(warmUpSeconds),
                        Duration.ofSeconds(5),
                        limit),
                samples::add);
    }

    /** Slots are 100 ms apart. */
    private void arrive(int feed, long slot, double lateMillis) {
        race.accept(new FeedEvent.Arrival(
                feed, slot * 100 * MS + Math.round(lateMillis * MS), "" + slot, slot, slot * 100 * MS));
    }

    private void both(long from, long to, double aLate, double bLate) {
        for (long slot = from; slot <= to; slot++) {
            arrive(0, slot, aLate);
            arrive(1, slot, bLate);
        }
    }

    private void status(int feed, long slot, ConnectionStatus.State state) {
        race.accept(
                new FeedEvent.Connection(feed, slot * 100 * MS, new ConnectionStatus(state, null, 1, Duration.ZERO)));
    }

    private FeedStats feed(int index) {
        return race.feeds().get(index);
    }

    @Test
    void anAddedDelayAndALossAreBothMeasured() {
        for (int slot = 1; slot <= 1_000; slot++) {
            if (slot % 50 != 25) {
                arrive(0, slot, 0);
            }
            arrive(1, slot, 1);
        }
        race.finish(200_000 * MS);
        assertThat(feed(0).firsts()).isEqualTo(980);
        assertThat(feed(1).delays().all().median()).isEqualTo(1_000);
        assertThat(Verdict.of(race))
                .isEqualTo(
                        new Verdict(
                                "a",
                                "a is faster: ahead of b by 1.00 ms at the median (95% interval 1.00 to 1.00 ms). Messages missed: a 2.0%."));
    }

    @Test
    void aSteadyLeadWithinATieNamesNoWinner() {
        both(1, 100, 0, 0.1);
        assertThat(feed(0).ties()).isEqualTo(100);
        assertThat(feed(0).firsts()).isZero();
        assertThat(Verdict.of(race).winner()).isNull();
        assertThat(Verdict.of(race).text()).contains("too close to call");
    }

    @Test
    void aCloseCallNamesFirstTheFeedThatLeadsAtTheMedian() {
        both(1, 100, 0.1, 0);

        assertThat(Verdict.of(race).text()).contains("between b and a: the first leads by 0.10 ms");
    }

    @Test
    void aLeadThatChangesHandsNamesNoWinner() {
        both(1, 60, 0, 5);
        both(61, 100, 5, 0);
        assertThat(Verdict.of(race).winner()).isNull();
    }

    @Test
    void theOrderOfEventsFavoursNoFeed() {
        both(1, 20, 3, 0);
        assertThat(feed(1).firsts()).isEqualTo(20);
        assertThat(Verdict.of(race).winner()).isEqualTo("b");
    }

    @Test
    void warmUpIsLeftOutAtTheStartAndAfterAReconnect() {
        race = race(Measurement.BLOCK_META, 1, Long.MAX_VALUE);
        status(1, 0, ConnectionStatus.State.CONNECTED);
        both(1, 10, 0, 90);
        both(11, 20, 0, 1);
        status(1, 21, ConnectionStatus.State.RECONNECTING);
        arrive(0, 21, 0);
        status(1, 22, ConnectionStatus.State.CONNECTED);
        both(22, 31, 0, 90);
        both(32, 40, 0, 1);
        assertThat(feed(1).delays().all().max()).isEqualTo(1_000);
        assertThat(feed(1).missed()).isEqualTo(1);
        assertThat(feed(1).reconnects()).isEqualTo(1);
        assertThat(race.leftOut(Race.LeftOut.WARM_UP)).isEqualTo(40);
    }

    @Test
    void repeatsAndReplaysAreNoNewMessagesHoweverOld() {
        both(1, 60_000, 0, 1);
        arrive(1, 60_000, 2);
        arrive(1, 5, 6_000_000);
        race.finish(Long.MAX_VALUE / 2);
        assertThat(race.messages()).isEqualTo(60_000);
        assertThat(feed(0).missed()).isZero();
        assertThat(race.leftOut(Race.LeftOut.REPEATED_OR_LATE)).isEqualTo(2);
    }

    @Test
    void aMessageInFlightAtTheEndIsNotMissed() {
        both(1, 5, 0, 1);
        arrive(0, 6, 0);
        race.finish(601 * MS);
        assertThat(feed(1).missed()).isZero();
        assertThat(race.leftOut(Race.LeftOut.UNFINISHED)).isEqualTo(1);
    }

    @Test
    void aFeedThatFallsSilentDoesNotKeepTheRunFromItsSamples() {
        race = race(Measurement.BLOCK_META, 0, 20);
        both(1, 5, 0, 1);
        LongStream.rangeClosed(6, 200).forEach(slot -> arrive(0, slot, 0));
        assertThat(race.samples()).isEqualTo(20);
        assertThat(feed(1).missed()).isEqualTo(samples.size() - 5);
    }

    @Test
    void negativeAgesAreKeptAndFlagged() {
        race = race(Measurement.CREATED_AT, 0, Long.MAX_VALUE);
        both(1, 10, -7, 2);
        assertThat(feed(0).delays().all().median()).isCloseTo(-7_000, within(7L));
        assertThat(LatencyReport.of(race, Instant.EPOCH, Duration.ZERO, List.of())
                        .notes())
                .filteredOn(note -> note.contains("clock offset"))
                .singleElement()
                .asString()
                .contains("a has", "10 of 10", "7.00 ms");
    }
}
