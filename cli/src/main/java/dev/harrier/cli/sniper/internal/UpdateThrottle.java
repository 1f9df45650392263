package dev.harrier.cli.sniper.internal;

import dev.harrier.sniper.SniperEvent;

/** Chooses the updates that a person can follow: a few a second, and only of coins that have moved. */
final class UpdateThrottle {
    private static final long COIN_PAUSE_MILLIS = 2_000;
    private static final double SMALLEST_MOVE = 0.02;
    private static final int LINES_PER_SECOND = 4;

    /** What was last shown of one coin. */
    static final class LastPrinted {
        private long at;
        private double marketCapUsd;

        double marketCapUsd() {
            return marketCapUsd;
        }
    }

    private long second;
    private int lines;

    boolean allows(SniperEvent.Update update, LastPrinted last) {
        long now = update.time().toEpochMilli();
        double marketCap = update.valuation().marketCapUsd();
        if (now / 1_000 != second) {
            second = now / 1_000;
            lines = 0;
        }
        if (lines == LINES_PER_SECOND
                || now - last.at < COIN_PAUSE_MILLIS
                || Math.abs(marketCap - last.marketCapUsd) < SMALLEST_MOVE * marketCap) {
            return false;
        }
        lines++;
        last.at = now;
        last.marketCapUsd = marketCap;
        return true;
    }
}
