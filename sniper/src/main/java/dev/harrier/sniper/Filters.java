package dev.harrier.sniper;

import static dev.harrier.sniper.Arguments.require;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Filter.Verdict;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.WalletSet;
import dev.harrier.sniper.strategy.internal.NamePattern;
import dev.harrier.sniper.strategy.internal.SettingFilter;
import dev.harrier.sniper.strategy.internal.Signal;
import dev.harrier.sniper.strategy.internal.SignalLimit;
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

    /**
     * Skips a coin whose {@linkplain Signals#creatorHolding() creator holds} more than this when it would be bought. Like
     * every filter on a signal, it has a coin wait while the signal is unknown.
     *
     * @param share of the supply: 0.1 for 10%
     */
    public static Filter maxCreatorHolding(BigDecimal share) {
        return maxShare("MAX_CREATOR_HOLDING", Signal.CREATOR_HOLDING, share);
    }

    /** Skips a coin whose {@linkplain Signals#creatorSold() creator has sold} any of it when it would be bought. */
    public static Filter skipCreatorSold() {
        return new SignalLimit(Signal.CREATOR_SOLD, 0, true, null).as("SKIP_CREATOR_SOLD", "true");
    }

    /** Skips a coin whose {@linkplain Signals#top10Holding() ten largest holders} have more than this share when it would be bought. */
    public static Filter maxTop10Holding(BigDecimal share) {
        return maxShare("MAX_TOP10_HOLDING", Signal.TOP10_HOLDING, share);
    }

    /** Has a coin wait until it has this many {@linkplain Signals#holders() holders}. */
    public static Filter minHolders(long wallets) {
        require(wallets >= 0 && wallets <= TrackedCoin.MOST_BUYERS, "a number of wallets up to 10000");
        return new SignalLimit(Signal.HOLDERS, (double) wallets, false, null).as("MIN_HOLDERS", Long.toString(wallets));
    }

    /** Skips a coin whose {@linkplain Signals#sniperHolding() snipers hold} more than this share when it would be bought. */
    public static Filter maxSniperHolding(BigDecimal share) {
        return maxShare("MAX_SNIPER_HOLDING", Signal.SNIPER_HOLDING, share);
    }

    /** Skips a coin of which more than this share was {@linkplain Signals#bundleBought() bought in the launch's slot}. */
    public static Filter maxBundleBought(BigDecimal share) {
        return maxShare("MAX_BUNDLE_BOUGHT", Signal.BUNDLE_BOUGHT, share);
    }

    /** Has a coin wait until its {@linkplain Signals#volume() volume} has reached this. */
    public static Filter minVolume(long lamports) {
        require(lamports >= 0, "0 or more SOL");
        return new SignalLimit(Signal.VOLUME, (double) lamports, false, null).as("MIN_VOLUME_SOL", sol(lamports));
    }

    /** Skips a coin that has had more buys and sales than this when it would be bought. */
    public static Filter maxTrades(long trades) {
        return maxCount("MAX_TRADES", Signal.TRADES, trades);
    }

    /** Skips a coin with more {@linkplain Signals#creatorLaunches() earlier launches by its launcher} than this. */
    public static Filter maxCreatorLaunches(long launches) {
        return maxCount("MAX_CREATOR_LAUNCHES", Signal.CREATOR_LAUNCHES, launches);
    }

    /** Skips a coin that {@linkplain Signals#copies() copies} an earlier one. */
    public static Filter skipCopycats() {
        return new SignalLimit(Signal.COPIES, 0, true, null).as("SKIP_COPYCATS", "true");
    }

    /**
     * Has a coin wait until some of these wallets hold it. Its name is {@code MIN_FOLLOWED}.
     *
     * @param least 0 to have them {@linkplain Signals#followed() counted} and no more
     */
    public static Filter followWallets(Collection<Address> wallets, long least) {
        int listed = new HashSet<>(wallets).size();
        require(least >= 0 && least <= listed, "no more than the " + listed + " that the list has");
        SignalLimit.Followed followed = new SignalLimit.Followed(new WalletSet(wallets), list(wallets));
        return new SignalLimit(Signal.FOLLOWED, (double) least, false, followed)
                .as("MIN_FOLLOWED", Long.toString(least));
    }

    private static Filter maxShare(String name, Signal signal, BigDecimal share) {
        require(share.signum() >= 0 && share.compareTo(BigDecimal.ONE) <= 0, "a share from 0% to 100%");
        return new SignalLimit(signal, share.doubleValue(), true, null)
                .as(name, share.movePointRight(2).stripTrailingZeros().toPlainString() + "%");
    }

    private static Filter maxCount(String name, Signal signal, long count) {
        require(count >= 0, "0 or more");
        return new SignalLimit(signal, (double) count, true, null).as(name, Long.toString(count));
    }

    private static String sol(long lamports) {
        return BigDecimal.valueOf(lamports, 9).stripTrailingZeros().toPlainString();
    }

    private static Filter requiring(String name, String value, Predicate<Candidate> good) {
        return new SettingFilter(name, value, false, coin -> good.test(coin) ? Verdict.PASS : Verdict.SKIP);
    }

    private static Filter creatorBuy(String name, long lamports, LongPredicate good) {
        require(lamports >= 0, "0 or more SOL");
        return new SettingFilter(name, sol(lamports), false, coin -> {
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
