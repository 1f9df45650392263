package dev.harrier.sniper.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.recording.internal.Playback;
import dev.harrier.sniper.recording.internal.RecordingReader;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded schedules of faults, each checked against the virtual chain's truth. {@code -Dharrier.schedules=N} plays more, and
 * {@code -Dharrier.seed=N} plays one and prints its events.
 */
class FaultSimulationTest {
    private static final int SCHEDULES = Integer.getInteger("harrier.schedules", 2_000);
    private static final Integer SEED = Integer.getInteger("harrier.seed");

    /** The manual's promise: no buy rests on a state that the chain had left longer ago than this. */
    private static final long OLDEST_STATE_MILLIS = 4_000;

    private static final long BLOCKHASH_LIFE = 150;

    /** A launch this close to the start or the end of a run may be neither delivered nor missed. */
    private static final long EDGE_MILLIS = 3_000;

    private record Result(String failure, long launches, long delivered, long buys, long oldestState) {}

    @TempDir
    Path folder;

    @Test
    @Timeout(900)
    void underAnyFaultsLaunchesComeOnceOrLieInAGapAndBuysAreCurrentAndReplayAlike() {
        List<Result> results = (SEED == null ? IntStream.range(0, SCHEDULES) : IntStream.of(SEED))
                .parallel()
                .mapToObj(this::play)
                .toList();

        List<String> failures =
                results.stream().map(Result::failure).filter(Objects::nonNull).toList();
        assertThat(failures.stream().limit(12))
                .as("%d of %d schedules fail", failures.size(), results.size())
                .isEmpty();
        long launches = results.stream().mapToLong(Result::launches).sum();
        long delivered = results.stream().mapToLong(Result::delivered).sum();
        long buys = results.stream().mapToLong(Result::buys).sum();
        System.out.printf(
                "%d schedules: %d of %d launches delivered, %d buys, the oldest state %d ms%n",
                results.size(),
                delivered,
                launches,
                buys,
                results.stream().mapToLong(Result::oldestState).max().orElse(0));
        assertThat(delivered).as("a gap is the exception, not the way to pass").isGreaterThan(launches * 4 / 5);
        assertThat(buys).as("nor is never buying").isGreaterThan(launches / 4);
    }

    /** Rare coincidences, such as a jump of the chain's clock on a late feed while the node is down. */
    @ParameterizedTest
    @ValueSource(ints = {140, 288, 818, 1206, 1496, 1732, 1788, 1936})
    void theHardestSchedulesHoldHoweverFewArePlayed(int seed) {
        assertThat(play(seed).failure()).isNull();
    }

    @Test
    void aSeedAlwaysGivesTheSameRun() {
        List<List<String>> runs = Stream.of(4, 4)
                .map(seed -> {
                    FaultSchedule schedule = new FaultSchedule(seed);
                    try (VirtualRun run = schedule.run) {
                        schedule.play();
                        return run.events.stream().map(Object::toString).toList();
                    }
                })
                .toList();

        assertThat(runs.get(0)).hasSizeGreaterThan(20).isEqualTo(runs.get(1));
    }

    private Result play(int seed) {
        FaultSchedule schedule = new FaultSchedule(seed);
        Path recording = folder.resolve(seed + ".jsonl");
        try (VirtualRun run = schedule.run) {
            run.builder.record(recording, Duration.ZERO);
            schedule.play();
            assertThat(run.hasEnded()).as("the run ended by itself").isFalse();
            long end = run.loop.millis();
            run.stop(true);
            if (SEED != null) {
                run.events.forEach(event -> System.out.println(run.timeOf(event) + " " + event));
            }
            long launches = checkLaunches(run, end);
            long oldest = checkBuys(run);
            if (schedule.lastCoin != null) {
                assertThat(run.all(SniperEvent.Buy.class).stream()
                                .anyMatch(buy -> buy.mint().equals(schedule.lastCoin.mint)))
                        .as("it buys again once all has healed")
                        .isTrue();
            }
            checkReplay(run, schedule.rules, recording);
            Files.delete(recording);
            return new Result(
                    null,
                    launches,
                    run.all(SniperEvent.Launch.class).size(),
                    run.all(SniperEvent.Buy.class).size(),
                    oldest);
        } catch (AssertionError | IOException | InterruptedException e) {
            return new Result(
                    "seed " + seed + ": "
                            + String.valueOf(e.getMessage())
                                    .strip()
                                    .lines()
                                    .findFirst()
                                    .orElse("") + " " + schedule.log + "\n",
                    0,
                    0,
                    0,
                    0);
        }
    }

