package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.Signals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each of the {@link Signals} by its name, for what treats them all alike. */
public enum Signal {
    CREATOR_HOLDING("creatorHolding", Unit.SHARE, "creator held"),
    CREATOR_SOLD("creatorSold", Unit.SHARE, "creator sold"),
    TOP10_HOLDING("top10Holding", Unit.SHARE, "top 10 held"),
    HOLDERS("holders", Unit.COUNT, "holders"),
    SNIPERS("snipers", Unit.COUNT, "snipers"),
    SNIPER_HOLDING("sniperHolding", Unit.SHARE, "snipers held"),
    BUNDLE_BOUGHT("bundleBought", Unit.SHARE, "bundle bought"),
    BUNDLE_HOLDING("bundleHolding", Unit.SHARE, "bundle held"),
    BUYS("buys", Unit.COUNT, "buys"),
    SELLS("sells", Unit.COUNT, "sells"),
    TRADES("trades", Unit.COUNT, "trades"),
    VOLUME("volume", Unit.LAMPORTS, "volume"),
    CREATOR_LAUNCHES("creatorLaunches", Unit.COUNT, "creator's earlier coins"),
    COPIES("copies", Unit.COUNT, "earlier coins like it"),
    FOLLOWED("followed", Unit.COUNT, "followed wallets");

    /** What a value counts. */
    public enum Unit {
        SHARE,
        COUNT,
        LAMPORTS
    }

    /** Those that are fields of the {@code signals} object. */
    public static final List<Signal> FIELDS =
            Arrays.stream(values()).filter(signal -> signal != TRADES).toList();

    private final String field;
    private final Unit unit;
    private final String label;

    Signal(String field, Unit unit, String label) {
        this.field = field;
        this.unit = unit;
        this.label = label;
    }

    /** Its name in JSON. */
    public String field() {
        return field;
    }

    public Unit unit() {
        return unit;
    }

    /** The words that go before a value. */
    public String label() {
        return label;
    }

    /** Null if it is unknown. */
    public @Nullable Number of(Signals signals) {
        return switch (this) {
            case CREATOR_HOLDING -> signals.creatorHolding();
            case CREATOR_SOLD -> signals.creatorSold();
            case TOP10_HOLDING -> signals.top10Holding();
            case HOLDERS -> signals.holders();
            case SNIPERS -> signals.snipers();
            case SNIPER_HOLDING -> signals.sniperHolding();
            case BUNDLE_BOUGHT -> signals.bundleBought();
            case BUNDLE_HOLDING -> signals.bundleHolding();
            case BUYS -> signals.buys();
            case SELLS -> signals.sells();
            case TRADES -> trades(signals);
            case VOLUME -> signals.volume();
            case CREATOR_LAUNCHES -> signals.creatorLaunches();
            case COPIES -> signals.copies();
            case FOLLOWED -> signals.followed();
        };
    }

    /** If not, it is settled at the launch, and a lean feed has it too. */
    public boolean needsTrades() {
        return this != CREATOR_LAUNCHES && this != COPIES;
    }

    /** For a person: {@code 61.2%}, {@code 14} or {@code 2.5 SOL}. */
    public String format(double value) {
        return format(value, 1, RoundingMode.HALF_UP);
    }

    /** @param decimals of a percentage. SOL gets two more */
    public String format(double value, int decimals, RoundingMode rounding) {
        BigDecimal exact = BigDecimal.valueOf(value);
        return switch (unit) {
            case SHARE -> plain(exact.movePointRight(2).setScale(decimals, rounding)) + "%";
            case COUNT -> plain(exact);
            case LAMPORTS -> plain(exact.movePointLeft(9).setScale(decimals + 2, rounding)) + " SOL";
        };
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private static @Nullable Number trades(Signals signals) {
        Integer buys = signals.buys();
        Integer sells = signals.sells();
        return buys == null || sells == null ? null : buys + sells;
    }
}
