package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.program.ProgramSettings;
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
final class SeededMarket {
    static final int TICK_MILLIS = 20;
    static final int TICKS_A_SECOND = 1000 / TICK_MILLIS;

    static final int SLOT_MILLIS = 200;

    private static final int TICKS_A_SLOT = SLOT_MILLIS / TICK_MILLIS;
    private static final int TICKS_A_PLOT = 20 * TICKS_A_SECOND;
    private static final int TICKS_AN_EXTRA = 43;
    private static final int TICKS_IN_POOL = 15 * TICKS_A_SECOND;
    private static final int TICKS_A_POOL_TRADE = 17;
    private static final long MIN_TRADE = 5_000_000;

    private static final List<String> ADJECTIVES = List.of(
            "Sleepy Turbo Cosmic Tiny Angry Velvet Quantum Soggy Golden Feral Neon Humble Spicy Frozen Wobbly Lunar Crispy Polite Rogue Dizzy"
                    .split(" "));
    private static final List<String> NOUNS = List.of(
            "Otter Pickle Walrus Toaster Gecko Noodle Badger Comet Llama Waffle Shrimp Cactus Pigeon Teapot Moth Yak Turnip Squid Ferret Bagel"
                    .split(" "));

    private static final class LiveCoin {
        final Address mint;
        final CoinType kind;
        final PricePath path;
        final long born;
        long due;

        LiveCoin(Address mint, CoinType kind, PricePath path, long born) {
            this.mint = mint;
            this.kind = kind;
            this.path = path;
            this.born = born;
            this.due = born + 1;
        }
    }

    private record Graduate(Address mint, long migratesAt) {}

    private final Market market;
    private final Random random;
    private final List<LiveCoin> coins = new ArrayList<>();
    private final List<Graduate> graduates = new ArrayList<>();
    private long tick;
    private long nextExtra;

