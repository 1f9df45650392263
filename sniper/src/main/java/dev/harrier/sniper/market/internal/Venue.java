package dev.harrier.sniper.market.internal;

import java.util.Locale;

/** Where a coin is traded. */
public enum Venue {
    CURVE,
    PUMPSWAP;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** As events have it. */
    @Override
    public String toString() {
        return label;
    }
}
