package dev.harrier.sniper.engine.internal;

import dev.harrier.sniper.MarketCapBasis;
import java.math.BigDecimal;
import java.time.Duration;

/** When a coin is bought. */
public record Rules(
        BigDecimal minMarketCapUsd, MarketCapBasis basis, Duration collectionWindow, Duration monitoringWindow) {
    public static final Rules DEFAULT = new Rules(
            BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ofSeconds(30), Duration.ofSeconds(40));

    /** The longest that any coin is of interest, in milliseconds. */
    long horizon() {
        return collectionWindow.toMillis() + monitoringWindow.toMillis();
    }
}