    SeededMarket(Market market, long seed) {
        this.market = market;
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    void tick() {
        coins.removeIf(this::hasLeftItsCurve);
        graduates.removeIf(coin -> tick > coin.migratesAt + TICKS_IN_POOL);
        graduates.forEach(this::follow);
        LiveCoin next = coins.stream()
                .filter(coin -> coin.due <= tick)
                .min(Comparator.comparingLong(coin -> coin.due))
                .orElse(null);
        if (next != null) {
            trade(next, style());
        } else if (!coins.isEmpty() && random.nextInt(100) < 85) {
            // The young draw the crowd.
            LiveCoin coin = coins.get(Math.max(random.nextInt(coins.size()), random.nextInt(coins.size())));
            int luck = random.nextInt(100);
            trade(coin, luck < 15 ? TransactionStyle.FAILED : luck == 15 ? TransactionStyle.FORGED : style());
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

    /** One that has sold out migrates two to four slots later. */
    private boolean hasLeftItsCurve(LiveCoin coin) {
        boolean soldOut = market.reserves(coin.mint).realToken() == 0;
        if (soldOut) {
            graduates.add(new Graduate(coin.mint, tick + random.nextLong(2, 5) * TICKS_A_SLOT));
        }
        return soldOut || age(coin) > coin.path.lifetime();
    }

    /** In its pool a coin drifts neither way: each trade moves about 1% of the reserves in or out. */
    private void follow(Graduate coin) {
        long since = tick - coin.migratesAt;
        PoolReserves pool = market.poolReserves(coin.mint);
        if (since == 0) {
            market.migrate(coin.mint);
        } else if (pool != null && since % TICKS_A_POOL_TRADE == 0) {
            double share = random.nextDouble(0.001, 0.02);
            TransactionStyle style = random.nextInt(10) == 0 ? TransactionStyle.FAILED : style();
            if (random.nextBoolean()) {
                market.buy(coin.mint, (long) (share * pool.quote()), style);
            } else {
                market.sell(coin.mint, (long) (share * pool.base()), style);
            }
        }
    }

    /** With windows of 4 s and 10 s, a coin is sure to be monitored from age 4 to 10; with 30 s and 40 s, 30 to 40. */
    private void followPlot() {
        switch ((int) (tick % TICKS_A_PLOT) * TICK_MILLIS) {
            case 1000 -> launch(CoinType.STANDARD, PricePath.winner(random.nextDouble(4.8, 5.3)));
            case 2200 -> launch(CoinType.USDC, PricePath.fizzle(random));
            case 3000 -> launch(CoinType.STANDARD, PricePath.runner(random.nextDouble(32, 38)));
            case 4000 -> launch(CoinType.STANDARD, PricePath.boughtOut(random.nextDouble(4.8, 5.3)));
            case 5200 -> launch(CoinType.CASHBACK, PricePath.runner(random.nextDouble(5, 6.5)));
            case 7000 ->
                launch(
                        random.nextBoolean() ? CoinType.STANDARD : CoinType.LEGACY_TOKEN,
                        PricePath.loser(random.nextDouble(5, 6.5)));
            case 8800 -> launch(CoinType.STANDARD, PricePath.graduate());
            case 13_400 -> launch(CoinType.MAYHEM, PricePath.mayhem(random));
            default -> {}
        }
    }

    private void launchExtra() {
        int luck = random.nextInt(20);
        launch(
                luck == 0 ? CoinType.LEGACY_TOKEN : luck == 1 ? CoinType.CASHBACK : CoinType.STANDARD,
                PricePath.fizzle(random));
        if (random.nextInt(12) == 0) {
            market.launch(
                    "Never Was",
                    "NEVER",
                    CoinType.STANDARD,
                    random.nextBoolean() ? TransactionStyle.FAILED : TransactionStyle.FORGED);
        }
    }

    private void launch(CoinType kind, PricePath path) {
        String adjective = ADJECTIVES.get(random.nextInt(ADJECTIVES.size()));
        String noun = NOUNS.get(random.nextInt(NOUNS.size()));
        String symbol = (random.nextBoolean() ? noun : adjective.charAt(0) + noun).toUpperCase(Locale.ROOT);
        TransactionStyle style = style();
        // A create and a buy together fit only in the larger version 1 transaction, or with a lookup table.
        boolean creatorBuys = (kind == CoinType.STANDARD && style == TransactionStyle.ROUTED)
                || (kind != CoinType.MAYHEM && style == TransactionStyle.V1);
        long budget = creatorBuys ? (long) (random.nextDouble(0.1, 0.9) * unit(kind)) : 0;
        coins.add(new LiveCoin(market.launch(adjective + " " + noun, symbol, kind, style, budget), kind, path, tick));
    }

    private void trade(LiveCoin coin, TransactionStyle style) {
        double age = age(coin);
        PricePath path = coin.path;
        if (style.takesEffect()) {
            coin.due = tick + Math.round(path.pauseAt(age) * TICKS_A_SECOND);
        }
        double sol = Math.max(30.05, path.reservesAt(age) + path.noise() * random.nextDouble(-1, 1));
        if (coin.kind == CoinType.MAYHEM) {
            market.mayhemTrade(
                    coin.mint, (long) ((path.reservesAt(age) + path.noise() * random.nextDouble(-1, 1)) * 1e9));
            return;
        }
        Reserves reserves = market.reserves(coin.mint);
        double target = sol * unit(coin.kind);
        double change = target - reserves.virtualQuote();
        double least = MIN_TRADE * unit(coin.kind) / 1e9;
        if (change < -least) {
            market.sell(coin.mint, (long) (reserves.virtualToken() * -change / target), style);
        } else {
            market.buy(coin.mint, (long) (Math.max(change, least) * 1.0125), style);
        }
    }

    /** The quote units that stand for one SOL of a price path. */
    private static double unit(CoinType kind) {
        return kind == CoinType.USDC ? ProgramSettings.USDC_INITIAL_RESERVES / 30.0 : 1e9;
    }

    private TransactionStyle style() {
        int luck = random.nextInt(100);
        return luck < 55
                ? TransactionStyle.ROUTED
                : luck < 85 ? TransactionStyle.DIRECT : luck < 97 ? TransactionStyle.V1 : TransactionStyle.CUT_LOGS;
    }

    private double age(LiveCoin coin) {
        return (double) (tick - coin.born) / TICKS_A_SECOND;
    }
}
