package dev.harrier.sniper.faults;

import static dev.harrier.sniper.faults.VirtualRun.Protocol.GEYSER;
import static dev.harrier.sniper.faults.VirtualRun.Protocol.WEBSOCKET;

import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** One seed's settings, market and faults. */
final class FaultSchedule {
    private static final List<List<VirtualRun.Protocol>> FEEDS = List.of(
            List.of(GEYSER),
            List.of(WEBSOCKET),
            List.of(GEYSER, GEYSER),
            List.of(GEYSER),
            List.of(GEYSER, WEBSOCKET),
            List.of(WEBSOCKET),
            List.of(WEBSOCKET, WEBSOCKET));

    final VirtualRun run;
    final EntryRules rules;

    /** What was done, for the message of a failure. */
    final List<String> log = new ArrayList<>();

    /** Launched and taken over the threshold after everything has healed; null if not everything does. */
    VirtualChain.Coin lastCoin;

    private final int seed;
    private final Random random;
    private final VirtualLoop loop;
    private final VirtualChain chain;
    private boolean heals = true;
    private long healedAt;

    FaultSchedule(int seed) {
        this.seed = seed;
        random = new Random(new SplittableRandom(seed).nextLong());
        List<VirtualRun.Protocol> feeds = FEEDS.get(seed % FEEDS.size());
        run = new VirtualRun(random.nextLong(), feeds.toArray(VirtualRun.Protocol[]::new));
        loop = run.loop;
        chain = run.chain;
        FeedMode mode = seed % 3 == 0 ? FeedMode.LEAN : FeedMode.FULL;
        rules = new EntryRules(
                BigDecimal.valueOf(4_000),
                MarketCapBasis.RESERVES,
                Duration.ofSeconds(random.nextBoolean() ? 0 : 10),
                Duration.ofSeconds(40),
                seed % 10 == 1 ? List.of(Filter.named("odd", FaultSchedule::failOnRichCoins)) : List.of());
        rules.filters().forEach(run.builder::filter);
        run.builder
                .feedMode(mode)
                .collectionWindow(rules.collectionWindow())
                .monitoringWindow(rules.monitoringWindow());
        for (VirtualProvider provider : run.providers) {
            provider.replaySlots = pick(0, 50, 150, 100_000, 100_000);
            provider.replayMicrosPerMessage = pick(50, 1_000, 10_000);
            provider.slotsRunAheadOfReplay = random.nextInt(4) == 0;
            provider.omitsOpenSlot = random.nextBoolean();
            provider.mostAccounts = (int) pick(4, 1_000, 1_000, 1_000);
        }
        chain.stepClock(pick(0, 0, 0, -25_000, -90_000, 40_000));
        chain.clockRate = pick(100, 100, 100, 95, 105) / 100.0;
        chain.slotMillis = pick(210, 210, 180, 260);
        log.add(mode + " " + feeds + ", batches of " + rules.collectionWindow() + ", clock rate " + chain.clockRate);
    }

    private static Filter.Verdict failOnRichCoins(Candidate coin) {
        if (coin.atThreshold()
                .filter(value -> value.virtualSolReserves() > 59 * VirtualChain.SOL)
                .isPresent()) {
            throw new NoClassDefFoundError();
        }
        return Filter.Verdict.PASS;
    }

    void play() {
        switch (random.nextInt(12)) {
            case 0 -> {
                during(
                        "feed0 starts 25 s behind",
                        30_000,
                        () -> run.provider().startsBehindSlots = 119,
                        () -> run.provider().lagMillis = run.provider().startsBehindSlots = 0);
                healedAt += 30_000;
            }
            case 1 -> nodeBehind(400, 20_000);
            default -> {}
        }
        run.start();
        if (seed % 35 == 1) {
            during(
                    "the node repeats one blockhash",
                    70_000,
                    () -> run.node.cachedBlockhash = chain.finished(0).hash,
                    () -> run.node.cachedBlockhash = null);
            loop.after(40_000, () -> trade(chain.launch(), 50));
        } else if (seed % 35 == 2) {
            loop.after(3_000, this::loseALaunchBesideAHalfOpenFeed);
        }
        for (int faults = 1 + random.nextInt(4); faults > 0; faults--) {
            loop.after(random.nextInt(24_000), this::faultAtTheWorstMoment);
        }
        for (long end = loop.millis() + 25_000; loop.millis() < end; run.pass(500 + random.nextInt(5_000))) {
            launch();
        }
        while (loop.millis() < healedAt) {
            launch();
            run.pass(Math.min(healedAt - loop.millis(), 2_000 + random.nextInt(30_000)));
        }
        run.pass(heals ? 24_000 : 6_000);
        if (heals) {
            lastCoin = chain.launch();
            run.pass(1_000);
            chain.trade(lastCoin, 50);
            run.pass(rules.collectionWindow().toMillis() + 1_000);
        }
    }

