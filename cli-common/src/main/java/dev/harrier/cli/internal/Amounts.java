package dev.harrier.cli.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Amounts as people say them. */
public final class Amounts {
    private static final double UNITS_PER_TOKEN = 1e6;
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private Amounts() {}

    /** Exact: {@code 0.1 SOL}. */
    public static String sol(long lamports) {
        return BigDecimal.valueOf(lamports, 9).stripTrailingZeros().toPlainString() + " SOL";
    }

    /** {@code +0.0312}, in SOL to four places, or to as many as it takes not to read as nothing. */
    public static String signedSol(long lamports) {
        BigDecimal sol = BigDecimal.valueOf(lamports, 9).setScale(4, RoundingMode.HALF_UP);
        if (sol.signum() == 0 && lamports != 0) {
            sol = BigDecimal.valueOf(lamports, 9).round(new MathContext(1));
        }
        return (lamports > 0 ? "+" : lamports < 0 ? "-" : "") + sol.abs().toPlainString();
    }

    /** {@code $8,240}, with cents below a thousand. */
    public static String usd(double dollars) {
        return String.format(Locale.ROOT, dollars < 1_000 ? "$%.2f" : "$%,.0f", dollars);
    }

    /** {@code 3.52M}, of a Pump.fun token's smallest units. */
    public static String tokens(long units) {
        return scaled(units / UNITS_PER_TOKEN, "", "K", "M", "B");
    }

    /** {@code 1.25 MB}. */
    public static String bytes(long bytes) {
        return scaled((double) bytes, " B", " kB", " MB", " GB", " TB");
    }

    /** {@code 71,204}. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** {@code 1 coin}, {@code 2 coins}. */
    public static String count(long number, String noun) {
        return count(number) + " " + noun + (number == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    private static String scaled(double value, String... units) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(THREE_DIGITS);
        int unit = Math.max(0, Math.min(units.length - 1, (rounded.precision() - rounded.scale() - 1) / 3));
        return rounded.movePointLeft(3 * unit).stripTrailingZeros().toPlainString() + units[unit];
    }
}
