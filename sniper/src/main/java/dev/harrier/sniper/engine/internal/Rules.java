package dev.harrier.sniper.engine.internal;

import dev.harrier.sniper.MarketCapBasis;
import java.math.BigDecimal;
import java.time.Duration;

/** When a coin is bought. */
public record Rules(
        BigDecimal minMarketCapUsd, MarketCapBasis basis, Duration collectionWindow, Duration monitoringWindow) {
    public static final Rules DEFAULT = new Rules(
            BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ofSeconds(30), Duration.ofSeconds(40));

    /** No decision rests on an older price. A demo key is asked every five minutes, so two failures in a row pass. */
    public static final Duration OLDEST_PRICE = Duration.ofMinutes(15);

    /** The longest that any coin is of interest, in milliseconds. */
    long horizon() {
        return collectionWindow.toMillis() + monitoringWindow.toMillis();
    }
}
