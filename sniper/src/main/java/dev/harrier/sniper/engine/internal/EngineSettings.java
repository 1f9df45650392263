package dev.harrier.sniper.engine.internal;

import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * All that decisions depend on, the market apart.
 *
 * @param solUsd if not null, it stands in for the recorded prices
 */
public record EngineSettings(
        EntryRules rules, BuySettings order, @Nullable BigDecimal solUsd) {}
