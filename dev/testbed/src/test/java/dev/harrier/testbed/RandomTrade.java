package dev.harrier.testbed;

import static dev.harrier.testbed.TestBed.SOL;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.simulator.internal.program.Variant;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * A trade, and all that it depends on. Half of the curves are near their end, and many amounts and limits lie within a
 * few units of where the outcome changes.
 *
 * @param held the trader's tokens; -1 for a trader who has never traded, and has no token account
 */
record RandomTrade(
        Curve curve,
        List<FeeConfig.Tier> tiers,
        long migrationFee,
        Variant variant,
        long amount,
        long limit,
        boolean partialFill,
        long lamports,
        long held) {
    /** The lamports of a trader who can pay for anything. */
    static final long PLENTY = 1_000_000 * SOL;

    private static final long NETWORK_FEE = 5_000;

    static RandomTrade draw(Random random, Coin launched, boolean holderReward, Global global) {
        Curve curve = curve(random, launched, holderReward);
        Reserves reserves = curve.reserves();
        List<FeeConfig.Tier> tiers = tiers(random, reserves);
        FeeConfig.Fees flat = tiers.get(0).fees();
        FeeRates rates = new FeeSchedule(global, new FeeConfig(0, Programs.ZERO, flat, tiers, tiers, flat))
                .rates(curve.coin(), reserves, false);
        long migrationFee = random.nextBoolean() ? FuturePool.STANDARD_MIGRATION_FEE : anySize(random, SOL);
        Variant variant = List.of(Variant.values()).get(random.nextInt(Variant.values().length));
        if (launched.cashback() && variant.isV3() && random.nextInt(10) > 0) {
            variant = !variant.isBuy()
                    ? Variant.SELL_V2
                    : variant.spendsBudget() ? Variant.BUY_V2 : Variant.BUY_TOKENS_V2;
        }

        long left = reserves.realToken();
        long restCost = Quote.buyTokens(reserves, rates, left).cost();
        long amount;
        long expected;
        long cost = 0;
        if (variant.spendsBudget()) {
            amount = amount(random, restCost, 300 * SOL);
            BuyOrder order = BuyOrder.of(curve.coin(), reserves, rates, migrationFee, amount, 0);
            expected = order.tokensOut();
            cost = order.spend();
        } else if (variant.isBuy()) {
            amount = amount(random, left, Coin.STANDARD_SUPPLY / 3);
            expected = Quote.buyTokens(reserves, rates, Math.min(left, amount)).cost();
            cost = expected;
        } else {
            amount = amount(
                    random, mostThatCanBeSold(reserves), curve.coin().opening().realToken() - left + 1);
            expected = Quote.sellTokens(reserves, rates, amount).proceeds();
        }
        long loose = variant.isBuy() && !variant.spendsBudget() ? Long.MAX_VALUE : random.nextInt(2);
        long limit = random.nextInt(5) < 2 ? Math.max(0, expected + random.nextInt(3) - 1) : loose;

        long held =
                variant.isBuy() ? random.nextInt(2) - 1 : random.nextInt(15) == 0 ? Math.max(0, amount - 1) : amount;
        long rent = held >= 0
                ? 0
                : TestBed.VOLUME_ACCOUNT_RENT
                        + ProgramSettings.rent(launched.tokenProgram().equals(Programs.TOKEN) ? 165 : 170);
        long lamports = random.nextInt(8) > 0 ? PLENTY : barelyEnough(random, cost + rent + NETWORK_FEE);
        return new RandomTrade(
                curve,
                tiers,
                migrationFee,
                variant,
                amount,
                limit,
                variant.isBuy() && random.nextInt(5) == 0,
                lamports,
                held);
    }

    private static Curve curve(Random random, Coin launched, boolean holderReward) {
        Reserves standard = Reserves.STANDARD;
        Reserves opening = random.nextBoolean()
                ? standard
                : new Reserves(
                        standard.virtualToken() + random.nextLong(standard.virtualToken()),
                        random.nextLong(SOL, 200 * SOL),
                        random.nextLong(standard.realToken() / 2, standard.realToken()),
                        0);
        long left = random.nextBoolean()
                ? anySize(random, opening.realToken() / 20)
                : random.nextLong(opening.realToken() + 1);
        Reserves reserves = opening.without(opening.realToken() - (random.nextInt(50) == 0 ? 0 : left))
                .moved(0, random.nextInt(1000));
        long realQuote = reserves.realQuote();
        if (launched.mayhem()) {
            reserves = new Reserves(
                    reserves.virtualToken(),
                    (long) (reserves.virtualQuote() * random.nextDouble(0.05, 3)),
                    reserves.realToken());
            realQuote = random.nextBoolean() ? realQuote : anySize(random, realQuote + 1);
        }
        Address creator = !holderReward && random.nextInt(20) == 0 ? Programs.ZERO : launched.creator();
        long creatorFeeBps = !launched.cashback() && random.nextInt(10) == 0 ? random.nextInt(1, 301) : 0;
        Coin coin = new Coin(
                launched.mint(),
                launched.bondingCurve(),
                launched.tokenProgram(),
                launched.quoteMint(),
                creator,
                launched.mayhem(),
                launched.cashback(),
                creatorFeeBps,
                launched.supply(),
                opening);
        return new Curve(coin, reserves, realQuote, 0, holderReward, launched.cashback() ? 0 : anySize(random, SOL));
    }

    /** Their thresholds lie about the coin's market cap, and some right on it. */
    private static List<FeeConfig.Tier> tiers(Random random, Reserves reserves) {
        long cap = reserves.marketCap(Coin.STANDARD_SUPPLY).longValueExact();
        Set<Long> thresholds = new TreeSet<>();
        for (int i = random.nextInt(5); i >= 0; i--) {
            thresholds.add(
                    random.nextInt(4) == 0
                            ? cap * random.nextInt(1, 3) + random.nextInt(3) - 1
                            : random.nextLong(3 * cap));
        }
        return thresholds.stream()
                .map(threshold -> new FeeConfig.Tier(
                        BigInteger.valueOf(threshold),
                        new FeeConfig.Fees(random.nextInt(30), rate(random), rate(random))))
                .toList();
    }

    private static long rate(Random random) {
        return random.nextInt(12) == 0 ? 0 : random.nextInt(300);
    }

    /** @param edge the amount at which the curve has no more to give */
    private static long amount(Random random, long edge, long most) {
        return switch (random.nextInt(10)) {
            case 0 -> random.nextInt(6);
            case 1, 2, 3 -> Math.max(0, edge + random.nextInt(-3, 8));
            case 4 -> edge + anySize(random, most);
            case 5, 6 -> random.nextLong(edge + 1);
            default -> anySize(random, most);
        };
    }

    private static long mostThatCanBeSold(Reserves reserves) {
        long real = reserves.realQuote();
        return real + 1 >= reserves.virtualQuote()
                ? Coin.STANDARD_SUPPLY
                : BigInteger.valueOf(real + 1)
                        .multiply(BigInteger.valueOf(reserves.virtualToken()))
                        .divide(BigInteger.valueOf(reserves.virtualQuote() - real - 1))
                        .min(BigInteger.valueOf(Coin.STANDARD_SUPPLY))
                        .longValueExact();
    }

    /** A wallet must also keep its own rent. */
    private static long barelyEnough(Random random, long needed) {
        long lamports = switch (random.nextInt(4)) {
            case 0 -> needed + random.nextInt(3) - 1;
            case 1 -> needed + ProgramSettings.rent(0) + random.nextInt(3) - 1;
            case 2 -> needed - anySize(random, needed);
            default -> random.nextLong(needed + SOL / 100);
        };
        return Math.max(0, lamports);
    }

    /** From 1 up, each number of digits as likely as any other. */
    private static long anySize(Random random, long most) {
        return (long) Math.pow((double) most, random.nextDouble());
    }
}