    /** Returns how many launches there were. */
    private static long checkLaunches(VirtualRun run, long end) {
        List<Address> delivered = run.all(SniperEvent.Launch.class).stream()
                .map(SniperEvent.Launch::mint)
                .toList();
        assertThat(delivered).as("launches").doesNotHaveDuplicates();
        long ready = run.all(SniperEvent.Ready.class).stream()
                .mapToLong(run::timeOf)
                .findFirst()
                .orElse(end);
        for (VirtualChain.Coin coin : run.chain.coins) {
            Tx create = coin.history.stream()
                    .filter(transaction -> transaction.create && !transaction.block.dead)
                    .findFirst()
                    .orElse(null);
            if (create != null
                    && create.at > ready
                    && create.at < end - EDGE_MILLIS
                    && !delivered.contains(coin.mint)) {
                long slot = create.block.slot;
                assertThat(run.all(SniperEvent.Gap.class))
                        .as("the launch at %d, in slot %d, is lost with no gap", create.at, slot)
                        .anyMatch(gap -> gap.fromSlot() <= slot && slot <= gap.toSlot());
            }
        }
        return run.chain.coins.size();
    }

    /** Returns the age of the oldest state that was bought on. */
    private static long checkBuys(VirtualRun run) {
        assertThat(run.all(SniperEvent.Buy.class))
                .as("buys")
                .map(SniperEvent.Buy::mint)
                .doesNotHaveDuplicates();
        long oldest = 0;
        for (SniperEvent.Eligible decision : run.all(SniperEvent.Eligible.class)) {
            VirtualChain.Coin coin = run.chain.coins.stream()
                    .filter(each -> each.mint.equals(decision.mint()))
                    .findFirst()
                    .orElseThrow();
            Tx state = coin.history.stream()
                    .filter(transaction -> transaction.after.virtualQuote()
                            == decision.valuation().virtualSolReserves())
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("a buy rests on a state that never was"));
            long leftAt = state.block.dead
                    ? state.block.endedAt
                    : coin.history.stream()
                            .dropWhile(transaction -> !transaction.equals(state))
                            .skip(1)
                            .filter(transaction -> !transaction.block.dead)
                            .mapToLong(transaction -> transaction.at)
                            .findFirst()
                            .orElse(Long.MAX_VALUE);
            long age = run.timeOf(decision) - leftAt;
            assertThat(age)
                    .as("the buy at %d rests on a state that ended %d ms before", run.timeOf(decision), age)
                    .isLessThanOrEqualTo(OLDEST_STATE_MILLIS);
            oldest = Math.max(oldest, age);
        }
        for (SniperEvent.Buy buy : run.all(SniperEvent.Buy.class)) {
            Address hash = WireFormat.read(Base64.getDecoder().decode(buy.transaction()))
                    .message()
                    .blockhash();
            long since = run.chain.blocks.stream()
                    .dropWhile(block -> !block.hash.equals(hash) || block.dead)
                    .filter(block -> block.endedAt <= run.timeOf(buy))
                    .count();
            assertThat(since)
                    .as("the buy at %d has a dead or expired blockhash", run.timeOf(buy))
                    .isBetween(1L, BLOCKHASH_LIFE);
        }
        return oldest;
    }

    private static void checkReplay(VirtualRun run, EntryRules rules, Path recording) throws IOException {
        List<SniperEvent> replayed = new ArrayList<>();
        BuySettings usual = BuySettings.DEFAULT;
        BuySettings buying = new BuySettings(
                VirtualRun.BUYER, null, usual.budget(), usual.slippageBps(), usual.priorityFee(), false);
        try (RecordingReader reader = new RecordingReader(Files.newInputStream(recording))) {
            Playback.replay(reader, new EngineSettings(rules, buying, null), true, replayed::add, () -> true);
        }
        assertThat(decisions(replayed)).as("the replay decides otherwise").isEqualTo(decisions(run.events));
    }

    private static List<Object> decisions(List<SniperEvent> events) {
        return events.stream()
                .filter(event -> (event instanceof SniperEvent.CoinEvent && !(event instanceof SniperEvent.Simulation))
                        || event instanceof SniperEvent.Gap)
                .map(event -> event instanceof SniperEvent.Buy buy ? buy.time() + buy.transaction() : (Object) event)
                .toList();
    }
}
