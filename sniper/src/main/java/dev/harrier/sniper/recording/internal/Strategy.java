package dev.harrier.sniper.recording.internal;

import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.engine.internal.Rules;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * All that decisions depend on, the market apart.
 *
 * @param solUsd if not null, it stands in for the recorded prices
 */
public record Strategy(Rules rules, Order order, @Nullable BigDecimal solUsd) {}
