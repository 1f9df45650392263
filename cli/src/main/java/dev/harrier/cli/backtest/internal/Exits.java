package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.Parse;
import dev.harrier.sniper.backtest.internal.Plan;
import dev.harrier.sniper.engine.internal.EngineSettings;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A backtest's own flags, as they were typed. Empty means not given. */
record Exits(String delaySlots, String takeProfit, String stopLoss, String maxHold) {
    /** As {@code --sweep} knows them. */
    static final List<String> NAMES = List.of("DELAY_SLOTS", "TAKE_PROFIT", "STOP_LOSS", "MAX_HOLD");

    private static final Exits USUAL = new Exits("", "50%", "25%", "5m");
    private static final int LONGEST_DELAY = 10_000;

    /** @throws CommandFailure if a value is not understood */
    Plan plan(EngineSettings strategy, Map<String, String> swept) {
        boolean noneGiven = (takeProfit + stopLoss + maxHold).isEmpty()
                && Collections.disjoint(swept.keySet(), NAMES.subList(1, NAMES.size()));
        Exits given = noneGiven ? USUAL : this;
        Integer delay = read("--delay-slots", swept.getOrDefault("DELAY_SLOTS", delaySlots), Exits::slots);
        return new Plan(
                strategy,
                delay == null ? 1 : delay,
                read("--take-profit", swept.getOrDefault("TAKE_PROFIT", given.takeProfit), Exits::gain),
                read("--stop-loss", swept.getOrDefault("STOP_LOSS", given.stopLoss), Exits::loss),
                read("--max-hold", swept.getOrDefault("MAX_HOLD", given.maxHold), Durations::parse));
    }

    private static <T> @Nullable T read(String flag, String text, Function<String, T> parse) {
        return text.matches("(?i)|off|none") ? null : Parse.flag(flag, text.strip(), parse);
    }

    private static int slots(String text) {
        String expected = "a whole number of slots, from 0 to " + LONGEST_DELAY;
        long slots = Parse.whole(text, expected);
        if (slots > LONGEST_DELAY) {
            throw new IllegalArgumentException("expected " + expected);
        }
        return (int) slots;
    }

    private static BigDecimal gain(String text) {
        String expected = "a gain above zero, such as 50% or 2x";
        BigDecimal gain = text.matches("(?i).*x")
                ? Parse.number(text.substring(0, text.length() - 1), expected).subtract(BigDecimal.ONE)
                : share(text, expected);
        if (gain.signum() <= 0) {
            throw new IllegalArgumentException("expected " + expected);
        }
        return gain;
    }

    private static BigDecimal loss(String text) {
        String expected = "a loss above zero and up to 100%, such as 25%";
        BigDecimal loss = share(text.replaceFirst("^-", ""), expected);
        if (loss.signum() <= 0 || loss.compareTo(BigDecimal.ONE) > 0) {
            throw new IllegalArgumentException("expected " + expected);
        }
        return loss;
    }

    /** A bare number is a percentage, unless it could as well be a fraction. */
    private static BigDecimal share(String text, String expected) {
        BigDecimal percent = Parse.number(text.replaceFirst(" ?%$", ""), expected);
        if (!text.endsWith("%") && percent.signum() > 0 && percent.compareTo(BigDecimal.ONE) < 0) {
            throw new IllegalArgumentException(
                    "expected " + percent.movePointRight(2).toPlainString() + "% or " + percent.toPlainString()
                            + "%, as this could mean either");
        }
        return percent.movePointLeft(2);
    }
}
