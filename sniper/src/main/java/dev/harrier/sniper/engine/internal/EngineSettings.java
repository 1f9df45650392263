package dev.harrier.sniper.engine.internal;

import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * All that decisions depend on, the market apart.
 *
 * @param solUsd if not null, it stands in for the prices that come as inputs
 * @param paper null to open no positions
 */
public record EngineSettings(
        EntryRules rules,
        BuySettings order,
        @Nullable BigDecimal solUsd,
        @Nullable PaperTrading paper) {
    /** With no positions. */
    public EngineSettings(EntryRules rules, BuySettings order, @Nullable BigDecimal solUsd) {
        this(rules, order, solUsd, null);
    }

    public EngineSettings withRules(EntryRules others) {
        return new EngineSettings(others, order, solUsd, paper);
    }

    public EngineSettings withPaper(@Nullable PaperTrading other) {
        return new EngineSettings(rules, order, solUsd, other);
    }
}
