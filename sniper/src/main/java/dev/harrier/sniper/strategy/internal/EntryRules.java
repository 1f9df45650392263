package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.Filter;
import dev.harrier.sniper.MarketCapBasis;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When a coin is bought. */
public record EntryRules(
        BigDecimal minMarketCapUsd,
        MarketCapBasis basis,
        Duration collectionWindow,
        Duration monitoringWindow,
        List<Filter> filters) {
    public static final EntryRules DEFAULT = new EntryRules(
            BigDecimal.valueOf(8_000), MarketCapBasis.RESERVES, Duration.ofSeconds(30), Duration.ofSeconds(40));

    /** No decision rests on an older price. A demo key is asked every five minutes, so two failures in a row pass. */
    public static final Duration OLDEST_PRICE = Duration.ofMinutes(15);

    private static final String UNNAMED = "filter";

    /** With no filter. */
    public EntryRules(
            BigDecimal minMarketCapUsd, MarketCapBasis basis, Duration collectionWindow, Duration monitoringWindow) {
        this(minMarketCapUsd, basis, collectionWindow, monitoringWindow, List.of());
    }

    /**
     * The filters and one more, which is numbered if it has no name of its own.
     *
     * @throws IllegalArgumentException if its name is blank or taken
     */
    public static List<Filter> adding(List<Filter> filters, Filter filter) {
        Set<String> taken = filters.stream().map(Filter::name).collect(Collectors.toSet());
        Filter named = filter;
        for (int number = 2; filter.name().equals(UNNAMED) && taken.contains(named.name()); number++) {
            named = Filter.named(UNNAMED + "-" + number, filter);
        }
        if (named.name().isBlank() || taken.contains(named.name())) {
            throw new IllegalArgumentException(
                    named.name().isBlank()
                            ? "expected a filter with a name"
                            : "expected one filter named " + named.name() + ", not two");
        }
        return Stream.concat(filters.stream(), Stream.of(named)).toList();
    }

    public EntryRules withFilters(List<Filter> others) {
        return new EntryRules(minMarketCapUsd, basis, collectionWindow, monitoringWindow, others);
    }

    /** The longest that any coin is of interest, in milliseconds. */
    public long horizon() {
        return collectionWindow.toMillis() + monitoringWindow.toMillis();
    }
}
