package dev.harrier.sniper;

import static dev.harrier.sniper.SniperBuilder.require;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Filter.Verdict;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.strategy.internal.NamePattern;
import dev.harrier.sniper.strategy.internal.SettingFilter;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The filters that the {@code harrier} command has as settings. Each is named after its setting, such as
 * {@code EXCLUDE_NAME}. They are immutable, and safe on any thread. A bad value gets an {@link IllegalArgumentException}.
 */
public final class Filters {
    private Filters() {}

    /**
     * Skips a coin unless this is found in its name or symbol, in any letter case.
     *
     * @param regex a regular expression, or a list of plain words such as {@code dog, $CAT}, which means any of them
     */
    public static Filter includeName(String regex) {
        return NamePattern.parse(regex).including();
    }

    /** Skips a coin if this is found in its name or symbol. It is read as for {@link #includeName}. */
    public static Filter excludeName(String regex) {
        return NamePattern.parse(regex).excluding();
    }

    /** Skips a coin unless one of these is its creator or its {@linkplain Candidate#launcher() launcher}. */
    public static Filter allowCreators(Collection<Address> creators) {
        return requiring("ALLOW_CREATORS", list(creators), createdBy(creators));
    }

    /** Skips a coin if one of these is its creator or its {@linkplain Candidate#launcher() launcher}. */
    public static Filter blockCreators(Collection<Address> creators) {
        return requiring("BLOCK_CREATORS", list(creators), createdBy(creators).negate());
    }

    /** Skips a coin whose creator {@linkplain Candidate#creatorBuyLamports() bought} less than this at launch. */
    public static Filter minCreatorBuy(long lamports) {
        return creatorBuy("MIN_CREATOR_BUY_SOL", lamports, spent -> spent >= lamports);
    }

    /** Skips a coin whose creator {@linkplain Candidate#creatorBuyLamports() bought} more than this at launch. */
    public static Filter maxCreatorBuy(long lamports) {
        return creatorBuy("MAX_CREATOR_BUY_SOL", lamports, spent -> spent <= lamports);
    }

    /** Has a coin wait until this many wallets have bought it. It needs trades. */
    public static Filter minBuyers(long wallets) {
        require(wallets >= 0 && wallets <= TrackedCoin.MOST_BUYERS, "a number of wallets up to 10000");
        return new SettingFilter(
                "MIN_BUYERS",
                Long.toString(wallets),
                wallets > 0,
                coin -> wallets == 0 || coin.buyers() >= wallets ? Verdict.PASS : Verdict.WAIT);
    }

    /** Skips a coin that is above this market cap when it would be bought. */
    public static Filter maxMarketCapUsd(BigDecimal usd, MarketCapBasis basis) {
        require(usd.signum() > 0 && usd.doubleValue() <= 1e15, "dollars, above 0 and up to 10^15");
        // Valuations are doubles, so a coin that is at the limit exactly may be a rounding error above it.
        double limit = usd.doubleValue() * (1 + 1e-12);
        return requiring(
                "MAX_MARKET_CAP_USD",
                usd.stripTrailingZeros().toPlainString(),
                coin -> coin.atThreshold()
                        .map(state ->
                                (basis == MarketCapBasis.PRICE ? state.marketCapUsd() : state.reservesUsd()) <= limit)
                        .orElse(true));
    }

    /** Skips coins in mayhem mode. */
    public static Filter skipMayhem() {
        return requiring(
                SettingFilter.SKIP_MAYHEM, "true", coin -> !coin.launch().mayhem());
    }

    /** Skips every coin once this many have been eligible in the run. */
    public static Filter maxBuys(long buys) {
        require(buys >= 0, "0 or more buys");
        return requiring("MAX_BUYS", Long.toString(buys), coin -> coin.earlierBuys() < buys);
    }

    private static Filter requiring(String name, String value, Predicate<Candidate> good) {
        return new SettingFilter(name, value, false, coin -> good.test(coin) ? Verdict.PASS : Verdict.SKIP);
    }

    private static Filter creatorBuy(String name, long lamports, LongPredicate good) {
        require(lamports >= 0, "0 or more SOL");
        String sol = BigDecimal.valueOf(lamports, 9).stripTrailingZeros().toPlainString();
        return new SettingFilter(name, sol, false, coin -> {
            OptionalLong spent = coin.creatorBuyLamports();
            return spent.isEmpty() ? Verdict.WAIT : good.test(spent.getAsLong()) ? Verdict.PASS : Verdict.SKIP;
        });
    }

    private static Predicate<Candidate> createdBy(Collection<Address> creators) {
        Set<Address> set = new HashSet<>(creators);
        return coin -> set.contains(coin.launch().creator()) || set.contains(coin.launcher());
    }

    private static String list(Collection<Address> creators) {
        return creators.stream().map(Address::toString).collect(Collectors.joining(",", "", ","));
    }
}
