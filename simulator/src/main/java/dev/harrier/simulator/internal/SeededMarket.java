package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.program.ProgramSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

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
    private static final long RUG_CREATOR_BUY = 3_000_000_000L;
    private static final long BUNDLED_BUY = 700_000_000;
    private static final int BUNDLED_WALLETS = 4;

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
        final Holdings holdings = new Holdings();
        long due;

        /** The age at which its insiders sell. */
        double dumpAge = Double.MAX_VALUE;

        LiveCoin(Address mint, CoinType kind, PricePath path, long born) {
            this.mint = mint;
            this.kind = kind;
            this.path = path;
            this.born = born;
            this.due = born + 1;
        }
    }

    private record Graduate(Address mint, long migratesAt) {}

    private record Title(String name, String symbol) {}

    private final Market market;
    private final Random random;
    private final List<LiveCoin> coins = new ArrayList<>();
    private final List<Graduate> graduates = new ArrayList<>();
    private final Address serialCreator;

    /** How often each name has been drawn. It is numbered from the second time, so that only copycats are copies. */
    private final Map<String, Integer> drawn = new HashMap<>();

    /** That of the plot's latest winner, which copycats take. */
    private @Nullable Title famous;

    private long extras;
    private long tick;
    private long nextExtra;

    SeededMarket(Market market, long seed) {
        this.market = market;
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.serialCreator = Keys.wallet(random);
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
            case 1000 -> {
                famous = newTitle();
                launch(
                        CoinType.STANDARD,
                        PricePath.winner(random.nextDouble(4.8, 5.3)),
                        famous,
                        Keys.wallet(random),
                        true);
            }
            case 2200 -> launch(CoinType.USDC, PricePath.fizzle(random));
            case 3000 -> launch(CoinType.STANDARD, PricePath.runner(random.nextDouble(32, 38)));
            case 4000 -> launch(CoinType.STANDARD, PricePath.boughtOut(random.nextDouble(4.8, 5.3)));
            case 5200 -> launch(CoinType.CASHBACK, PricePath.runner(random.nextDouble(5, 6.5)));
            case 7000 -> launchRug(random.nextDouble(5, 6.5));
            case 8800 -> launch(CoinType.STANDARD, PricePath.graduate());
            case 13_400 -> launch(CoinType.MAYHEM, PricePath.mayhem(random));
            default -> {}
        }
    }

    private void launchExtra() {
        int luck = random.nextInt(20);
        launch(
                luck == 0 ? CoinType.LEGACY_TOKEN : luck == 1 ? CoinType.CASHBACK : CoinType.STANDARD,
                PricePath.fizzle(random),
                ++extras % 7 == 5 ? copiedTitle() : newTitle(),
                extras % 5 == 2 ? serialCreator : Keys.wallet(random),
                false);
        if (random.nextInt(12) == 0) {
            market.launch(
                    "Never Was",
                    "NEVER",
                    CoinType.STANDARD,
                    random.nextBoolean() ? TransactionStyle.FAILED : TransactionStyle.FORGED);
        }
    }

    private Title newTitle() {
        String adjective = ADJECTIVES.get(random.nextInt(ADJECTIVES.size()));
        String noun = NOUNS.get(random.nextInt(NOUNS.size()));
        String symbol = (random.nextBoolean() ? noun : adjective.charAt(0) + noun).toUpperCase(Locale.ROOT);
        String name = adjective + " " + noun;
        int times = drawn.merge(name, 1, Integer::sum);
        return new Title(times == 1 ? name : name + " " + times, symbol);
    }

    private Title copiedTitle() {
        return famous == null ? newTitle() : famous;
    }

    /** A serial creator copies the winner, buys, and has a bundle of wallets buy in the same slot. Later they all sell. */
    private void launchRug(double crossingAge) {
        Title title = copiedTitle();
        Address mint = market.launch(
                title.name(), title.symbol(), CoinType.STANDARD, TransactionStyle.V1, RUG_CREATOR_BUY, serialCreator);
        LiveCoin coin = keep(mint, CoinType.STANDARD, PricePath.rug(crossingAge), serialCreator, true);
        coin.dumpAge = crossingAge + PricePath.RUG_SECONDS;
        for (int i = 0; i < BUNDLED_WALLETS; i++) {
            buy(coin, BUNDLED_BUY, TransactionStyle.DIRECT, true);
        }
    }

    private void launch(CoinType kind, PricePath path) {
        launch(kind, path, newTitle(), Keys.wallet(random), true);
    }

    /** @param creatorHolds whether its creator never sells */
    private void launch(CoinType kind, PricePath path, Title title, Address creator, boolean creatorHolds) {
        TransactionStyle style = style();
        // A create and a buy together fit only in the larger version 1 transaction, or with a lookup table.
        boolean creatorBuys = (kind == CoinType.STANDARD && style == TransactionStyle.ROUTED)
                || (kind != CoinType.MAYHEM && style == TransactionStyle.V1);
        long budget = creatorBuys ? (long) (random.nextDouble(0.1, 0.9) * unit(kind)) : 0;
        keep(
                market.launch(title.name(), title.symbol(), kind, style, budget, creator),
                kind,
                path,
                creator,
                creatorHolds);
    }

    private LiveCoin keep(Address mint, CoinType kind, PricePath path, Address creator, boolean insider) {
        LiveCoin coin = new LiveCoin(mint, kind, path, tick);
        coin.holdings.bought(
                creator, Reserves.STANDARD.realToken() - market.reserves(mint).realToken(), insider);
        coins.add(coin);
        return coin;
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
        Holdings.Sale sale = age > coin.dumpAge ? coin.holdings.dump() : null;
        if (sale == null && change < -least) {
            sale = coin.holdings.sale((long) (reserves.virtualToken() * -change / target));
        }
        if (sale == null) {
            buy(coin, (long) (Math.max(change, least) * 1.0125), style, false);
            return;
        }
        market.sell(coin.mint, sale.tokens(), style, sale.seller());
        if (style.takesEffect()) {
            coin.holdings.sold(sale);
        }
    }

    private void buy(LiveCoin coin, long budget, TransactionStyle style, boolean insider) {
        Address buyer = Keys.wallet(random);
        long tokens = market.buy(coin.mint, budget, style, buyer);
        coin.holdings.bought(buyer, style.takesEffect() ? tokens : 0, insider);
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
