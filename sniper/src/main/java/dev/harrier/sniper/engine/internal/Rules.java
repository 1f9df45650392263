package dev.harrier.sniper.engine.internal;

import dev.harrier.sniper.Filter;
import dev.harrier.sniper.MarketCapBasis;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** When a coin is bought. */
public record Rules(
        BigDecimal minMarketCapUsd,
        MarketCapBasis basis,
        Duration collectionWindow,
        Duration monitoringWindow,
        List<Filter> filters) {
    public static final Rules DEFAULT = new Rules(
            BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ofSeconds(30), Duration.ofSeconds(40));

    /** No decision rests on an older price. A demo key is asked every five minutes, so two failures in a row pass. */
    public static final Duration OLDEST_PRICE = Duration.ofMinutes(15);

    /** With no filter. */
    public Rules(
            BigDecimal minMarketCapUsd, MarketCapBasis basis, Duration collectionWindow, Duration monitoringWindow) {
        this(minMarketCapUsd, basis, collectionWindow, monitoringWindow, List.of());
    }

    public Rules withFilters(List<Filter> others) {
        return new Rules(minMarketCapUsd, basis, collectionWindow, monitoringWindow, others);
    }

    /** The longest that any coin is of interest, in milliseconds. */
    public long horizon() {
        return collectionWindow.toMillis() + monitoringWindow.toMillis();
    }
}
