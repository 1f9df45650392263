package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.program.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * The seeded market, a tick at a time and with no clock of its own. Every 20 s it repeats a plot, so that a short demo
 * has something to show whatever the seed; the seed chooses the extras, the names and every trade. One thread.
 */
final class Script {
    static final int TICK_MILLIS = 20;
    static final int TICKS_A_SECOND = 1000 / TICK_MILLIS;

    private static final int TICKS_A_SLOT = 10;
    private static final int TICKS_A_PLOT = 20 * TICKS_A_SECOND;
    private static final int TICKS_AN_EXTRA = 43;
    private static final long MIN_TRADE = 5_000_000;

    private static final List<String> ADJECTIVES = List.of(
            "Sleepy Turbo Cosmic Tiny Angry Velvet Quantum Soggy Golden Feral Neon Humble Spicy Frozen Wobbly Lunar Crispy Polite Rogue Dizzy"
                    .split(" "));
    private static final List<String> NOUNS = List.of(
            "Otter Pickle Walrus Toaster Gecko Noodle Badger Comet Llama Waffle Shrimp Cactus Pigeon Teapot Moth Yak Turnip Squid Ferret Bagel"
                    .split(" "));

    private static final class Actor {
        final Address mint;
        final Kind kind;
        final Career career;
        final long born;
        long due;

        Actor(Address mint, Kind kind, Career career, long born) {
            this.mint = mint;
            this.kind = kind;
            this.career = career;
            this.born = born;
            this.due = born + 1;
        }
    }

    private final Market market;
    private final Random random;
    private final List<Actor> actors = new ArrayList<>();
    private long tick;
    private long nextExtra;

    Script(Market market, long seed) {
        this.market = market;
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    void tick() {
        actors.removeIf(actor -> age(actor) > actor.career.lifetime()
                || market.reserves(actor.mint).realToken() == 0);
        Actor next = actors.stream()
                .filter(actor -> actor.due <= tick)
                .min(Comparator.comparingLong(actor -> actor.due))
                .orElse(null);
        if (next != null) {
            trade(next, style());
        } else if (!actors.isEmpty() && random.nextInt(100) < 85) {
            // The young draw the crowd.
            Actor actor = actors.get(Math.max(random.nextInt(actors.size()), random.nextInt(actors.size())));
            int luck = random.nextInt(100);
            trade(actor, luck < 15 ? Style.FAILED : luck == 15 ? Style.FORGED : style());
        }
        followPlot();
        if (tick >= nextExtra) {
            launchExtra();
            nextExtra = tick + TICKS_AN_EXTRA / 2 + random.nextInt(TICKS_AN_EXTRA);
        }
        if (++tick % TICKS_A_SLOT == 0) {
            market.nextSlot();
        }
    }

    /** With windows of 4 s and 10 s, a coin is sure to be monitored from age 4 to 10; with 30 s and 40 s, 30 to 40. */
    private void followPlot() {
        switch ((int) (tick % TICKS_A_PLOT) * TICK_MILLIS) {
            case 1000 -> launch(Kind.STANDARD, Career.runner(random.nextDouble(4.8, 5.3)));
            case 2200 -> launch(Kind.USDC, Career.fizzle(random));
            case 3000 -> launch(Kind.STANDARD, Career.runner(random.nextDouble(32, 38)));
            case 5200 -> launch(Kind.CASHBACK, Career.runner(random.nextDouble(5, 6.5)));
            case 8800 -> launch(Kind.STANDARD, Career.graduate());
            case 10_000 ->
                launch(
                        random.nextBoolean() ? Kind.STANDARD : Kind.LEGACY_TOKEN,
                        Career.runner(random.nextDouble(5, 6.5)));
            case 13_400 -> launch(Kind.MAYHEM, Career.mayhem(random));
            default -> {}
        }
    }

    private void launchExtra() {
        int luck = random.nextInt(20);
        launch(luck == 0 ? Kind.LEGACY_TOKEN : luck == 1 ? Kind.CASHBACK : Kind.STANDARD, Career.fizzle(random));
        if (random.nextInt(12) == 0) {
            market.launch("Never Was", "NEVER", Kind.STANDARD, random.nextBoolean() ? Style.FAILED : Style.FORGED);
        }
    }

    private void launch(Kind kind, Career career) {
        String adjective = ADJECTIVES.get(random.nextInt(ADJECTIVES.size()));
        String noun = NOUNS.get(random.nextInt(NOUNS.size()));
        String symbol = (random.nextBoolean() ? noun : adjective.charAt(0) + noun).toUpperCase(Locale.ROOT);
        Style style = style();
        // A create and a buy together fit only in the larger version 1 transaction, or with a lookup table.
        boolean creatorBuys =
                (kind == Kind.STANDARD && style == Style.ROUTED) || (kind != Kind.MAYHEM && style == Style.V1);
        long budget = creatorBuys ? (long) (random.nextDouble(0.1, 0.9) * unit(kind)) : 0;
        actors.add(new Actor(market.launch(adjective + " " + noun, symbol, kind, style, budget), kind, career, tick));
    }

    private void trade(Actor actor, Style style) {
        double age = age(actor);
        Career career = actor.career;
        if (style.takesEffect()) {
            actor.due = tick + Math.round(career.pauseAt(age) * TICKS_A_SECOND);
        }
        double sol = Math.max(30.05, career.reservesAt(age) + career.noise() * random.nextDouble(-1, 1));
        if (actor.kind == Kind.MAYHEM) {
            market.jolt(
                    actor.mint, (long) ((career.reservesAt(age) + career.noise() * random.nextDouble(-1, 1)) * 1e9));
            return;
        }
        Reserves reserves = market.reserves(actor.mint);
        double target = sol * unit(actor.kind);
        double change = target - reserves.virtualQuote();
        double least = MIN_TRADE * unit(actor.kind) / 1e9;
        if (change < -least) {
            market.sell(actor.mint, (long) (reserves.virtualToken() * -change / target), style);
        } else {
            market.buy(actor.mint, (long) (Math.max(change, least) * 1.0125), style);
        }
    }

    /** The quote units that stand for one SOL of a career. */
    private static double unit(Kind kind) {
        return kind == Kind.USDC ? Settings.USDC_INITIAL_RESERVES / 30.0 : 1e9;
    }

    private Style style() {
        int luck = random.nextInt(100);
        return luck < 55 ? Style.ROUTED : luck < 85 ? Style.DIRECT : luck < 97 ? Style.V1 : Style.CUT_LOGS;
    }

    private double age(Actor actor) {
        return (double) (tick - actor.born) / TICKS_A_SECOND;
    }
}
