package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.execution.internal.Position;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** One reason to sell. A new exit is one more of these in {@link #of}. */
interface ExitRule {
    /** How many tokens to sell now; 0 for none. */
    long tokensToSell(Position position, long now);

    /** The rules that these settings ask for, by their names. The first that wants to sell is the reason, so stops come first. */
    static Map<String, ExitRule> of(PaperTrading settings) {
        Map<String, ExitRule> rules = new LinkedHashMap<>();
        rules.put(
                "graduation",
                all((position, now) ->
                        position.isStranded() || (settings.sellAtGraduation() && position.hasGraduated())));
        if (settings.stopLoss() != null) {
            double loss = settings.stopLoss().doubleValue();
            rules.put("stop-loss", all((position, now) -> position.gain() <= -loss));
        }
        if (settings.sellOnCreatorSell()) {
            rules.put("creator-sold", all((position, now) -> position.coin().creatorSoldIn() > position.decidedIn()));
        }
        if (settings.trailingStop() != null) {
            double kept = 1 - settings.trailingStop().doubleValue();
            double start = settings.trailingStart() == null
                    ? -1
                    : settings.trailingStart().doubleValue();
            rules.put(
                    "trailing-stop",
                    all((position, now) ->
                            position.peakGain() >= start && 1 + position.gain() <= (1 + position.peakGain()) * kept));
        }
        if (settings.takeProfit() != null) {
            double gain = settings.takeProfit().doubleValue();
            rules.put("take-profit", all((position, now) -> position.gain() >= gain));
        }
        if (settings.maxHold() != null) {
            long millis = settings.maxHold().toMillis();
            rules.put("max-hold", all((position, now) -> now - position.enteredAt() >= millis));
        }
        if (!settings.ladder().isEmpty()) {
            rules.merge("take-profit", (position, now) -> rung(settings.ladder(), position), ExitRule::either);
        }
        return rules;
    }

    private static ExitRule all(BiPredicate<Position, Long> due) {
        return (position, now) -> due.test(position, now) ? position.held() : 0;
    }

    private static ExitRule either(ExitRule whole, ExitRule part) {
        return (position, now) -> Math.max(whole.tokensToSell(position, now), part.tokensToSell(position, now));
    }

    /** What the rungs that have been reached come to, less what has been sold. So a price that jumps two takes both in one sale. */
    private static long rung(List<PaperTrading.Rung> ladder, Position position) {
        BigDecimal share = BigDecimal.ZERO;
        for (PaperTrading.Rung rung : ladder) {
            share = position.gain() >= rung.gain().doubleValue() ? share.add(rung.share()) : share;
        }
        long reached = share.signum() == 0
                ? 0
                : share.multiply(BigDecimal.valueOf(position.bought())).longValue();
        return Math.max(0, reached - (position.bought() - position.held()));
    }
}
