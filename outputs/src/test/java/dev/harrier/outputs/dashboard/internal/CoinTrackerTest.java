package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.Events.at;
import static dev.harrier.outputs.Events.launch;
import static dev.harrier.outputs.Events.mint;
import static dev.harrier.outputs.Events.update;
import static dev.harrier.outputs.Events.worth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CoinTrackerTest {
    /** Batches of 30 s, monitored for 40 s. */
    private final CoinTracker tracker = new CoinTracker(EntryRules.DEFAULT, null);

    @BeforeEach
    void ready() {
        tracker.accept(new SniperEvent.Ready(at(1_000), List.of("feed"), null, BigDecimal.TEN));
    }

    private PageUpdate.Coin coin(int number) {
        return tracker.visible().all().full().stream()
                .filter(coin -> coin.symbol().equals("C" + number))
                .findAny()
                .orElseThrow();
    }

    @Test
    void aWindowRunsFromWhenItsBatchWasDue() {
        tracker.accept(launch(2_000, 1));
        assertThat(coin(1).windowEnds()).isNull();
        assertThat(tracker.batchCloses()).isEqualTo(31_000);

        tracker.accept(new SniperEvent.Batch(at(95_000), 1, List.of(mint(1)))); // after a laptop's sleep
        assertThat(coin(1).windowEnds()).isEqualTo(71_000);
        assertThat(tracker.batchCloses()).isEqualTo(121_000);
    }

    @Test
    void anEligibleCoinEndsWithItsWindowThoughNoEventSaysSo() {
        tracker.accept(launch(2_000, 1));
        tracker.accept(new SniperEvent.Batch(at(31_000), 1, List.of(mint(1))));
        tracker.accept(new SniperEvent.Eligible(at(31_000), mint(1), worth(9_000)));
        tracker.advance(at(70_999));
        assertThat(coin(1).end()).isNull();
        tracker.advance(at(72_000));
        assertThat(coin(1).end()).isEqualTo(new PageUpdate.End(71_000, "followed", null, null));
    }

    @Test
    void aSimulationThatComesAfterGraduationIsStillShown() {
        tracker.accept(launch(2_000, 1));
        tracker.accept(new SniperEvent.Eligible(at(3_000), mint(1), worth(9_000)));
        tracker.accept(new SniperEvent.Graduated(at(3_001), mint(1)));
        tracker.accept(
                new SniperEvent.Simulation(at(3_002), mint(1), false, "not simulated: timed out", null, 0, List.of()));
        assertThat(coin(1).end().how()).isEqualTo("graduated");
        assertThat(coin(1).simulation().result()).isEqualTo("unanswered");
    }

    @Test
    void manyUpdatesInATickAreOneMoveOnTheThresholdsBasisThatKeepsThePeak() {
        tracker.accept(launch(2_000, 1));
        tracker.visible().forgetChanges();
        DoubleStream.of(5_000, 7_999.9, 6_000).forEach(usd -> tracker.accept(update(3_000, 1, usd)));

        PageUpdate.Coins changes = tracker.visible().changes();
        assertThat(changes.full()).isEmpty();
        assertThat(changes.moves())
                .extracting(move -> move.value().cap(), move -> move.value().peak())
                .containsExactly(tuple(6_000L, 7_999L));
    }

    @Test
    void aCoinThatHadNoRoomIsShownOnceItIsEligible() {
        int last = VisibleCoins.MAX + 10;
        IntStream.rangeClosed(1, last).forEach(coin -> tracker.accept(launch(2_000, coin)));
        tracker.accept(update(3_000, last, 5_000));
        assertThat(tracker.visible().size()).isEqualTo(VisibleCoins.MAX);
        assertThat(tracker.hidden()).isEqualTo(10);

        tracker.accept(new SniperEvent.Eligible(at(4_000), mint(last), worth(9_000)));
        assertThat(coin(last).series()).containsExactly(1_000, 5_000, 2_000, 9_000);
        assertThat(tracker.hidden()).isEqualTo(9);
    }

    @Test
    void changesAddUpToTheSnapshotAndStayBoundedInAFlood() {
        Random random = new Random(1);
        Map<String, PageUpdate.Value> page = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (int coin = 0; coin < 14_000; coin++) {
            tracker.accept(launch(coin, coin));
            open.add(coin);
            tracker.accept(update(coin, open.element() + random.nextInt(open.size()), random.nextInt(8_000)));
            if (random.nextInt(5) == 0) {
                tracker.accept(new SniperEvent.Eligible(at(coin), mint(coin), worth(9_000)));
            }
            if (random.nextBoolean() && open.size() > 1) {
                tracker.accept(new SniperEvent.Graduated(at(coin), mint(open.remove())));
            }
            if (coin % 500 == 499) {
                PageUpdate.Coins changes = tracker.visible().changes();
                tracker.visible().forgetChanges();
                changes.removed().forEach(page::remove);
                changes.full().forEach(full -> page.put(full.mint(), full.value()));
                changes.moves().forEach(move -> page.replace(move.mint(), move.value()));
            }
        }
        List<PageUpdate.Coin> all = tracker.visible().all().full();
        assertThat(page).hasSameSizeAs(all);
        assertThat(all)
                .allMatch(coin -> page.containsKey(coin.mint()) && Objects.equals(page.get(coin.mint()), coin.value()));
        assertThat(all.size())
                .isBetween(VisibleCoins.MAX - 10, VisibleCoins.MAX + CoinTracker.MAX_ENDED + CoinTracker.MAX_ELIGIBLE);
        assertThat(tracker.hidden())
                .isEqualTo(open.size()
                        - all.stream().filter(coin -> coin.end() == null).count());
    }

    @Test
    void aLongSeriesKeepsItsEndsAndAnEvenSpread() {
        TimeSeries series = new TimeSeries();
        LongStream.rangeClosed(0, 100_000).forEach(i -> series.add(36 * i, i));
        long[] points = series.toArray();
        assertThat(points)
                .startsWith(0, 0)
                .endsWith(3_600_000, 100_000)
                .hasSizeBetween(TimeSeries.MAX_POINTS, 2 * TimeSeries.MAX_POINTS);
        for (int i = 2; i < points.length; i += 2) {
            assertThat(points[i] - points[i - 2]).isBetween(0L, 3_600_000L / 40);
        }
    }
}
