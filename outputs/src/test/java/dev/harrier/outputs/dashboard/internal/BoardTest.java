package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.Events.at;
import static dev.harrier.outputs.Events.launch;
import static dev.harrier.outputs.Events.mint;
import static dev.harrier.outputs.Events.update;
import static dev.harrier.outputs.Events.worth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Rules;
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

class BoardTest {
    /** Batches of 30 s, monitored for 40 s. */
    private final Board board = new Board(Rules.DEFAULT);

    @BeforeEach
    void ready() {
        board.accept(new SniperEvent.Ready(at(1_000), List.of("feed"), null, BigDecimal.TEN));
    }

    private Frame.Coin coin(int number) {
        return board.shown().all().whole().stream()
                .filter(coin -> coin.symbol().equals("C" + number))
                .findAny()
                .orElseThrow();
    }

    @Test
    void aWindowRunsFromWhenItsBatchWasDue() {
        board.accept(launch(2_000, 1));
        assertThat(coin(1).windowEnds()).isNull();
        assertThat(board.batchCloses()).isEqualTo(31_000);

        board.accept(new SniperEvent.Batch(at(95_000), 1, List.of(mint(1)))); // after a laptop's sleep
        assertThat(coin(1).windowEnds()).isEqualTo(71_000);
        assertThat(board.batchCloses()).isEqualTo(121_000);
    }

    @Test
    void anEligibleCoinEndsWithItsWindowThoughNoEventSaysSo() {
        board.accept(launch(2_000, 1));
        board.accept(new SniperEvent.Batch(at(31_000), 1, List.of(mint(1))));
        board.accept(new SniperEvent.Eligible(at(31_000), mint(1), worth(9_000)));
        board.advance(at(70_999));
        assertThat(coin(1).end()).isNull();
        board.advance(at(72_000));
        assertThat(coin(1).end()).isEqualTo(new Frame.End(71_000, "followed", null));
    }

    @Test
    void aSimulationThatComesAfterGraduationIsStillTold() {
        board.accept(launch(2_000, 1));
        board.accept(new SniperEvent.Eligible(at(3_000), mint(1), worth(9_000)));
        board.accept(new SniperEvent.Graduated(at(3_001), mint(1)));
        board.accept(
                new SniperEvent.Simulation(at(3_002), mint(1), false, "not simulated: timed out", null, 0, List.of()));
        assertThat(coin(1).end().how()).isEqualTo("graduated");
        assertThat(coin(1).simulation().result()).isEqualTo("unanswered");
    }

    @Test
    void manyUpdatesInABeatAreOneMoveOnTheThresholdsBasisThatKeepsThePeak() {
        board.accept(launch(2_000, 1));
        board.shown().forgetChanges();
        DoubleStream.of(5_000, 7_999.9, 6_000).forEach(usd -> board.accept(update(3_000, 1, usd)));

        Frame.Coins changes = board.shown().changes();
        assertThat(changes.whole()).isEmpty();
        assertThat(changes.moves())
                .extracting(move -> move.value().cap(), move -> move.value().peak())
                .containsExactly(tuple(6_000L, 7_999L));
    }

    @Test
    void aCoinThatHadNoRoomIsShownOnceItIsEligible() {
        int last = Shown.MOST + 10;
        IntStream.rangeClosed(1, last).forEach(coin -> board.accept(launch(2_000, coin)));
        board.accept(update(3_000, last, 5_000));
        assertThat(board.shown().size()).isEqualTo(Shown.MOST);
        assertThat(board.unshown()).isEqualTo(10);

        board.accept(new SniperEvent.Eligible(at(4_000), mint(last), worth(9_000)));
        assertThat(coin(last).trail()).containsExactly(1_000, 5_000, 2_000, 9_000);
        assertThat(board.unshown()).isEqualTo(9);
    }

    @Test
    void changesAddUpToTheSnapshotAndStayBoundedInAFlood() {
        Random random = new Random(1);
        Map<String, Frame.Value> page = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (int coin = 0; coin < 14_000; coin++) {
            board.accept(launch(coin, coin));
            open.add(coin);
            board.accept(update(coin, open.element() + random.nextInt(open.size()), random.nextInt(8_000)));
            if (random.nextInt(5) == 0) {
                board.accept(new SniperEvent.Eligible(at(coin), mint(coin), worth(9_000)));
            }
            if (random.nextBoolean() && open.size() > 1) {
                board.accept(new SniperEvent.Graduated(at(coin), mint(open.remove())));
            }
            if (coin % 500 == 499) {
                Frame.Coins changes = board.shown().changes();
                board.shown().forgetChanges();
                changes.gone().forEach(page::remove);
                changes.whole().forEach(whole -> page.put(whole.mint(), whole.value()));
                changes.moves().forEach(move -> page.replace(move.mint(), move.value()));
            }
        }
        List<Frame.Coin> all = board.shown().all().whole();
        assertThat(page).hasSameSizeAs(all);
        assertThat(all)
                .allMatch(coin -> page.containsKey(coin.mint()) && Objects.equals(page.get(coin.mint()), coin.value()));
        assertThat(all.size()).isBetween(Shown.MOST - 10, Shown.MOST + Board.MOST_ENDED + Board.MOST_ELIGIBLE);
        assertThat(board.unshown())
                .isEqualTo(open.size()
                        - all.stream().filter(coin -> coin.end() == null).count());
    }

    @Test
    void aLongTrailKeepsItsEndsAndAnEvenSpread() {
        Trail trail = new Trail();
        LongStream.rangeClosed(0, 100_000).forEach(i -> trail.add(36 * i, i));
        long[] points = trail.toArray();
        assertThat(points)
                .startsWith(0, 0)
                .endsWith(3_600_000, 100_000)
                .hasSizeBetween(Trail.MOST_POINTS, 2 * Trail.MOST_POINTS);
        for (int i = 2; i < points.length; i += 2) {
            assertThat(points[i] - points[i - 2]).isBetween(0L, 3_600_000L / 40);
        }
    }
}
