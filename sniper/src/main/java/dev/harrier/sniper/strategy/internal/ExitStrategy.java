package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.execution.internal.Execution;
import dev.harrier.sniper.execution.internal.Position;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.VenueState;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Decides when a position is sold, and how much of it. */
public final class ExitStrategy implements Execution.Listener {
    private final Market market;
    private final Execution execution;
    private final List<Map.Entry<String, ExitRule>> rules;
    private final long maxHoldMillis;

    /** Those whose time is not up yet, longest held first. */
    private final NavigableSet<Position> held = new TreeSet<>(Comparator.comparingLong(Position::enteredAt)
            .thenComparing(position -> position.coin().mint().hashCode())
            .thenComparing(position -> position.coin().mint().toString()));

    private final Set<Position> known = new HashSet<>();

    /** Those that could not be judged or sold when they last changed. */
    private final Set<Position> deferred = new LinkedHashSet<>();

    public ExitStrategy(PaperTrading settings, Market market, Execution execution) {
        this.market = market;
        this.execution = execution;
        this.rules = List.copyOf(ExitRule.of(settings).entrySet());
        this.maxHoldMillis =
                settings.maxHold() == null ? Long.MAX_VALUE : settings.maxHold().toMillis();
    }

    /** Time has passed, or what a sale waited for may have come. */
    public void advance() {
        while (!held.isEmpty() && market.now() - held.first().enteredAt() >= maxHoldMillis) {
            deferred.add(held.pollFirst());
        }
        if (!deferred.isEmpty()) {
            List.copyOf(deferred).forEach(this::review);
        }
    }

    @Override
    public void review(Position position) {
        if (known.add(position)) {
            held.add(position);
        }
        deferred.remove(position);
        if (position.isBusy()) {
            return;
        }
        VenueState state = position.coin().state();
        boolean current = state != null && market.isCurrent(position.coin());
        if (current) {
            execution.revalue(position);
        }
        // Between a curve's last trade and its migration there is nowhere to sell.
        if (state == null || !current || (state.complete() && !position.isStranded())) {
            market.verify(position.coin());
            deferred.add(position);
            return;
        }
        for (int i = 0; i < rules.size(); i++) {
            long tokens = rules.get(i).getValue().tokensToSell(position, market.now());
            if (tokens > 0) {
                if (execution.canSell(position)) {
                    execution.sell(position, tokens, rules.get(i).getKey());
                } else {
                    deferred.add(position);
                }
                return;
            }
        }
    }

    @Override
    public void ended(Position position) {
        known.remove(position);
        held.remove(position);
        deferred.remove(position);
    }
}