    /** Most coins cross the threshold, and most of those are dumped soon after. */
    private void launch() {
        VirtualChain.Coin coin = chain.launch(random.nextInt(12) == 0);
        long at = 0;
        for (int rises = random.nextInt(3); rises > 0; rises--) {
            at += random.nextInt(6_000);
            loop.after(at, () -> trade(coin, 45 + random.nextInt(20)));
            at += pick(0, 100, 600, 3_000);
            loop.after(at, () -> trade(coin, random.nextInt(5) == 0 ? 58 : 31));
        }
        if (random.nextInt(6) == 0) {
            loop.after(random.nextInt(9_000), () -> chain.simulate(coin, 90));
        }
        if (random.nextInt(6) == 0) {
            loop.after(random.nextInt(3) * 2_000L, () -> {
                chain.doom(random.nextBoolean());
                trade(coin, 70);
            });
        }
    }

    private void trade(VirtualChain.Coin coin, double sol) {
        chain.trade(coin, sol, random.nextInt(12) == 0);
    }

    /** A coin is over the threshold just before the fault, or just after it begins, and is then dumped. */
    private void faultAtTheWorstMoment() {
        VirtualChain.Coin coin = chain.launch();
        loop.after(pick(300, 800), () -> trade(coin, 60));
        loop.after(600, this::fault);
        loop.after(1_100, () -> trade(coin, 31));
    }

    private void loseALaunchBesideAHalfOpenFeed() {
        run.providers.forEach(provider -> provider.replaySlots = 0);
        run.providers.get(1).refusal = 503;
        during("feed1 is half-open, and stays away", 0, run.providers.get(1)::halfOpen, () -> {});
        during(
                "feed0 is down",
                1_000,
                () -> run.provider().down(true),
                () -> run.provider().down(false));
        loop.after(300, this::launch);
    }

    private void fault() {
        VirtualProvider provider = run.providers.get(random.nextInt(run.providers.size()));
        String name = "feed" + run.providers.indexOf(provider);
        long length =
                random.nextInt(25) == 0 ? 130_000 + random.nextInt(100_000) : pick(300, 1_500, 4_000, 9_000, 20_000);
        int status = (int) pick(302, 402, 403, 404, 429, 503);
        switch (random.nextInt(13)) {
            case 0 -> during(name + " is reset", 0, provider::reset, () -> {});
            case 1 -> during(name + " goes away", 0, provider::goAway, () -> {});
            case 2 -> during(name + " is half-open", 12_000, provider::halfOpen, () -> {});
            case 3, 4 -> during(name + " is down", length, () -> provider.down(true), () -> provider.down(false));
            case 5 -> {
                heals = false;
                during(
                        name + " stays down",
                        0,
                        () -> {
                            provider.refusal = 503;
                            provider.down(true);
                        },
                        () -> {});
            }
            case 6 ->
                during(
                        name + " answers " + status,
                        length,
                        () -> {
                            provider.refusal = status;
                            provider.reset();
                        },
                        () -> provider.refusal = 0);
            case 7 -> lag(provider, pick(1_000, 3_000, 8_000, 25_000), Math.min(length, 20_000));
            case 8 ->
                during(
                        name + " stalls",
                        9_000,
                        () -> provider.stalledUntil = loop.millis() + 1_000 + random.nextInt(8_000),
                        () -> {});
            case 9 ->
                during(
                        "the node answers " + status,
                        length,
                        () -> run.node.refusal = status,
                        () -> run.node.refusal = 0);
            case 10 -> nodeBehind(pick(10, 60, 400), Math.min(length, 20_000));
            case 11 -> during("the chain's clock steps", 0, () -> chain.stepClock(pick(-25_000, 8_000)), () -> {});
            default ->
                during(
                        "every feed is half-open, and " + name + " is then reset",
                        12_000,
                        () -> {
                            run.providers.forEach(VirtualProvider::halfOpen);
                            loop.after(1_500, provider::reset);
                        },
                        () -> {});
        }
    }

    private void lag(VirtualProvider provider, long lag, long length) {
        during(
                "feed" + run.providers.indexOf(provider) + " lags " + lag + " ms",
                length,
                () -> provider.lagMillis = lag,
                () -> provider.lagMillis = 0);
        healedAt = Math.max(healedAt, loop.millis() + length + lag);
    }

    private void nodeBehind(long slots, long length) {
        during(
                "the node is " + slots + " slots behind",
                length,
                () -> run.node.slotsBehind = slots,
                () -> run.node.slotsBehind = 0);
    }

    private void during(String what, long millis, Runnable begin, Runnable end) {
        log.add(loop.millis() + ": " + what + " for " + millis + " ms");
        begin.run();
        loop.after(millis, end);
        healedAt = Math.max(healedAt, loop.millis() + millis);
    }

    private long pick(long... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
