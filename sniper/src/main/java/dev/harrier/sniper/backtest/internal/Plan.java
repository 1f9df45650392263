package dev.harrier.sniper.backtest.internal;

import dev.harrier.sniper.engine.internal.EngineSettings;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a paper trade is entered and left. An exit that is null never applies. A curve's graduation always does.
 *
 * @param delaySlots from a decision to its trade, which comes after all others of that slot; with 0 it comes at once
 * @param takeProfit a gain, as a share of the spend: 0.5 for 50%
 * @param stopLoss a loss, likewise
 */
public record Plan(
        EngineSettings strategy,
        int delaySlots,
        @Nullable BigDecimal takeProfit,
        @Nullable BigDecimal stopLoss,
        @Nullable Duration maxHold) {}
