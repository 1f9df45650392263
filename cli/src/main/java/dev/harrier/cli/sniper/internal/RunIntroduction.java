package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.settings.internal.StrategySettings;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.util.stream.Collectors;

/** The sentence with which a run begins: what it will buy, and when it will sell. */
final class RunIntroduction {
    private RunIntroduction() {}

    static String of(StrategySettings strategy) {
        EntryRules rules = strategy.rules();
        boolean paper = strategy.paper().enabled();
        String action = paper
                ? "Buys " + Amounts.sol(strategy.order().budget()) + ", on paper, of"
                : strategy.order().buyer() == null
                        ? "Reports"
                        : "Builds a buy of " + Amounts.sol(strategy.order().budget()) + " for";
        String filters = rules.filters().isEmpty()
                ? ""
                : " that passes " + rules.filters().stream().map(Filter::name).collect(Collectors.joining(", "))
                        + " and";
        String measure = rules.basis() == MarketCapBasis.PRICE
                ? " whose market cap reaches "
                : " whose virtual SOL reserves (not the cap that pump.fun shows) are worth ";
        String window = Durations.format(rules.monitoringWindow());
        String when = rules.collectionWindow().isZero()
                ? " within " + window + " of its launch"
                : " in the " + window + " after its batch closes, up to " + Durations.format(rules.collectionWindow())
                        + " after its launch";
        return action + " each new coin" + filters + measure
                + Amounts.usd(rules.minMarketCapUsd().doubleValue()) + when + ", and "
                + (paper ? ExitText.of(strategy.paper().paper()) : "never sells") + "; nothing is sent.";
    }
}
