package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter.Verdict;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.WalletSet;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The least or the most that a signal may be. A coin waits to reach a minimum. One above a maximum is skipped for good,
 * since it would otherwise be bought just as its large holders sell.
 *
 * @param followed null unless it is a limit on followed wallets
 */
public record SignalLimit(
        Signal signal,
        double limit,
        boolean isMaximum,
        @Nullable Followed followed) {

    /** @param text as the setting would be written */
    public record Followed(WalletSet wallets, String text) {}

    /** A filter that holds a coin to this. */
    public SettingFilter as(String setting, String value) {
        return new SettingFilter(setting, value, signal.needsTrades() && !isMetByAll(), this::judge, this);
    }

    /** How a coin with these signals stands against it. */
    SniperEvent.Breach breach(Signals signals) {
        Number value = signal.of(signals);
        String allowed = (isMaximum ? "limit " : "minimum ") + signal.format(limit, 7, RoundingMode.HALF_UP);
        // Rounding away from the limit, so that the two never read the same.
        String found = value == null
                ? "unknown (" + whyUnknown(signals) + ")"
                : signal.format(value.doubleValue(), 1, isMaximum ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return new SniperEvent.Breach(
                signal.field(),
                value == null ? null : value.doubleValue(),
                limit,
                signal.label() + " " + found + ", " + allowed);
    }

    private boolean isMetByAll() {
        return !isMaximum && limit == 0;
    }

    private Verdict judge(Candidate coin) {
        if (isMetByAll()) {
            return Verdict.PASS;
        }
        if (signal.needsTrades() && coin.atThreshold().isEmpty()) {
            return Verdict.WAIT;
        }
        // The chain does not know the list of a filter that was given another name.
        return judge(
                followed != null && coin instanceof CoinCandidate tracked
                        ? tracked.market().signals(tracked.coin(), followed.wallets())
                        : coin.signals());
    }

    /** At the threshold. */
    Verdict judge(Signals signals) {
        Number value = signal.of(signals);
        if (value == null) {
            return isMetByAll() ? Verdict.PASS : Verdict.WAIT;
        }
        if (isMaximum) {
            return value.doubleValue() <= limit ? Verdict.PASS : Verdict.SKIP;
        }
        return value.doubleValue() >= limit ? Verdict.PASS : Verdict.WAIT;
    }

    private String whyUnknown(Signals signals) {
        return switch (signal.needsTrades() ? String.valueOf(signals.unknown()) : "history") {
            case "gap" -> "the feed had a gap since its launch";
            case "cut-log" -> "a transaction's log was cut";
            case "lean" -> "a lean feed has no trades";
            case "too-many" -> "it has too many wallets or trades";
            case "history" -> "the last day had too many launches";
            default -> "some of its trades are missing";
        };
    }
}
