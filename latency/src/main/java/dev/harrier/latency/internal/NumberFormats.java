package dev.harrier.latency.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as the lab's reports write them. */
public final class NumberFormats {
    private NumberFormats() {}

    /** In milliseconds, without the unit. */
    public static String millis(long micros) {
        return BigDecimal.valueOf(micros, 3).setScale(2, RoundingMode.HALF_UP).toPlainString();
    }

    public static String signedMillis(long micros) {
        return (micros >= 5 ? "+" : "") + millis(micros);
    }

    /** @param share from 0 to 1 */
    public static String percent(double share) {
        return share > 0 && share < 0.0005 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
