package dev.harrier.sniper.strategy.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Curve;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The user's threshold at one SOL price. It is turned into lamports once, so that judging a coin is exact. */
final class Threshold {
    private static final BigDecimal LAMPORTS_PER_SOL = BigDecimal.valueOf(1_000_000_000);

    private final EntryRules rules;
    private final BigDecimal solUsd;
    private final BigInteger lamports;
    private final double roughly;
    private final double usdPerLamport;

    Threshold(EntryRules rules, BigDecimal solUsd) {
        this.rules = rules;
        this.solUsd = solUsd;
        this.lamports = rules.minMarketCapUsd()
                .multiply(LAMPORTS_PER_SOL)
                .divide(solUsd, 0, RoundingMode.CEILING)
                .toBigInteger();
        this.roughly = lamports.doubleValue();
        this.usdPerLamport = solUsd.doubleValue() / 1e9;
    }

    BigDecimal solUsd() {
        return solUsd;
    }

    boolean isMet(Reserves reserves, long supply) {
        double value = rules.basis() == MarketCapBasis.PRICE
                ? (double) reserves.virtualQuote() * supply / reserves.virtualToken()
                : reserves.virtualQuote();
        // Floating point settles all but the closest calls, and is much quicker.
        boolean clear = value > 0 && value < 1e30 && Math.abs(value - roughly) > 1 + roughly * 1e-9;
        return clear ? value > roughly : onBasis(reserves, supply).compareTo(lamports) >= 0;
    }

    SniperEvent.Valuation value(Curve curve, Reserves reserves) {
        double marketCap = reserves.virtualToken() == 0
                ? 0
                : (double) reserves.virtualQuote() * curve.coin().supply() / reserves.virtualToken();

        return new SniperEvent.Valuation(
                curve.slot(),
                reserves.virtualQuote(),
                reserves.virtualToken(),
                reserves.virtualQuote() * usdPerLamport,
                marketCap * usdPerLamport,
                curve.progress(reserves));
    }

    /** A warning if the threshold lies outside what a standard curve passes through, or below where a mayhem coin opens. */
    SniperEvent.@Nullable Warning check(Instant time, Reserves opening) {
        String threshold = String.format(Locale.ROOT, "The threshold of $%,.0f", rules.minMarketCapUsd());
        String basis = " on the " + rules.basis().name().toLowerCase(Locale.ROOT) + " basis: ";
        if (isMet(opening, Coin.STANDARD_SUPPLY)) {
            return new SniperEvent.Warning(
                    time,
                    "threshold-met-at-launch",
                    threshold + " is met by every coin at launch" + basis + "a curve opens at " + usd(opening) + ".");
        }
        if (isMet(opening, Coin.MAYHEM_SUPPLY)
                && rules.filters().stream().noneMatch(filter -> filter.name().equals(SettingFilter.SKIP_MAYHEM))) {
            return new SniperEvent.Warning(
                    time,
                    "threshold-met-by-mayhem",
                    threshold + " is met by every mayhem coin at launch" + basis
                            + "with twice the supply, such a coin opens at " + usd(opening, Coin.MAYHEM_SUPPLY)
                            + ". SKIP_MAYHEM leaves them out.");
        }
        if (!isMet(opening.soldOut(), Coin.STANDARD_SUPPLY)) {
            return new SniperEvent.Warning(
                    time,
                    "threshold-unreachable",
                    threshold + " cannot be reached" + basis + "a curve graduates at " + usd(opening.soldOut()) + ".");
        }
        return null;
    }

    private String usd(Reserves reserves) {
        return usd(reserves, Coin.STANDARD_SUPPLY);
    }

    private String usd(Reserves reserves, long supply) {
        return String.format(Locale.ROOT, "$%,.0f", onBasis(reserves, supply).doubleValue() * usdPerLamport);
    }

    private BigInteger onBasis(Reserves reserves, long supply) {
        return rules.basis() == MarketCapBasis.PRICE
                ? reserves.marketCap(supply)
                : BigInteger.valueOf(reserves.virtualQuote());
    }
}
