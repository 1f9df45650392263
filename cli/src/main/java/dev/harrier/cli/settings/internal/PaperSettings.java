package dev.harrier.cli.settings.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.Parse;
import dev.harrier.sniper.PaperTrading;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings of paper positions: their delay, exits and limits. */
public final class PaperSettings {
    /** With none of these given, the usual exits apply. */
    public static final List<Setting> EXITS = List.of(
            Setting.TAKE_PROFIT,
            Setting.STOP_LOSS,
            Setting.MAX_HOLD,
            Setting.TRAILING_STOP,
            Setting.TAKE_PROFIT_LADDER);

    private final SettingReader reader;
    private final boolean enabled;
    private PaperTrading paper = PaperTrading.DEFAULT;

    PaperSettings(SettingReader reader) {
        this.reader = reader;
        enabled = Boolean.TRUE.equals(reader.read(Setting.PAPER, Parse::bool));
        read(
                Setting.DELAY_SLOTS,
                text -> isOff(text)
                        ? paper
                        : paper.withDelaySlots(count(text, "a whole number of slots, from 0 to 10000")));
        read(Setting.TAKE_PROFIT, text -> paper.withTakeProfit(unlessOff(text, PaperSettings::gain)));
        read(Setting.STOP_LOSS, text -> paper.withStopLoss(unlessOff(text, PaperSettings::fall)));
        read(Setting.MAX_HOLD, text -> paper.withMaxHold(unlessOff(text, Durations::parse)));
        read(Setting.TRAILING_STOP, text -> paper.withTrailingStop(unlessOff(text, PaperSettings::fall), null));
        read(
                Setting.TRAILING_START,
                text -> isOff(text) || paper.trailingStop() == null
                        ? withoutStop(text)
                        : paper.withTrailingStop(paper.trailingStop(), gain(text)));
        read(Setting.TAKE_PROFIT_LADDER, text -> paper.withLadder(isOff(text) ? List.of() : ladder(text)));
        read(Setting.SELL_ON_CREATOR_SELL, text -> paper.withSellOnCreatorSell(Parse.bool(text)));
        read(Setting.SELL_AT_GRADUATION, text -> paper.withSellAtGraduation(Parse.bool(text)));
        read(Setting.PAPER_BALANCE_SOL, text -> paper.withBalanceLamports(unlessOff(text, Parse::sol)));
        read(
                Setting.MAX_POSITIONS,
                text -> paper.withMaxPositions(
                        unlessOff(text, number -> count(number, "a whole number of positions"))));
        if (paper.hasUsualExits()) {
            reader.show("TAKE_PROFIT", percent(paper.takeProfit()), "default");
            reader.show("STOP_LOSS", percent(paper.stopLoss()), "default");
            reader.show("MAX_HOLD", requireNonNull(paper.maxHold()).toMinutes() + "m", "default");
        }
    }

    /** Whether {@code PAPER} is on. */
    public boolean enabled() {
        return enabled;
    }

    /** Where a setting is at fault, its default stands in. */
    public PaperTrading paper() {
        return paper;
    }

    private void read(Setting setting, Function<String, PaperTrading> change) {
        paper = requireNonNullElse(reader.read(setting, change), paper);
    }

    /** A start does no harm beside a stop that is switched off, as in a sweep. */
    private PaperTrading withoutStop(String start) {
        if (!isOff(start) && gain(start).signum() >= 0 && paper.hasUsualExits()) {
            throw new IllegalArgumentException("expected TRAILING_STOP beside it");
        }
        return paper;
    }

    private static String percent(@Nullable BigDecimal share) {
        return requireNonNull(share).movePointRight(2).toPlainString() + "%";
    }

    private static boolean isOff(String text) {
        return text.matches("(?i)off|none");
    }

    private static <T> @Nullable T unlessOff(String text, Function<String, T> parse) {
        return isOff(text) ? null : parse.apply(text);
    }

    private static int count(String text, String expected) {
        return (int) Math.min(Integer.MAX_VALUE, Parse.whole(text, expected));
    }

    private static List<PaperTrading.Rung> ladder(String text) {
        String expected = "shares and gains, such as 50%@2x+25%@5x";
        return Arrays.stream(text.split("(?<!@)(?<!@ )[+,;]", -1))
                .map(rung -> {
                    String[] parts = rung.split("@", -1);
                    if (parts.length != 2) {
                        throw new IllegalArgumentException("expected " + expected);
                    }
                    return new PaperTrading.Rung(share(parts[0].strip(), expected), gain(parts[1].strip()));
                })
                .toList();
    }

    private static BigDecimal gain(String text) {
        String expected = "a gain above zero, such as 50% or 2x";
        return text.matches("(?i).*[x×]")
                ? Parse.number(text.substring(0, text.length() - 1).strip(), expected)
                        .subtract(BigDecimal.ONE)
                : share(text.replaceFirst("^\\+", ""), expected);
    }

    private static BigDecimal fall(String text) {
        return share(text.replaceFirst("^[-−]", ""), "a loss above zero and up to 100%, such as 25%");
    }

    /** A bare number is a percentage, unless it could as well be a fraction. */
    static BigDecimal share(String text, String expected) {
        BigDecimal percent = Parse.number(text.replaceFirst(" ?%$", ""), expected);
        if (!text.endsWith("%") && percent.signum() > 0 && percent.compareTo(BigDecimal.ONE) < 0) {
            throw new IllegalArgumentException(
                    "expected " + percent.movePointRight(2).toPlainString() + "% or " + percent.toPlainString()
                            + "%, as this could mean either");
        }
        return percent.movePointLeft(2);
    }
}
