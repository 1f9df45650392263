package dev.harrier.sniper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.FastRun.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Over real sockets and against grpc-java: under passing faults, launches and buys are those of the fault-free run, or a gap covers the difference. */
class SocketFaultsTest {
    private static final int SCHEDULES = Integer.getInteger("harrier.socketSchedules", 40);
    private static final int COINS = 8;
    private static final int SLOTS = 2 * COINS + 4;
    private static final List<TransactionStyle> STYLES =
            List.of(TransactionStyle.DIRECT, TransactionStyle.ROUTED, TransactionStyle.V1, TransactionStyle.CUT_LOGS);
    private static final List<List<Link>> FEEDS = List.of(
            List.of(Link.GEYSER),
            List.of(Link.WEBSOCKET),
            List.of(Link.GEYSER),
            List.of(Link.WEBSOCKET),
            List.of(Link.GEYSER, Link.WEBSOCKET));

    private static final List<Consumer<Provider>> RECOVERABLE = List.of(
            Provider::reset,
            Provider::halfOpen,
            Provider::pingsOnly,
            Provider::cleanEnd,
            Provider::lag,
            Provider::heal,
            provider -> provider.down(true),
            provider -> provider.duplicates(0.5),
            provider -> provider.reorder(true),
            provider -> provider.rateLimit(1, 1),
            provider -> provider.delay(Duration.ofMillis(30), Duration.ofMillis(20)));
    private static final List<Consumer<Provider>> LOSSY = List.of(
            provider -> {
                provider.refuseReplay(true);
                provider.reset();
            },
            provider -> provider.failRpc("getTransaction", true));

    /** The symbols that were launched and bought, in order of symbol, so that a repeat shows. */
    private record Outcome(List<String> launches, List<String> buys, List<SniperEvent.Gap> gaps) {}

    @Test
    @Timeout(480)
    void launchesAndBuysSurviveRandomFaults() throws Exception {
        Outcome faultFree = play(FeedMode.FULL, List.of(Link.GEYSER), new Random(0), 0, List.of(), null);
        assertThat(faultFree.launches()).hasSize(COINS);
        assertThat(faultFree.buys()).containsExactly("C0", "C1", "C3", "C4", "C6", "C7");

        ExecutorService threads = Executors.newFixedThreadPool(20);
        try {
            List<Future<Outcome>> runs = IntStream.range(0, SCHEDULES)
                    .mapToObj(seed -> threads.submit(() -> check(seed, faultFree)))
                    .toList();
            int whole = 0;
            for (Future<Outcome> run : runs) {
                whole += run.get().gaps().isEmpty() ? 1 : 0;
            }
            assertThat(whole).as("a gap is the exception, not the way to pass").isGreaterThan(SCHEDULES * 2 / 3);
        } finally {
            threads.shutdownNow();
        }
    }

    private static Outcome check(int seed, Outcome faultFree) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<Link> feeds = FEEDS.get(seed % FEEDS.size());
        FeedMode mode = seed % 3 == 0 ? FeedMode.LEAN : FeedMode.FULL;
        boolean lossy = seed % 4 == 0;
        try {
            Outcome outcome = play(
                    mode,
                    feeds,
                    random,
                    0.3,
                    lossy ? Stream.concat(RECOVERABLE.stream(), LOSSY.stream()).toList() : RECOVERABLE,
                    faultFree);
            assertThat(outcome.launches()).doesNotHaveDuplicates().isSubsetOf(faultFree.launches());
            assertThat(outcome.buys()).doesNotHaveDuplicates().isSubsetOf(faultFree.buys());
            if (!lossy && !feeds.contains(Link.WEBSOCKET)) {
                assertThat(outcome).as("with replay, nothing is lost").isEqualTo(faultFree);
            }
            return outcome;
        } catch (AssertionError e) {
            throw new AssertionError("schedule " + seed + ", " + mode + " " + feeds + ": " + e.getMessage(), e);
        }
    }

    /** Plays the one market, with a fault before some of its slots, until all that is expected is there or excused. */
    private static Outcome play(
            FeedMode mode,
            List<Link> feeds,
            Random random,
            double faultRate,
            List<Consumer<Provider>> faults,
            Outcome expected) {
        try (FastRun run = new FastRun(mode, feeds)) {
            List<Address> mints = new ArrayList<>();
            Map<String, Long> launchedIn = new HashMap<>();
            Map<String, Long> crossedIn = new HashMap<>();
            for (int step = 0; step < SLOTS; step++) {
                if (random.nextDouble() < faultRate) {
                    faults.get(random.nextInt(faults.size())).accept(run.providers.get(random.nextInt(feeds.size())));
                }
                if (step % 2 == 0 && mints.size() < COINS) {
                    String symbol = "C" + mints.size();
                    launchedIn.put(symbol, run.market.slot());
                    mints.add(run.market.launch(symbol, symbol, CoinType.STANDARD, STYLES.get(mints.size() % 4)));
                }
                for (int coin = 0; coin < mints.size(); coin++) {
                    Address mint = mints.get(coin);
                    run.market.buy(mint, 50_000_000, coin % 2 == 0 ? TransactionStyle.ROUTED : TransactionStyle.DIRECT);
                    if (step == 2 * coin + coin % 5) { // some cross in their launch's own slot
                        boolean runner = coin % 3 != 2;
                        crossedIn.put("C" + coin, run.market.slot());
                        run.market.buy(
                                mint,
                                FastRun.CROSSING,
                                runner
                                        ? STYLES.get(coin / 2)
                                        : coin == 2 ? TransactionStyle.FAILED : TransactionStyle.FORGED);
                    }
                }
                run.playSlot();
            }
            run.providers.forEach(Provider::heal);
            run.playUntil(() -> {
                Outcome seen = outcome(run);
                return expected == null
                        ? seen.buys().contains("C7")
                        : expected.launches().stream()
                                        .allMatch(coin ->
                                                seen.launches().contains(coin) || covers(seen, launchedIn.get(coin)))
                                && expected.buys().stream()
                                        .allMatch(coin -> seen.buys().contains(coin)
                                                || covers(
                                                        seen,
                                                        seen.launches().contains(coin)
                                                                ? crossedIn.get(coin)
                                                                : launchedIn.get(coin)));
            });
            List<SniperEvent.Gap> gaps = run.all(SniperEvent.Gap.class); // stopping in mid-recovery adds its own
            IntStream.range(0, 5).forEach(lateRepeats -> run.playSlot());
            run.stop();
            Outcome last = outcome(run);
            return new Outcome(last.launches(), last.buys(), gaps);
        }
    }

    private static boolean covers(Outcome outcome, long slot) {
        return outcome.gaps().stream().anyMatch(gap -> gap.fromSlot() <= slot && slot <= gap.toSlot());
    }

    private static Outcome outcome(FastRun run) {
        List<Address> bought = run.mints(SniperEvent.Buy.class);
        List<SniperEvent.Launch> launches = run.all(SniperEvent.Launch.class).stream()
                .filter(launch -> !launch.symbol().equals("FIRST"))
                .toList();
        return new Outcome(
                launches.stream().map(SniperEvent.Launch::symbol).sorted().toList(),
                bought.stream()
                        .map(mint -> launches.stream()
                                .filter(launch -> launch.mint().equals(mint))
                                .findFirst()
                                .orElseThrow()
                                .symbol())
                        .sorted()
                        .toList(),
                run.all(SniperEvent.Gap.class));
    }
}
